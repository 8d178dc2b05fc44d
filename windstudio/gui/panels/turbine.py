"""The Turbine panel: which machine, how high, and its power curve."""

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

_EDITED = " (edited)"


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
            edited = turbine.with_curve(curve).changed(name=turbine.name.removesuffix(_EDITED) + _EDITED)
            self.workspace.document.set("Move a point of the power curve", "turbine", edited)


def _name(project: Project) -> str | None:
    return project.settings.turbine.name if project.settings.turbine else None


def _names(project: Project) -> Options:
    return {name: name for name in (*LIBRARY_NAMES, _name(project)) if name}


def _pick(project: Project, name: str) -> Project:
    return project if name == _name(project) else with_turbine(project, library_turbine(name))


class TurbinePanel(Panel):
    title, icon = "Turbine", "wind-turbine"

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        form = self.form
        self.turbine = form.choice(
            Binding("Turbine", "The project keeps its own copy of the curve.", _name, _pick), _names
        )
        self.turbine.setPlaceholderText("Pick one…")
        self.hub_height = form.number(setting("hub_height_m"), "m")
        form.add(button("Power curve from a file…", self._import, "folder-open-outline"))
        self._facts = form.add(label(look="muted"))
        form.follow(self._update)
        self.curve = CurveView(workspace)
        self.pages.addTab(self.curve, "Power curve")

    def _import(self) -> None:
        if path := ask_file(self.form, "Import a power curve"):
            self.workspace.bring(path.name, lambda project, monitor: Arrivals(turbine=read_turbine(path)))

    def _update(self, project: Project) -> None:
        turbine = project.settings.turbine
        if turbine is None:
            return self._facts.clear()
        curve = turbine.curve
        facts = [
            f"Highest power {curve.rated_kw:,.0f} kW",
            f"Cut-in {curve.cut_in:g}, rated {curve.rated_speed:g}, cut-out {curve.cut_out:g} m/s",
            f"Rotor diameter {turbine.rotor_diameter_m:g} m" if turbine.rotor_diameter_m else "",
            f"Curve for air of {curve.density:g} kg/m³",
            turbine.source,
        ]
        self._facts.setText("\n".join(filter(None, facts)))
