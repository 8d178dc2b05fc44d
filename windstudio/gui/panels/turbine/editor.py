"""The page on which the curves are edited."""

from windstudio.core.errors import IncompleteError
from windstudio.core.turbine.curve import PowerCurve
from windstudio.gui.panels.base import View
from windstudio.gui.plots.curve_editor import CurveEditor
from windstudio.gui.workspace import Workspace


class CurveView(View):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.editor = CurveEditor()
        self.editor.edited.connect(self._on_edit)
        self.body.addWidget(self.editor)

    def inputs(self) -> tuple[object, ...]:
        return (self.workspace.project.settings.turbine,)

    def draw(self) -> None:
        turbine = self.workspace.project.settings.turbine
        if turbine is None:
            raise IncompleteError("Pick a turbine on the left, or drop a file with its power curve here.")
        self.editor.title.setText(f"Power curve: {turbine.name}")
        self.editor.show_curve(turbine.curve)

    def _on_edit(self, curve: PowerCurve) -> None:
        turbine = self.workspace.project.settings.turbine
        if turbine and curve != turbine.curve:
            edited = turbine.edited().with_curve(curve)
            self.workspace.document.set("Move a point of the power curve", "turbine", edited)
