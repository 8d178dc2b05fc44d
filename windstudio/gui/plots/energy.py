"""The distribution of annual energy."""

import numpy as np

from windstudio.core.energy.distribution import EnergyDraws
from windstudio.gui.plots.plot import Plot
from windstudio.gui.theme import BLUE, GREEN, RED


def draw_distribution(plot: Plot, draws: EnergyDraws, named: bool, also: tuple[float, ...] = ()) -> None:
    """The histogram with P50 and P90, framed to hold the values of `also` too."""
    plot.clear()
    low, high = draws.exceeded(99.9), draws.exceeded(0.1)
    top = 1.0
    if high > low:
        counts, edges = np.histogram(draws.mwh, bins=int(np.clip(np.sqrt(len(draws.mwh)), 8, 50)), range=(low, high))
        shares = 100 * counts / len(draws.mwh)
        plot.bars(edges, shares, BLUE, "Simulated" * named)
        top = 1.1 * shares.max()
        for level, colour in ((90, RED), (50, GREEN)):
            value = draws.exceeded(level)
            plot.mark(value, colour, f"P{level} {value:,.0f}" if named else f"P{level}")
    low, high = min((low, *also)), max((high, *also))
    margin = 0.08 * (high - low) or 0.02 * high or 1
    plot.frame((low - margin, high + margin), (0, top))
