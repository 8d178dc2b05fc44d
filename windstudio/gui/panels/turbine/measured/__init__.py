"""A curve from measurements."""

from collections.abc import Callable

from windstudio.core.data.series.averaging import calendar_years
from windstudio.core.data.series.units import Quantity
from windstudio.core.pipeline.power.measured_curve import scada_series, with_power
from windstudio.core.project.project import Project
from windstudio.gui.panels.base import Panel
from windstudio.gui.panels.turbine.measured.view import MeasuredView
from windstudio.gui.widgets.binding import Binding, setting
from windstudio.gui.widgets.choice import Options
from windstudio.gui.widgets.file_dialogs import ask_files
from windstudio.gui.widgets.form import Form
from windstudio.gui.widgets.text import button
from windstudio.io.importing.holding_back import read_dropped

_NORMALISING = {"pitch": "Pitch: correct the speed", "stall": "Stall: correct the power", "none": "No correction"}


def add_measured_pages(panel: Panel) -> None:
    """The last tab, and its settings."""
    view = MeasuredView(panel.workspace)
    panel.pages.addTab(view, "From SCADA")
    form = panel.form_for(view)

    def import_scada() -> None:
        """Beside a site, the records must not be taken for its reference."""
        if paths := ask_files(form, "Import SCADA records"):
            panel.workspace.bring(
                "SCADA records",
                lambda project, monitor: read_dropped(
                    paths, Project(), monitor, "unused" if project.used_as("site") or project.climate else None
                ),
            )

    form.setContentsMargins(0, 10, 0, 0)
    form.heading("Curve from SCADA")
    form.add(button("Import SCADA records…", import_scada, "folder-open-outline"))
    fields = form.add(Form(panel.workspace.document))
    fields.follow(lambda project: fields.setVisible(bool(with_power(project))))
    _add_fields(fields)


def _add_fields(form: Form) -> None:
    def channels(project: Project, quantity: Quantity) -> Options:
        dataset = scada_series(project)
        return {each.name: each.name for each in dataset.description.measuring(quantity)} if dataset else {}

    def years(project: Project) -> Options:
        dataset = scada_series(project)
        first, last = calendar_years(dataset.starts[[0, -1]]).tolist() if dataset else (1, 0)
        return {None: "All records"} | {year: str(year) for year in range(first, last + 1)}

    def choice(name: str, options: Callable[[Project], Options], *reset: str) -> None:
        """It shows its first option where the setting is not on offer. A change forgets the settings in `reset`."""
        own = setting(f"scada.{name}")

        def get(project: Project) -> object:
            offered = options(project)
            return own.get(project) if own.get(project) in offered else next(iter(offered), None)

        def put(project: Project, value: object) -> Project:
            return project.with_setting(
                "scada", project.settings.scada.changed(**dict.fromkeys(reset), **{name: value})
            )

        form.choice(Binding(own.title, own.tip, get, put), options)

    choice("series", lambda project: {each.name: each.name for each in with_power(project)}, "year")
    choice("power_channel", lambda project: channels(project, Quantity.POWER), "speed_channel")
    choice("speed_channel", lambda project: {None: "Automatic", **channels(project, Quantity.SPEED)})
    form.choice(setting("scada.year"), years)
    form.choice(setting("scada.normalise"), _NORMALISING)
    form.number(setting("density.elevation_m"), "m", "as the series")
    for name in ("without_stops", "without_curtailment", "without_excess"):
        form.check(setting(f"scada.{name}"))
    form.number(setting("scada.bin_width"), "m/s")
    form.number(setting("scada.cut_out"), "m/s")
