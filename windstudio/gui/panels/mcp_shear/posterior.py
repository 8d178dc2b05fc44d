"""The posterior of a regression's parameters, drawn with what went into it."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from windstudio.core.model import Floats
from windstudio.core.regression import LinePosterior
from windstudio.gui.plots.plot import Plot
from windstudio.gui.theme import BLUE, GREY, ORANGE

_TAILS = np.array([0.0005, 0.025, 0.975, 0.9995])


class Marginal(NamedTuple):
    quantile: Callable[[Floats], Floats]
    density: Callable[[Floats], Floats]


class Prior(NamedTuple):
    """`span` is the range worth drawing."""

    span: tuple[float, float]
    density: Callable[[Floats], Floats]


def marginals(posterior: LinePosterior) -> tuple[Marginal, Marginal, Marginal]:
    """Of the slope, the intercept and the variance."""
    return (
        Marginal(posterior.slope_quantile, posterior.slope_density),
        Marginal(posterior.intercept_quantile, posterior.intercept_density),
        Marginal(posterior.variance_quantile, posterior.variance_density),
    )


def draw_marginal(plot: Plot, posterior: Marginal, data: Marginal | None = None, prior: Prior | None = None) -> None:
    """The prior is scaled to the posterior's height, since it is often a hundred times as wide."""
    first, low, high, last = posterior.quantile(_TAILS)
    grid, inside = np.linspace(first, last, 200), np.linspace(low, high, 100)
    heights = posterior.density(grid)
    plot.clear()
    if prior:
        wide = np.linspace(*prior.span, 400)
        shape = prior.density(wide)
        plot.line(wide, shape * heights.max() / (shape.max() or 1), ORANGE, "Prior, scaled to the same height")
    if data:
        ends = data.quantile(_TAILS)
        own = np.linspace(ends[0], ends[-1], 200)
        plot.line(own, data.density(own), GREY, "Data alone", dashed=True)
    plot.line(grid, heights, BLUE, "Posterior")
    plot.band(inside, np.zeros_like(inside), posterior.density(inside), BLUE, f"95%: {low:.4g} to {high:.4g}")


def draw_posterior(slope: Plot, variance: Plot, posterior: LinePosterior) -> None:
    for plot, marginal in zip((slope, variance), marginals(posterior)[::2], strict=True):
        draw_marginal(plot, marginal)
