"""Ticking the speeds that are turbines."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QListWidget, QVBoxLayout, QWidget

from windstudio.core.base.errors import InputError
from windstudio.core.models.farm_risk.measured import speed_columns
from windstudio.core.models.farm_risk.settings import SpeedColumn
from windstudio.core.pipeline.farm_risk.measured import chosen_columns
from windstudio.gui.importing.turbine_data import import_turbine_data
from windstudio.gui.places import error_text
from windstudio.gui.widgets.file_dialogs import ask_files
from windstudio.gui.widgets.text import button, label, tooltip
from windstudio.gui.workspace import Workspace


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
