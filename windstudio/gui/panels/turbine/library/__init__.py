"""Choosing a turbine."""

from typing import TYPE_CHECKING

from windstudio.core.errors import IncompleteError
from windstudio.core.project import Project
from windstudio.core.turbine.curve import PowerCurve
from windstudio.gui.panels.base import Panel, View
from windstudio.gui.plots.curve_editor import CurveEditor
from windstudio.gui.widgets.file_dialogs import ask_file
from windstudio.gui.widgets.form import Binding, Options, setting
from windstudio.gui.widgets.text import button, label
from windstudio.gui.workspace import Workspace
from windstudio.io.arrivals import Arrivals, with_turbine
from windstudio.io.turbine_files import read_turbine
from windstudio.io.turbines import LIBRARY_NAMES, library_turbine

if TYPE_CHECKING:
    from windstudio.gui.panels.turbine.panel import TurbinePanel


def _name(project: Project) -> str | None:
    return project.settings.turbine.name if project.settings.turbine else None


def _names(project: Project) -> Options:
    return {name: name for name in (*LIBRARY_NAMES, _name(project)) if name}


def _pick(project: Project, name: str) -> Project:
    return project if name == _name(project) else with_turbine(project, library_turbine(name))


def add_turbine_choice(panel: "TurbinePanel") -> None:
    """The top of the dock."""
    form = panel.form

    def from_file() -> None:
        if path := ask_file(form, "Import a power curve"):
            panel.workspace.bring(path.name, lambda project, monitor: Arrivals(turbine=read_turbine(path)))

    panel.turbine = form.choice(
        Binding("Turbine", "The project keeps its own copy of the curve.", _name, _pick), _names
    )
    panel.turbine.setPlaceholderText("Pick one…")
    form.add(button("Power curve from a file…", from_file, "folder-open-outline"))


def add_library_pages(panel: "TurbinePanel") -> None:
    """The tabs after the editor's."""
