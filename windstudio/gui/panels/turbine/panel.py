"""The Turbine panel's dock and pages."""

from windstudio.gui.panels.base import Panel
from windstudio.gui.panels.turbine.editor import CurveView
from windstudio.gui.panels.turbine.library import add_library_pages, add_turbine_choice
from windstudio.gui.panels.turbine.measured import add_measured_pages
from windstudio.gui.widgets.form import Choice, setting
from windstudio.gui.workspace import Workspace


class TurbinePanel(Panel):
    title, icon = "Turbine", "wind-turbine"
    turbine: Choice

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        add_turbine_choice(self)
        self.hub_height = self.form.number(setting("hub_height_m"), "m")
        self.curve = CurveView(workspace)
        self.pages.addTab(self.curve, "Power curve")
        add_library_pages(self)
        add_measured_pages(self)
