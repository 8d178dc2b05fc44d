"""The posterior of a regression's slope and variance."""

import numpy as np

from windstudio.core.regression import LinePosterior
from windstudio.gui.plots.plot import Plot
from windstudio.gui.theme import BLUE


def draw_posterior(slope: Plot, variance: Plot, posterior: LinePosterior) -> None:
    for plot, quantile, density in (
        (slope, posterior.slope_quantile, posterior.slope_density),
        (variance, posterior.variance_quantile, posterior.variance_density),
    ):
        first, low, high, last = quantile(np.array([0.0005, 0.025, 0.975, 0.9995]))
        grid, inside = np.linspace(first, last, 200), np.linspace(low, high, 100)
        plot.clear()
        plot.line(grid, density(grid), BLUE, "Posterior")
        plot.band(inside, np.zeros_like(inside), density(inside), BLUE, f"95%: {low:.4g} to {high:.4g}")
