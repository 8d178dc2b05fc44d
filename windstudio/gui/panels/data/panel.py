"""The dock of the Data panel."""

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QGridLayout, QListWidget, QWidget

from windstudio.core.campaign import CAMPAIGN
from windstudio.core.project import Project
from windstudio.core.series.averaging import step_text
from windstudio.core.series.description import Role
from windstudio.core.series.units import Quantity
from windstudio.gui.panels.base import Notes, Panel
from windstudio.gui.panels.data.channels import ChannelsView
from windstudio.gui.panels.data.selection import Selection
from windstudio.gui.panels.data.time_series import TimeSeriesView
from windstudio.gui.widgets.file_dialogs import ask_file, ask_files
from windstudio.gui.widgets.form import Form, Options
from windstudio.gui.widgets.text import Messages, button, label, tooltip
from windstudio.gui.workspace import Workspace
from windstudio.io.arrivals import Arrivals
from windstudio.io.cleaning_log import read_cleaning_log

ROLES = {"site": "Site", "reference": "Reference", "shear": "Second mast", "unused": "Not used"}
STAMPS = {"start": "Start of the interval", "middle": "Middle of the interval", "end": "End of the interval"}


class DataPanel(Panel):
    title, icon = "Data", "database-outline"

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.selection = selection = Selection(workspace)
        self.form.add(self._buttons())
        self.list = self.form.add(QListWidget())
        self.list.setAccessibleName("Series")
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.setFixedHeight(5 * self.list.fontMetrics().height() + 10)
        self.list.currentRowChanged.connect(selection.select)
        self.details = details = self.form.add(Form(workspace.document))
        self._facts = details.add(label(look="muted"))
        self.role = details.choice(selection.binding("role"), ROLES)
        self.speed = details.choice(selection.binding("speed_channel"), self._speed_options)
        more = details.fold("Clock and position")
        more.number(selection.binding("clock.utc_offset_hours"), "h", "unknown")
        more.choice(selection.binding("clock.stamps"), STAMPS)
        for name, unit in (("latitude", "°"), ("longitude", "°"), ("elevation_m", "m")):
            more.number(selection.binding(f"position.{name}"), unit, "unknown")
        self._clear = details.add(button("Remove all flags", self._clear_flags))
        details.add(button("Remove this series", self._remove))
        self._warnings = details.add(Messages("warning-box"))
        self.form.add(Notes(workspace, CAMPAIGN))
        for form in (self.form, details, more):
            selection.changed.connect(form.refresh)
        self.form.follow(self._update)
        self.time_series, self.channels = (
            TimeSeriesView(workspace, selection),
            ChannelsView(workspace, selection),
        )
        self.pages.addTab(self.time_series, "Time series")
        self.pages.addTab(self.channels, "Columns")

    def _buttons(self) -> QWidget:
        buttons = QWidget()
        grid = QGridLayout(buttons)
        grid.setContentsMargins(0, 0, 0, 0)
        entries = (
            ("Site…", lambda: self._import("site"), "The measurement campaign. Several files join into one."),
            (
                "Reference…",
                lambda: self._import("reference"),
                "A long series from a reanalysis or a station.",
            ),
            (
                "Second mast…",
                lambda: self._import("shear"),
                "A mast with two heights, to take the shear from.",
            ),
            ("Cleaning log…", self._import_log, "Periods of the site's data to leave out."),
        )
        for index, (text, action, tip) in enumerate(entries):
            grid.addWidget(button(text, action, "plus", tip), *divmod(index, 2))
        return buttons

    def _import(self, role: Role) -> None:
        if paths := ask_files(self.form, f"Import: {ROLES[role].lower()}"):
            self.workspace.import_files(paths, role)

    def _import_log(self) -> None:
        if path := ask_file(self.form, "Apply a cleaning log to the site"):
            self.workspace.bring(
                path.name, lambda project, _: Arrivals(log=read_cleaning_log(path, within=project.site))
            )

    def _speed_options(self, project: Project) -> Options:
        dataset = self.selection.dataset
        speeds = dataset.description.measuring(Quantity.SPEED) if dataset else []
        return {None: "Automatic"} | {channel.name: channel.name for channel in speeds}

    def _clear_flags(self) -> None:
        if dataset := self.selection.dataset:
            self.selection.edit("Remove all flags", dataset.description.changed(flags=()))

    def _remove(self) -> None:
        if dataset := self.selection.dataset:
            project = self.workspace.project.without_dataset(self.selection.index)
            self.workspace.document.edit(f"Remove {dataset.name}", project)

    def _update(self, project: Project) -> None:
        names = [f"{ROLES[dataset.description.role]}: {dataset.name}" for dataset in project.datasets]
        with QSignalBlocker(self.list):
            if names != [self.list.item(row).text() for row in range(self.list.count())]:
                self.list.clear()
                self.list.addItems(names)
                for row, name in enumerate(names):
                    self.list.item(row).setToolTip(tooltip(name))
            self.list.setCurrentRow(self.selection.index)
        dataset = self.selection.dataset
        self.list.setVisible(dataset is not None)
        self.details.setVisible(dataset is not None)
        if dataset:
            first, last = dataset.starts[[0, -1]].astype("datetime64[D]")
            step = step_text(dataset.records.step_seconds)
            self._facts.setText(f"{len(dataset.records):,} records, every {step}\n{first} to {last}")
            self._clear.setVisible(bool(dataset.description.flags))
            self._warnings.show_messages(dataset.description.warnings)
