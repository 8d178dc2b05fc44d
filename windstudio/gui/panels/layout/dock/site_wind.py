"""The dock's part for the wind across the site: resources and backdrops, the masts' shares, and the uncertainty."""

from functools import partial
from pathlib import Path

from windstudio.core.base.monitor import Monitor
from windstudio.core.models.site_wind.settings import BLENDS
from windstudio.core.pipeline.energy.assessment import ENERGY
from windstudio.core.pipeline.energy.plant.uncertainty import SITE_UNCERTAINTY
from windstudio.core.project.masts import mast_positions
from windstudio.core.project.project import Project
from windstudio.core.studies.chain import chain_of
from windstudio.gui.panels.chain.comparison import issued_energy
from windstudio.gui.panels.layout.dock.grounds import GroundList
from windstudio.gui.panels.layout.dock.notices import DockNotices
from windstudio.gui.panels.layout.map.surroundings import masts_of
from windstudio.gui.panels.layout.map.tools.menu import menu_text
from windstudio.gui.panels.layout.map.view import MapView
from windstudio.gui.places import Guide, Place
from windstudio.gui.widgets.binding import setting
from windstudio.gui.widgets.elided import Elided
from windstudio.gui.widgets.file_dialogs import ANY_FILE, ask_files
from windstudio.gui.widgets.form import Form
from windstudio.gui.widgets.layouts import side_by_side
from windstudio.gui.widgets.numbers import localised
from windstudio.gui.widgets.text import button
from windstudio.gui.workspace import Workspace
from windstudio.io.importing.arrivals import Arrivals
from windstudio.io.importing.maps import read_maps
from windstudio.report.wording import shown_horizon

_RESOURCE_TIP = "Import a flow model's wind, for the speed-ups: a WAsP .wrg or .rsf, or a GeoTIFF of mean speeds."
_BACKDROP_TIP = "Import what is only drawn: a WAsP .map of contours, a GeoTIFF, or a PNG or JPEG with its world file."
_FARM_TIP = (
    "The uncertainty of the chain's Site row, as one standard deviation. It is the site transfer averaged over the "
    "turbines, with any line of that step that you have overridden or added in the budget."
)
_RESOURCES = f"Resources (*.wrg *.rsf *.tif *.tiff *.lib *.zip *.gz);;{ANY_FILE}"
_BACKDROPS = f"Contours and images (*.map *.tif *.tiff *.png *.jpg *.jpeg);;{ANY_FILE}"


class SiteWindFields(Form):
    def __init__(self, workspace: Workspace, map_view: MapView) -> None:
        super().__init__(document := workspace.document)
        self._workspace, self._map = workspace, map_view
        self.resource = button("Resource…", partial(self._import, True), "tray-arrow-down", _RESOURCE_TIP)
        self.backdrop = button("Backdrop…", partial(self._import, False), "tray-arrow-down", _BACKDROP_TIP)
        self.add(side_by_side(self.resource, self.backdrop))
        self.files = self.add(GroundList(document, map_view))
        self.place = self.add(
            button(
                "Place the mast", self._place, "map-marker-plus-outline", "It has no position. Then click on the map."
            )
        )
        self._blend_row, self._spread_row = self.add(Form(document)), self.add(Form(document))
        self.blend = self._blend_row.choice(setting("site_wind.blend"), BLENDS)
        self.uncertainty = self._spread_row.number(setting("uncertainty.across_site_percent", "Site transfer"), "%")
        self._chain_for: tuple[object, int] = None, 0
        self._of_site: float | None = None
        self.of_the_farm = self._spread_row.add(Elided("muted"))  # one line, so the rows below never jump
        self.warnings = self.add(DockNotices(workspace, lambda each: each.step == "site" and each.severity != "info"))
        self._notes_fold = self.fold("Notes")
        self._count_notes(0)
        self.notes = self._notes_fold.add(
            DockNotices(workspace, lambda each: each.step == "site" and each.severity == "info", self._count_notes)
        )
        self.follow(self._show)
        workspace.analysis.changed.connect(self._show_in_use)
        self._show_in_use()

    def _import(self, are_resources: bool) -> None:
        title, kinds = ("Import: resource", _RESOURCES) if are_resources else ("Import: backdrop", _BACKDROPS)
        if paths := ask_files(self, title, kinds):
            if atlases := [path for path in paths if path.suffix.casefold() == ".lib"]:
                self._workspace.import_files(atlases)
            if paths := [path for path in paths if path not in atlases]:
                name = paths[0].name if len(paths) == 1 else f"{len(paths)} files"
                self._workspace.bring(name, partial(_read, paths, are_resources))

    def _count_notes(self, count: int) -> None:
        self.toggles[self._notes_fold].setText(f"Notes on the wind ({count:,})")
        self.toggles[self._notes_fold].setVisible(count > 0)

    def _place(self) -> None:
        Guide.lead(self, Place("Layout", "Map"))
        self._map.use("mast")
        self._map.canvas.setFocus()

    def _show(self, project: Project) -> None:
        layout, (_, unplaced) = project.settings.layout, masts_of(project)
        self.files.setVisible(bool(project.resources or project.backdrops))
        self.place.setVisible(bool(unplaced and (layout.turbines or layout.areas or project.resources)))
        self.place.setText(f"Place {menu_text(unplaced[0], 20)} on the map" if unplaced else "Place the mast")
        self._blend_row.setVisible(len(mast_positions(project)) > 1)
        self._spread_row.setVisible(bool(layout.counted))

    def _show_in_use(self) -> None:
        site = self._workspace.analysis.current(SITE_UNCERTAINTY)
        is_automatic = self._workspace.project.settings.uncertainty.across_site_percent is None
        self.uncertainty.setPlaceholderText(
            localised(f"{100 * site.size:.1f}, automatic") if site and is_automatic else "automatic"
        )
        self.of_the_farm.show_text(f"Whole farm: {self._farm_figure()}", _FARM_TIP)

    def _farm_figure(self) -> str:
        """The chain's own, so that the two agree. Unlike the stage's figure, it also comes with a saved project."""
        project = self._workspace.project
        energy = issued_energy(self._workspace) or self._workspace.analysis.current(ENERGY)
        if not (energy and project.settings.layout.counted):
            return "…"
        years = shown_horizon(project, energy)
        if self._chain_for[0] is not energy or self._chain_for[1] != years:  # a large farm's chain takes a while
            self._chain_for = energy, years
            self._of_site = next((link.uncertainty for link in chain_of(energy, years) if link.step == "site"), None)
        return f"±{self._of_site:.1%} of speed" if self._of_site else "not in the budget"


def _read(paths: list[Path], are_resources: bool, project: Project, monitor: Monitor) -> Arrivals:
    """As what the user says that they are, since a GeoTIFF may be either."""
    return Arrivals(maps=read_maps(*((paths, []) if are_resources else ([], paths)), project, monitor))
