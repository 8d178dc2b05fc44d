"""The MCP pages, and their settings."""

from windstudio.core.mcp.comparison import LENGTH_ERROR
from windstudio.core.mcp.fitting import METHODS
from windstudio.core.mcp.long_term import LONG_TERM, methods_in_use
from windstudio.core.project import Project
from windstudio.gui.panels.base import Notes, Panel
from windstudio.gui.panels.mcp_shear.mcp.comparison import ComparisonView
from windstudio.gui.panels.mcp_shear.mcp.fit import FitView
from windstudio.gui.panels.mcp_shear.mcp.priors import PriorsView
from windstudio.gui.widgets.form import Options, setting
from windstudio.gui.widgets.text import label

_AVERAGING = {None: "The data's step", "hourly": "Hourly means", "daily": "Daily means", "monthly": "Monthly means"}
_PRIORS = (
    ("slope", "Slope", "", "How many m/s the site gains for each m/s of the reference."),
    ("level", "Offset", "m/s", "The site's speed when the reference is calm."),
    ("scatter", "Scatter", "m/s", "The standard deviation of the site's speeds about the line."),
)


def _methods(project: Project) -> Options:
    automatic = METHODS[methods_in_use(project.with_setting("mcp.method", None))[0]].title
    return {None: f"Automatic: {automatic}"} | {name: method.title for name, method in METHODS.items()}


def add_mcp_pages(panel: Panel) -> None:
    workspace = panel.workspace
    views = FitView(workspace), ComparisonView(workspace), PriorsView(workspace)
    for view, title in zip(views, ("MCP", "Methods", "Priors"), strict=True):
        panel.pages.addTab(view, title)
    form = panel.form_for(*views)
    form.choice(setting("mcp.method", "Method"), _methods)
    form.number(setting("mcp.sectors"))
    form.choice(setting("mcp.averaging"), _AVERAGING)
    form.check(setting("mcp.residual_scatter"))
    form.heading("Prior")
    form.add(label("What you knew before measuring, ± one standard deviation.", "muted"))
    for name, title, unit, tip in _PRIORS:
        form.belief(setting(f"mcp.prior.{name}", title, tip), unit)
    form.add(Notes(workspace, LONG_TERM))
    panel.form_for(views[1]).add(Notes(workspace, LENGTH_ERROR))
