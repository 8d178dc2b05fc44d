"""The MCP pages."""

import numpy as np
from PySide6.QtWidgets import QGridLayout

from windstudio.core.campaign import CAMPAIGN
from windstudio.core.errors import IncompleteError
from windstudio.core.mcp.long_term import LONG_TERM
from windstudio.core.project import Project as Project
from windstudio.core.regression import LinePosterior as LinePosterior
from windstudio.core.series.units import Quantity as Quantity
from windstudio.core.shear.exponent import STALL_SPEED as STALL_SPEED
from windstudio.core.shear.exponent import log_speed as log_speed
from windstudio.core.shear.profile import SHEAR
from windstudio.gui.panels.base import Notes, Panel, View
from windstudio.gui.panels.mcp_shear.posterior import draw_posterior
from windstudio.gui.plots.plot import Plot
from windstudio.gui.theme import BLUE, GREEN, RED
from windstudio.gui.theme import GREY as GREY
from windstudio.gui.theme import ORANGE as ORANGE
from windstudio.gui.theme import PURPLE as PURPLE
from windstudio.gui.widgets.form import Options as Options
from windstudio.gui.widgets.form import setting
from windstudio.gui.workspace import Workspace

MCP_METHODS = {"linear": "Linear", "variance-ratio": "Variance ratio", "orthogonal": "Orthogonal"}
_NO_REFERENCE = (
    "There is no reference, so the site's own record stands for the long term.\n\n"
    "Drop a long series on the window to correct it."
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
        lines = {line.method: line for line in (fit.line,)}
        for line, colour in zip(lines.values(), (RED, GREEN), strict=False):
            name = f"{MCP_METHODS[line.method]}: {line.slope:.3f} × reference {line.offset:+.3f}"
            plot.line(
                grid,
                line.offset + line.slope * grid,
                colour,
                name + " (deterministic result)" * (colour == GREEN),
                colour == GREEN,
            )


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
                draw_posterior(*plots, posterior)


def add_mcp_pages(panel: Panel) -> None:
    views = McpView(panel.workspace), PosteriorsView(panel.workspace)
    for view, title in zip(views, ("MCP", "Posteriors"), strict=True):
        panel.pages.addTab(view, title)
    form = panel.form_for(*views)
    form.choice(setting("mcp.method"), {None: "Automatic"} | MCP_METHODS)
    form.add(Notes(panel.workspace, LONG_TERM))
