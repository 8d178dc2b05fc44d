"""The MCP and shear panel: to the long term, and to the hub's height."""

import numpy as np
from PySide6.QtWidgets import QGridLayout

from windstudio.core.campaign import CAMPAIGN
from windstudio.core.errors import IncompleteError
from windstudio.core.mcp.long_term import LONG_TERM
from windstudio.core.project import Project
from windstudio.core.regression import LinePosterior
from windstudio.core.series.units import Quantity
from windstudio.core.shear.exponent import STALL_SPEED, log_speed
from windstudio.core.shear.profile import SHEAR
from windstudio.gui.panels.base import Notes, Panel, View
from windstudio.gui.plots.plot import Plot
from windstudio.gui.theme import BLUE, GREEN, GREY, ORANGE, PURPLE, RED
from windstudio.gui.widgets.form import Options, setting
from windstudio.gui.workspace import Workspace

MCP_METHODS = {"linear": "Linear", "variance-ratio": "Variance ratio", "orthogonal": "Orthogonal"}
SHEAR_MODELS = {"constant": "Constant", "justus": "Justus", "fitted": "Fitted"}
SHEAR_COLOURS = {"constant": ORANGE, "justus": PURPLE, "fitted": GREY}
_NO_REFERENCE = (
    "There is no reference, so the site's own record stands for the long term.\n\n"
    "Drop a long series on the window to correct it."
)
_NO_PAIR = (
    "The exponent is not measured.\n\n"
    "That needs speeds at two heights, on the site's mast or on a second one, and no typed exponent."
)


class McpView(View):
    stages = (CAMPAIGN, LONG_TERM)

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.plot = Plot("Site against reference", "", "")
        self.body.addWidget(self.plot)

    def draw(self) -> None:
        campaign, fit, plot = self.result(CAMPAIGN), self.result(LONG_TERM).correlation, self.plot
        if fit is None:
            raise IncompleteError(_NO_REFERENCE)
        grid = np.linspace(0, fit.reference.max(), 200)
        plot.clear()
        plot.set_labels(
            f"Reference speed ({campaign.long_record.channel}), m/s",
            f"Site speed ({campaign.site.channel}), m/s",
        )
        plot.points(fit.reference, fit.site, BLUE, f"Concurrent means, R² {fit.r2:.3f}")
        if fit.line.method == "linear":
            low, high = np.maximum(fit.posterior.predictive_band(grid), 0)
            plot.band(grid, low, high, RED, "95% predictive band")
        lines = {line.method: line for line in (fit.line, fit.deterministic_line)}
        for line, colour in zip(lines.values(), (RED, GREEN), strict=False):
            name = f"{MCP_METHODS[line.method]}: {line.slope:.3f} × reference {line.offset:+.3f}"
            plot.line(
                grid,
                line.predict(grid),
                colour,
                name + " (deterministic result)" * (colour == GREEN),
                colour == GREEN,
            )


class ShearView(View):
    stages = (SHEAR,)

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.plot = Plot("Shear exponent against speed", "", "Power-law exponent")
        self.body.addWidget(self.plot)

    def draw(self) -> None:
        shear, plot = self.result(SHEAR), self.plot
        pair, model = shear.pair, shear.model
        if pair is None or model.posterior is None:
            raise IncompleteError(_NO_PAIR)
        grid = np.linspace(STALL_SPEED, pair.lower_speeds.max(), 200)
        low, high = model.posterior.predictive_band(log_speed(grid), model.deviation(grid))
        plot.clear()
        plot.set_labels(f"Lower speed ({pair.lower_channel}), m/s", "")
        plot.points(pair.lower_speeds, pair.exponents, BLUE, f"{pair.lower_channel} to {pair.upper_channel}")
        plot.band(grid, low, high, RED, "95% predictive band")
        plot.line(
            grid,
            model.exponent("fitted", grid),
            RED,
            f"Fitted: {model.posterior.intercept:.3f} {model.posterior.slope:+.4f} ln V",
        )
        plot.line(grid, model.exponent("constant", grid), ORANGE, f"Constant: {model.mean:.3f}", dashed=True)
        plot.line(grid, model.exponent("justus", grid), PURPLE, "Justus", dashed=True)
        bottom, top = np.percentile(pair.exponents, [0.5, 99.5])
        plot.frame((0, grid[-1]), (min(bottom, low.min()) - 0.05, max(top, high.max()) + 0.05))


class PosteriorsView(View):
    stages = (LONG_TERM, SHEAR)

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.mcp = Plot("MCP slope", "β₁", "Density"), Plot("MCP residual variance", "σ², (m/s)²", "Density")
        self.shear = (
            Plot("Shear slope", "γ₁, per unit of ln V", "Density"),
            Plot("Shear variance scale", "σ²", "Density"),
        )
        grid = QGridLayout()
        for index, plot in enumerate((*self.mcp, *self.shear)):
            grid.addWidget(plot, *divmod(index, 2))
        self.body.addLayout(grid)

    def draw(self) -> None:
        fit, shear = self.result(LONG_TERM).correlation, self.result(SHEAR).model.posterior
        if fit is None and shear is None:
            raise IncompleteError("There is no regression to show: it needs a reference, or speeds at two heights.")
        for plots, posterior in ((self.mcp, fit.posterior if fit else None), (self.shear, shear)):
            for plot in plots:
                plot.setVisible(posterior is not None)
            if posterior:
                _draw_posterior(*plots, posterior)


def _draw_posterior(slope: Plot, variance: Plot, posterior: LinePosterior) -> None:
    for plot, quantile, density in (
        (slope, posterior.slope_quantile, posterior.slope_density),
        (variance, posterior.variance_quantile, posterior.variance_density),
    ):
        first, low, high, last = quantile(np.array([0.0005, 0.025, 0.975, 0.9995]))
        grid, inside = np.linspace(first, last, 200), np.linspace(low, high, 100)
        plot.clear()
        plot.line(grid, density(grid), BLUE, "Posterior")
        plot.band(inside, np.zeros_like(inside), density(inside), BLUE, f"95%: {low:.4g} to {high:.4g}")


def _sensors(project: Project) -> Options:
    masts = project.used_as("shear") or project.used_as("site")
    speeds = masts[0].description.measuring(Quantity.SPEED) if masts else []
    return {None: "Automatic"} | {channel.name: channel.name for channel in speeds}


class McpShearPanel(Panel):
    title, icon = "MCP and shear", "chart-scatter-plot"

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        form = self.form
        form.heading("To the long term")
        form.choice(setting("mcp.method"), {None: "Automatic"} | MCP_METHODS)
        form.add(Notes(workspace, LONG_TERM))
        form.heading("To the hub's height")
        form.choice(setting("shear.upper_channel"), _sensors)
        form.choice(setting("shear.lower_channel"), _sensors)
        self.exponent = form.number(setting("shear.exponent"), blank="measured")
        form.choice(setting("shear.model"), SHEAR_MODELS)
        form.choice(setting("shear.deviation"), {"published": "As published", "fitted": "Fitted"})
        form.add(Notes(workspace, SHEAR))
        self.mcp, self.shear, self.posteriors = (
            McpView(workspace),
            ShearView(workspace),
            PosteriorsView(workspace),
        )
        for view, title in ((self.mcp, "MCP"), (self.shear, "Shear"), (self.posteriors, "Posteriors")):
            self.pages.addTab(view, title)
