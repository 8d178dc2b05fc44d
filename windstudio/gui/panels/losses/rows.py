"""The model of the table of losses, whose own rows can be edited."""

from typing import Any

from PySide6.QtCore import QAbstractTableModel, QObject, Qt, Signal
from PySide6.QtGui import QFont
from PySide6.QtWidgets import QApplication

from windstudio.core.base.errors import InputError
from windstudio.core.models.energy.losses import LossSettings
from windstudio.core.pipeline.energy.assessment import ENERGY
from windstudio.core.pipeline.energy.plant.yields import PLANT_YIELD
from windstudio.gui.panels.losses.editing import edited
from windstudio.gui.widgets.table import Index, alignment
from windstudio.gui.widgets.text import tooltip
from windstudio.gui.workspace import Workspace
from windstudio.report.rows.energy import LOSS_COLUMNS, LossRow, loss_rows
from windstudio.report.rows.wakes import OF_ONE_TURBINE, FarmWakes

_ROLE = Qt.ItemDataRole
_BACKGROUND = _ROLE.BackgroundRole
_FIELDS = list(LOSS_COLUMNS)


def farm_wakes(workspace: Workspace) -> FarmWakes | None:
    """From whichever result is of the present inputs. The wakes outlast an edit of the losses, but are not saved."""
    analysis, issued, settings = workspace.analysis, workspace.issued.on_show, workspace.project.settings
    if not settings.layout.counted:
        return None
    if energy := issued.assessment if issued else analysis.current(ENERGY):
        return FarmWakes.of(settings, energy.layout)
    solved = analysis.current(PLANT_YIELD)
    return FarmWakes.of(settings, solved.summary if solved else None)


class LossRows(QAbstractTableModel):
    refused = Signal(str)

    def __init__(self, workspace: Workspace, parent: QObject) -> None:
        super().__init__(parent)
        self._workspace, self._document = workspace, workspace.document
        self.rows: list[LossRow] = []
        self._cells: list[list[dict[int, Any]]] = []  # by role; a paint asks seven times for each cell
        self._made_from: tuple[object, ...] = ()
        workspace.analysis.changed.connect(self._refresh)  # it also tells of every edit
        self._refresh()

    def rowCount(self, parent: Index | None = None) -> int:
        return len(self.rows)

    def columnCount(self, parent: Index | None = None) -> int:
        return len(LOSS_COLUMNS)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _ROLE.DisplayRole) -> Any:
        if orientation != Qt.Orientation.Horizontal:
            return None
        title, tip = LOSS_COLUMNS[_FIELDS[section]]
        if _FIELDS[section] == "yearly" and self._document.project.settings.layout.counted:
            tip += f" {OF_ONE_TURBINE}"
        shown: dict[int, Any] = {
            _ROLE.DisplayRole: "   " + title if _FIELDS[section] == "source" else title,
            _ROLE.ToolTipRole: tooltip(tip),
            _ROLE.TextAlignmentRole: _alignment(section),
        }
        return shown.get(role)

    def flags(self, index: Index) -> Qt.ItemFlag:
        editable = index.isValid() and self.rows[index.row()].item is not None
        return super().flags(index) | (Qt.ItemFlag.ItemIsEditable if editable else Qt.ItemFlag.NoItemFlags)

    def data(self, index: Index, role: int = _ROLE.DisplayRole) -> Any:
        if role == _BACKGROUND:  # it follows the theme
            return QApplication.palette().window() if self.rows[index.row()].is_sum else None
        return self._cells[index.row()][index.column()].get(role)

    def setData(self, index: Index, value: Any, role: int = _ROLE.EditRole) -> bool:
        item, items = self.rows[index.row()].item, list(self._document.project.settings.losses.items)
        if item is None:
            return False
        name = items[item].name
        try:
            items[item] = edited(items[item], _FIELDS[index.column()], value)
        except InputError as error:
            self.refused.emit(f"{name}: {error}")
            return False
        self.refused.emit("")
        self._document.set("Change a loss", "losses.items", items)
        return True

    def _refresh(self) -> None:
        project = self._document.project
        losses, wakes = project.settings.losses, farm_wakes(self._workspace)
        before, self._made_from = self._made_from, (losses, project.horizon, wakes)
        if before == self._made_from:
            return
        rows = [row._replace(cells=tuple(map(str, row.cells))) for row in loss_rows(losses, project.horizon, wakes)]
        if [row.item for row in rows] != [row.item for row in self.rows]:
            self.beginResetModel()
            self.rows, self._cells = rows, [_cells_of(row, losses) for row in rows]
            return self.endResetModel()
        old, self.rows = self.rows, rows
        for place, row in enumerate(rows):  # the cursor stays where it is, and only these rows are painted
            if row != old[place]:
                self._cells[place] = _cells_of(row, losses)
                self.dataChanged.emit(self.index(place, 0), self.index(place, len(_FIELDS) - 1))


def _cells_of(row: LossRow, losses: LossSettings) -> list[dict[int, Any]]:
    cells = []
    for column, (field, text) in enumerate(zip(_FIELDS, map(str, row.cells), strict=True)):
        entry = text
        if field == "source" and row.item is not None:  # without the mark of an assumption
            entry = losses.items[row.item].source
        elif field == "source" and row.of_layout:
            entry = text = f"Read-only. {text}. It is set in the Layout panel."
        is_indented = field == "source" or (field == "name" and not row.is_sum)
        roles: dict[int, Any] = {
            _ROLE.DisplayRole: "   " + text if is_indented else text,
            _ROLE.EditRole: entry,
            _ROLE.ToolTipRole: tooltip(text) if field in ("name", "source") else None,
            _ROLE.FontRole: _font(row, field),
            _ROLE.TextAlignmentRole: _alignment(column),
        }
        cells.append(roles)
    return cells


def _font(row: LossRow, field: str) -> QFont | None:
    font = QFont()
    if row.is_sum and field != "source":
        font.setBold(True)
    elif row.of_layout:
        font.setItalic(True)
    else:
        return None
    return font


def _alignment(column: int) -> Qt.AlignmentFlag:
    return alignment(_FIELDS[column] not in ("name", "source"))
