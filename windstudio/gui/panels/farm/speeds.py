"""Importing the turbines' data, and ticking the speeds that are turbines."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QListWidget, QVBoxLayout, QWidget

from windstudio.core.base.errors import InputError
from windstudio.core.base.monitor import Monitor
from windstudio.core.models.farm_risk.measured import speed_columns
from windstudio.core.models.farm_risk.settings import SpeedColumn
from windstudio.core.pipeline.farm_risk.measured import chosen_columns, with_turbine_data
from windstudio.core.project.project import Project
from windstudio.gui.places import error_text
from windstudio.gui.widgets.file_dialogs import ask_files
from windstudio.gui.widgets.text import button, label, tooltip
from windstudio.gui.workspace import Workspace
from windstudio.io.importing.arrivals import Arrivals, read_arrivals


@dataclass(frozen=True)
class _TurbineData(Arrivals):
    def added_to(self, project: Project) -> Project:
        return with_turbine_data(project, self.datasets) if self.datasets else project


def import_turbine_data(workspace: Workspace, paths: Sequence[Path]) -> None:
    """The series come in unused, so that the site and the references stay as they are."""

    def read(project: Project, monitor: Monitor) -> Arrivals:
        found = [read_arrivals([path], Project(), monitor) for path in paths]
        for path, each in zip(paths, found, strict=True):
            if not (each.datasets or each.in_doubt):
                raise InputError(f"{path.name} holds no time series.")
        datasets = [dataset for each in found for dataset in each.datasets]
        return _TurbineData(datasets, in_doubt=[files for each in found for files in each.in_doubt])

    workspace.bring("the turbines' data", read)


class SpeedPicker(QWidget):
    """Every speed channel of the project, with a tick for each that is a turbine."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self._columns: list[SpeedColumn] = []
        self.list = QListWidget()
        self.list.setAccessibleName("The turbines' speeds")
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.itemChanged.connect(self._on_tick)
        tip = "SCADA of several turbines in one file, or a file for each."
        layout = QVBoxLayout(self)
        layout.addWidget(label("The turbines' speeds", "heading"))
        layout.addWidget(self.list, 1)
        layout.addWidget(button("Import turbines' data…", self._import, "tray-arrow-down", tip))
        self.setMaximumWidth(220)
        workspace.document.changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        project = self._workspace.project
        columns = [column for dataset in project.datasets for column in speed_columns(dataset)]
        chosen = set(chosen_columns(project))
        self.list.blockSignals(True)
        if columns != self._columns:
            self._columns = columns
            self.list.clear()
            for row, column in enumerate(columns):
                self.list.addItem(name := f"{column.channel} ({column.series})")
                self.list.item(row).setToolTip(tooltip(name))
        for row, column in enumerate(columns):
            self.list.item(row).setCheckState(Qt.CheckState.Checked if column in chosen else Qt.CheckState.Unchecked)
        self.list.blockSignals(False)

    def _on_tick(self) -> None:
        states = (self.list.item(row).checkState() for row in range(self.list.count()))
        ticked = [column for column, state in zip(self._columns, states, strict=True) if state == Qt.CheckState.Checked]
        try:
            self._workspace.document.set("Change the turbines' speeds", "farm.dependence.columns", ticked)
        except InputError as fault:
            self._workspace.failed.emit(error_text(fault))
            self._refresh()

    def _import(self) -> None:
        if paths := ask_files(self, "Import the turbines' data"):
            import_turbine_data(self._workspace, paths)
