"""The Turbine panel's dock and pages."""

from collections.abc import Iterator

from PySide6.QtCore import Qt

from windstudio.gui.panels.base import Panel
from windstudio.gui.panels.turbine.editor import CurveView
from windstudio.gui.panels.turbine.fields import MachineForm
from windstudio.gui.panels.turbine.forecast import ForecastNote
from windstudio.gui.panels.turbine.library import add_library_pages, add_turbine_choice
from windstudio.gui.panels.turbine.measured import add_measured_pages
from windstudio.gui.panels.turbine.tools import ToolForm
from windstudio.gui.widgets.form import Choice, setting
from windstudio.gui.workspace import Workspace


class TurbinePanel(Panel):
    turbine: Choice

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        add_turbine_choice(self)
        self.hub_height = self.form.number(setting("hub_height_m"), "m")
        self.curve = CurveView(workspace)
        self.pages.addTab(self.curve, "Power curve")

    def later_parts(self) -> Iterator[None]:
        editing = self.form_for(self.curve)
        self.machine = editing.add(MachineForm(self.workspace.document))
        editing.heading("Tools")
        self.tools = editing.add(ToolForm(self.curve))
        self.forecast = editing.add(ForecastNote(self.curve))
        self.machine.together.toggled.connect(self._on_together)
        self.curve.wind_changed.connect(self.tools.try_out, Qt.ConnectionType.QueuedConnection)
        yield
        add_library_pages(self)
        yield
        add_measured_pages(self)

    def _on_together(self, together: bool) -> None:
        self.curve.together = together
        self.tools.try_out()
