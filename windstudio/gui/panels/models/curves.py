"""How a model and the data are drawn, the same on every tab."""

import numpy as np

from windstudio.core.base.model import Floats
from windstudio.core.models.fitting.comparison import Comparison
from windstudio.core.models.fitting.families import MODELS
from windstudio.core.stats.distributions.settings import ModelName
from windstudio.gui.plots.plot import Plot
from windstudio.report.colours import BLUE, GREEN, GREY, ORANGE, PURPLE, RED, SKY

SPEED = "Wind speed, m/s"
# A colour, and whether the line is dashed.
_STYLES: dict[ModelName, tuple[str, bool]] = {
    "rayleigh": (ORANGE, False),
    "weibull": (BLUE, False),
    "weibull_moments": (SKY, False),
    "weibull_atlas": (SKY, True),
    "gaussian": (PURPLE, False),
    "gaussian_mixture": (GREEN, False),
    "weibull_gpd": (RED, True),
    "bayesian_rayleigh": (PURPLE, True),
    "bayesian_weibull": (BLUE, True),
}


def speed_grid(comparison: Comparison) -> Floats:
    return np.linspace(0.05, max(comparison.observed.histogram.edges[-1], 2 * comparison.observed.histogram.mean), 400)


def draw_model(plot: Plot, name: ModelName, x: Floats, y: Floats, named: bool = True) -> None:
    colour, dashed = _STYLES[name]
    plot.line(x, y, colour, MODELS[name].title if named else "", dashed)


def draw_densities(plot: Plot, comparison: Comparison, names: list[ModelName]) -> None:
    histogram, grid = comparison.observed.histogram, speed_grid(comparison)
    plot.clear()
    plot.bars(histogram.edges, histogram.density, GREY, f"{comparison.count:,} speeds")
    top = histogram.density.max()
    for name in names:
        density = comparison.fits[name].distribution.density(grid)
        draw_model(plot, name, grid, density)
        top = max(top, min(density.max(), 1.5 * histogram.density.max()))
    plot.frame((0, grid[-1]), (0, 1.05 * top))


class SurvivalPlot(Plot):
    """Drawn in logarithms, and read in per cent."""

    def __init__(self) -> None:
        super().__init__("Log survival: the strong winds", SPEED, "Share above, %")
        ticks = [(-power, np.format_float_positional(100 / 10**power, trim="-")) for power in range(8)]
        self.when_made(lambda: self.axes.getAxis("left").setTicks([ticks]))

    def readout(self, x: float, y: float) -> str:
        return f"{x:.1f} m/s,  {100 * 10 ** min(y, 0):.3g}%"


def draw_survival(plot: SurvivalPlot, comparison: Comparison, names: list[ModelName], named: bool = True) -> None:
    observed, grid = comparison.observed, speed_grid(comparison)
    lowest = np.log10(1 - observed.probabilities[-1]) - 0.3
    plot.clear()
    plot.points(observed.speeds, np.log10(1 - observed.probabilities), GREY, "Data" if named else "", size=6, alpha=200)
    for name in names:
        survival = 1 - comparison.fits[name].distribution.cdf(grid)
        draw_model(plot, name, grid, np.log10(np.maximum(survival, 1e-12)), named)
    plot.frame((0, grid[-1]), (lowest, 0.1))
