"""The Layout panel: where the turbines stand, and what their wakes take."""

from collections.abc import Iterator
from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction

from windstudio.core.data.coordinates import crs_name
from windstudio.core.data.layout import Layout
from windstudio.core.models.layout.editing import types_without_a_curve
from windstudio.core.project.layouts import with_crs
from windstudio.core.project.project import Project
from windstudio.gui.panels.base import Panel
from windstudio.gui.panels.layout.conditions.view import ConditionsView
from windstudio.gui.panels.layout.dock.areas import AreaList
from windstudio.gui.panels.layout.dock.files import LayoutFiles
from windstudio.gui.panels.layout.dock.notices import DockNotices
from windstudio.gui.panels.layout.dock.site_wind import SiteWindFields
from windstudio.gui.panels.layout.dock.types import TypeList
from windstudio.gui.panels.layout.dock.wake_fields import WakeFields
from windstudio.gui.panels.layout.fill_dialog import FillDialog
from windstudio.gui.panels.layout.map.view import MapView
from windstudio.gui.panels.layout.map_page import MapPage
from windstudio.gui.panels.layout.masts.view import MastsView
from windstudio.gui.panels.layout.selection import Selection
from windstudio.gui.panels.layout.wakes import WakesView
from windstudio.gui.theme import icon
from windstudio.gui.widgets.binding import Binding, setting
from windstudio.gui.widgets.form import Form
from windstudio.gui.widgets.layouts import side_by_side
from windstudio.gui.widgets.text import button, label, show_text
from windstudio.gui.workspace import Workspace

_CRS_TIP = (
    "The coordinate system: an EPSG code or a UTM zone, such as 32605 or UTM 5N. Naming it keeps the numbers, and "
    "changing it converts them. To correct a wrong one, empty the field first."
)
_HUB_TIP = "The project's, for every turbine that has none of its own. It starts at the height of the site's sensor."
_FILL_ICON, _FILL_TIP = "dots-grid", "Fill a boundary with rows of turbines, or lay out a grid."


def _with_diameter(project: Project, diameter_m: float | None) -> Project:
    return project.with_setting("turbine.rotor_diameter_m", diameter_m) if project.settings.turbine else project


_DIAMETER = Binding(
    "Rotor diameter",
    "Of the project's turbine, whose file does not give it. The wakes and the spacing need it.",
    lambda project: project.settings.turbine and project.settings.turbine.rotor_diameter_m,
    _with_diameter,
)


class LayoutPanel(Panel):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.selection = Selection(workspace.document, self)
        self.map = MapView(workspace, self.selection)
        fill = QAction(icon(_FILL_ICON), "Fill with rows…", self)
        fill.setToolTip(_FILL_TIP)
        fill.triggered.connect(self._fill)
        self.map.add_action(fill)
        self._asked_rotor_of: str | None = None

    def later_parts(self) -> Iterator[None]:
        workspace, form = self.workspace, self.form
        self.page = MapPage(workspace, self.selection, self.map)
        self.table = self.page.table
        workspace.arrived.connect(self._on_arrival)
        yield
        self.pages.addTab(self.page, "Map")
        yield
        self.wakes = WakesView(workspace)
        self.pages.addTab(self.wakes, "Wakes")
        yield
        self.masts = MastsView(workspace)
        self.pages.addTab(self.masts, "Masts")
        self.masts.next_mast.clicked.connect(self._show_next_mast)
        yield
        self.conditions = ConditionsView(workspace, self.selection)
        self.pages.addTab(self.conditions, "Conditions")
        yield
        yield from self.conditions.later_parts()
        yield
        self.files = form.add(LayoutFiles(workspace))
        self.fill = button("Fill…", self._fill, _FILL_ICON, _FILL_TIP)
        self.clear = button("Clear", self._clear, "delete-sweep-outline", "Go back to one turbine at the mast.")
        form.add(side_by_side(self.fill, self.clear))
        self._rotor_row = form.add(Form(workspace.document))
        self.diameter = self._rotor_row.number(_DIAMETER, "m", "needed")
        crs = replace(setting("layout.crs", "Coordinates", _CRS_TIP), put=with_crs)
        self.crs = form.text(crs, str, lambda text: text or "", "local metres")
        self.crs_name = form.add(label(look="muted"))
        self.hub_height = form.number(setting("hub_height_m", "Hub height", _HUB_TIP), "m")
        self.spacing = form.number(setting("layout.least_spacing", "Min. spacing"), "D")
        yield
        form.heading("Wakes")
        self.wake_fields = form.add(WakeFields(workspace))
        yield
        self._types_fold, self._areas_fold = form.fold("Turbine types"), form.fold("Areas")
        self.types = self._types_fold.add(TypeList(workspace))
        self.areas = self._areas_fold.add(AreaList(workspace.document, self.map))
        self.types.lacking.connect(lambda: form.toggles[self._types_fold].setChecked(True))
        form.toggles[self._types_fold].setChecked(bool(self.types.incomplete))
        yield
        form.heading("Wind across the site")  # last, since its files and warnings would push the rest out of sight
        self.site_wind = form.add(SiteWindFields(workspace, self.map))
        self.notices = form.add(DockNotices(workspace, lambda notice: notice.step != "site"))
        form.follow(self._show)

    def _fill(self) -> None:
        dialog = FillDialog(self.pages.window(), self.workspace, self.selection, self.map.selected_area)
        dialog.accepted.connect(self._show_map, Qt.ConnectionType.QueuedConnection)
        dialog.open()

    def _clear(self) -> None:
        self.workspace.document.set("Clear the layout", "layout", _cleared(self.workspace.project.settings.layout))
        self.workspace.informed.emit("Cleared the layout. Undo brings it back.")

    def _on_arrival(self, before: Project) -> None:
        old, new = before.settings.layout, self.workspace.project.settings.layout
        grounds = [(each.resources, each.backdrops) for each in (before, self.workspace.project)]
        if (old.turbines, old.areas) != (new.turbines, new.areas) or grounds[0] != grounds[1]:
            self.pages.setCurrentWidget(self.page)

    def _show_map(self) -> None:
        self.pages.setCurrentWidget(self.page)
        self.map.fit()

    def _show_next_mast(self) -> None:
        self.pages.setCurrentWidget(self.page)
        self.map.layers.next_mast_switched.emit(True)

    def _show(self, project: Project) -> None:
        layout, turbine, toggles = project.settings.layout, project.settings.turbine, self.form.toggles
        if turbine and turbine.rotor_diameter_m is None:  # the field then stays, so that a slip can be seen and mended
            self._asked_rotor_of = turbine.name
        self._rotor_row.setVisible(turbine is not None and turbine.name == self._asked_rotor_of)
        self.clear.setEnabled(layout != _cleared(layout))
        self.crs.setCursorPosition(0)
        show_text(self.crs_name, crs_name(layout.crs).removesuffix(f" ({layout.crs})") if layout.crs else "")
        types = len(layout.types) + len(types_without_a_curve(layout, turbine))
        toggles[self._types_fold].setText(_counted("Turbine types", types))
        toggles[self._areas_fold].setText(_counted("Areas", len(layout.areas)))


def _counted(title: str, count: int) -> str:
    return f"{title} ({count:,})" if count else title


def _cleared(layout: Layout) -> Layout:
    """The masts stay in the project, so their positions do, with the coordinate system that these are in."""
    return Layout(masts=layout.masts, crs=layout.crs) if layout.masts else Layout()
