"""The tabs that look closer at the fits: their checks, the mixture's order, and the tail's threshold."""

from typing import Any, TypeVar

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSizePolicy

from windstudio.core.base.errors import IncompleteError
from windstudio.core.models.fitting.comparison import Comparison
from windstudio.core.models.fitting.families import MODELS
from windstudio.core.pipeline.priors.comparison import COMPARISON
from windstudio.core.stats.distributions.base import Distribution
from windstudio.core.stats.distributions.mixture import GaussianMixture
from windstudio.core.stats.distributions.settings import TAIL_PERCENTS, ModelName
from windstudio.core.stats.distributions.tally import CALM
from windstudio.core.stats.distributions.weibull_gpd import FEWEST_IN_TAIL, WeibullGpd
from windstudio.gui.panels.base import View
from windstudio.gui.panels.models.curves import (
    SPEED,
    SurvivalPlot,
    draw_densities,
    draw_model,
    draw_survival,
    speed_grid,
)
from windstudio.gui.panels.models.score_table import ScoreTable
from windstudio.gui.plots.plot import Plot, pen
from windstudio.gui.widgets.layouts import side_by_side
from windstudio.gui.workspace import Workspace
from windstudio.report.colours import BLUE, GREEN, GREY, ORANGE, PURPLE

D = TypeVar("D", bound=Distribution)


def _fitted(comparison: Comparison, name: ModelName, family: type[D]) -> D:
    if name not in comparison.fits:
        reason = comparison.refused.get(name)
        raise IncompleteError(f"{MODELS[name].title} is not fitted. {reason}" if reason else "Fitting…")
    distribution = comparison.fits[name].distribution
    assert isinstance(distribution, family)
    return distribution


class ChecksView(View):
    stages = (COMPARISON,)

    def __init__(self, workspace: Workspace, table: ScoreTable) -> None:
        super().__init__(workspace)
        self._table = table
        self.cdf = Plot("Cumulative distribution", SPEED, "Share below")
        self.quantiles = Plot("Q-Q: a good fit lies on the diagonal", "Measured, m/s", "Model, m/s")
        self.survival = SurvivalPlot()
        pair = side_by_side(self.quantiles, self.survival)
        for half in (self.cdf, pair):  # equal heights, whatever their legends ask for
            half.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Ignored)
            half.setMinimumHeight(240)
            self.body.addWidget(half, 1)

    def inputs(self) -> tuple[object, ...]:
        return (" ".join(self._table.selected),)

    def draw(self) -> None:
        comparison = self.result(COMPARISON)
        names, observed, grid = self._table.drawn(comparison), comparison.observed, speed_grid(comparison)
        self.cdf.clear()
        self.cdf.points(observed.speeds, observed.probabilities, GREY, comparison.name, size=6, alpha=200)
        self.quantiles.clear()
        self.quantiles.line(grid, grid, GREY, width=1)
        for name in names:
            model = comparison.fits[name].distribution
            draw_model(self.cdf, name, grid, model.cdf(grid))
            draw_model(self.quantiles, name, observed.speeds, model.quantile(observed.probabilities), named=False)
        self.cdf.frame((0, grid[-1]), (0, 1.03))
        self.quantiles.frame((0, grid[-1]), (0, 1.15 * grid[-1]))
        draw_survival(self.survival, comparison, names, named=False)


class MixtureView(View):
    stages = (COMPARISON,)

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.parts = Plot("The mixture and its components", SPEED, "Probability per m/s")
        self.orders = Plot("How many components: the lowest score is best", "Components", "log₁₀ (1 + rise in score)")
        self.body.addWidget(self.parts, 1)
        self.body.addWidget(self.orders, 1)

    def draw(self) -> None:
        comparison = self.result(COMPARISON)
        mixture, grid = _fitted(comparison, "gaussian_mixture", GaussianMixture), speed_grid(comparison)
        draw_densities(self.parts, comparison, ["gaussian_mixture"])
        for part in mixture.components(grid).T:
            self.parts.line(grid, part, PURPLE, "Components", width=1.5)
        self.orders.setVisible(mixture.search is not None)
        if search := mixture.search:
            self.orders.clear()
            orders = np.arange(1.0, len(search.bics) + 1)
            curves = [("BIC over all records", search.bics, BLUE)]
            if search.losses != search.bics:
                curves.append((f"Loss by {search.rule}", search.losses, ORANGE))
            for name, values, colour in curves:
                rise = np.log10(1 + np.array(values) - min(values))
                self.orders.line(orders, rise, colour, name)
                self.orders.points(orders, rise, colour, size=7, alpha=255)
            self.orders.axes.getAxis("bottom").setTickSpacing(1, 1)
            self.orders.mark(len(mixture.weights), GREEN, f"Chosen by {search.rule}", dashed=True)


class TailView(View):
    stages = (COMPARISON,)

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.excess = Plot("Mean excess: straight where a Pareto tail fits", "Threshold, m/s", "Mean excess, m/s")
        self.survival = SurvivalPlot()
        self.excess.escaped.connect(self.redraw)
        self.body.addWidget(self.excess, 1)
        self.body.addWidget(self.survival, 1)

    def draw(self) -> None:
        comparison = self.result(COMPARISON)
        model, observed = _fitted(comparison, "weibull_gpd", WeibullGpd), comparison.observed
        known = np.isfinite(observed.mean_excess)
        speeds, excess = observed.speeds[known], observed.mean_excess[known]
        tail = np.linspace(model.threshold, speeds[-1], 20)
        self.excess.clear()
        self.excess.points(speeds, excess, GREY, comparison.name, size=6, alpha=200)
        draw_model(self.excess, "weibull_gpd", tail, model.mean_excess(tail))
        name = f"Threshold {model.threshold:.2f} m/s, {model.tail_share:.1%} above: drag it"
        self.threshold = self.excess.mark(model.threshold, BLUE, name)
        self.threshold.setMovable(True)
        self.threshold.setHoverPen(pen(BLUE, 4))
        self.threshold.setCursor(Qt.CursorShape.SizeHorCursor)
        least = max(TAIL_PERCENTS[0], 100 * (FEWEST_IN_TAIL + 1) / comparison.count)
        bounds = np.interp(1 - np.array([TAIL_PERCENTS[1], least]) / 100, observed.probabilities, observed.speeds)
        self.threshold.setBounds((max(bounds[0], CALM), max(bounds[1], model.threshold)))
        self.threshold.sigPositionChangeFinished.connect(self._move)
        self.excess.frame((0, speed_grid(comparison)[-1]), (0, 1.1 * excess.max()))
        draw_survival(self.survival, comparison, [n for n in comparison.fits if n in ("weibull", "weibull_gpd")])
        self.survival.mark(model.threshold, BLUE)

    def _move(self, line: Any) -> None:
        percent = np.clip(self.result(COMPARISON).observed.percent_above(line.value()), *TAIL_PERCENTS)
        self.workspace.document.set("Move the tail's threshold", "distribution.tail_percent", float(f"{percent:.3g}"))
