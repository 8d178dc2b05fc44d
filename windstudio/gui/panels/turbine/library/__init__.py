"""Choosing a turbine."""

from typing import TYPE_CHECKING

from windstudio.gui.panels.turbine.library.actions import use
from windstudio.gui.panels.turbine.library.view import LibraryView
from windstudio.gui.widgets.file_dialogs import ask_file
from windstudio.gui.widgets.text import button, tooltip
from windstudio.gui.widgets.turbine_choice import TurbineChoice
from windstudio.io.importing.arrivals import Arrivals
from windstudio.io.turbines.formats import read_turbine

if TYPE_CHECKING:
    from windstudio.gui.panels.turbine.panel import TurbinePanel


def add_turbine_choice(panel: "TurbinePanel") -> None:
    """The top of the dock."""
    form = panel.form

    def from_file() -> None:
        if path := ask_file(form, "Import a power curve"):
            panel.workspace.bring(path.name, lambda project, monitor: Arrivals(turbine=read_turbine(path)))

    choice = panel.turbine = TurbineChoice("Turbine", "Pick one, or type to search…")
    choice.setToolTip(tooltip("Type to search the library. The project keeps its own copy of the curve."))
    choice.picked.connect(lambda turbine: use(panel.workspace, turbine))
    form.titled("Turbine", choice)
    form.follow(lambda project: choice.show_name(project.settings.turbine.name if project.settings.turbine else None))
    form.add(button("Power curve from a file…", from_file, "folder-open-outline"))


def add_library_pages(panel: "TurbinePanel") -> None:
    """The tab after the editor's."""
    panel.pages.addTab(LibraryView(panel.workspace), "Library")
