"""The losses as the rows of a table: each group's line, its losses, then degradation and the total."""

from typing import Any, NamedTuple

import numpy as np
from PySide6.QtCore import QAbstractTableModel, QModelIndex, QObject, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QFont
from PySide6.QtWidgets import QApplication

from windstudio.core.energy.figures import combined_loss
from windstudio.core.errors import InputError
from windstudio.core.losses import DEGRADATION, GROUPS, Loss, LossSettings
from windstudio.gui.document import Document
from windstudio.gui.panels.losses.editing import edited
from windstudio.gui.panels.results.wording import horizon_text
from windstudio.gui.widgets.numbers import number_text
from windstudio.gui.widgets.text import tooltip

Index = QModelIndex | QPersistentModelIndex
_ROLE = Qt.ItemDataRole
COLUMNS = {
    "name": ("Name", ""),
    "percent": ("Loss, %", "A share of the energy that is left, not of the time. A gain is negative."),
    "uncertainty": ("Lasting ±", "The error that stays for all years: one standard deviation, in points of percent."),
    "yearly": ("Yearly ±", "How the years differ: one standard deviation, in points of percent."),
    "source": ("Source", "Where the loss comes from. The defaults' uncertainties are WindStudio's own judgement."),
}
_FIELDS = list(COLUMNS)


class Row(NamedTuple):
    """`item` is the place in the settings' losses. A line that sums others has none."""

    cells: tuple[str, ...]
    item: int | None = None


def _figure(percent: float) -> str:
    """Two decimals, or as many as were typed."""
    return f"{percent:.2f}" if round(percent, 2) == percent else number_text(percent)


def _rows(losses: LossSettings, lifetime: int) -> list[Row]:
    rows = []
    for group in GROUPS:
        own = {item: loss for item, loss in enumerate(losses.items) if loss.group == group}
        rows.append(Row((group, *(f"{figure:.2f}" for figure in combined_loss(own.values())), "")))
        for item, loss in own.items():
            figures = map(_figure, (loss.percent, loss.uncertainty, loss.yearly))
            rows.append(Row((loss.name, *figures, loss.source), item))
    rates = losses.degradation + np.array([-1, 0, 1]) * losses.degradation_uncertainty
    least, mean, most = 100 * (1 - losses.ageing(lifetime, rates).mean(axis=0))
    ageing = Loss.model_construct(group=GROUPS[0], name=DEGRADATION, percent=mean, uncertainty=(most - least) / 2)
    over = horizon_text(lifetime)
    for name, parts, said in (
        (DEGRADATION, [ageing], f"{losses.degradation:g}% a year; {over}"),
        ("Total", [*losses.items, ageing], over.capitalize()),
    ):
        rows.append(Row((name, *(f"{figure:.2f}" for figure in combined_loss(parts)), said)))
    return rows


class LossRows(QAbstractTableModel):
    refused = Signal(str)

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        self.rows: list[Row] = []
        document.changed.connect(self._refresh)
        self._refresh()

    def rowCount(self, parent: Index | None = None) -> int:
        return len(self.rows)

    def columnCount(self, parent: Index | None = None) -> int:
        return len(COLUMNS)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _ROLE.DisplayRole) -> Any:
        if orientation != Qt.Orientation.Horizontal:
            return None
        title, tip = COLUMNS[_FIELDS[section]]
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
        row, field = self.rows[index.row()], _FIELDS[index.column()]
        text, is_sum = row.cells[index.column()], row.item is None
        if role in (_ROLE.DisplayRole, _ROLE.EditRole):
            indented = field == "source" or (field == "name" and not is_sum)
            return "   " + text if indented and role == _ROLE.DisplayRole else text
        if role == _ROLE.ToolTipRole and field in ("name", "source"):
            return tooltip(text)
        if role == _ROLE.FontRole and is_sum and field != "source":
            font = QFont()
            font.setBold(True)
            return font
        if role == _ROLE.BackgroundRole and is_sum:
            return QApplication.palette().window()
        return _alignment(index.column()) if role == _ROLE.TextAlignmentRole else None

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
        settings = self._document.project.settings
        rows = _rows(settings.losses, settings.simulation.lifetime)
        if [row.item for row in rows] != [row.item for row in self.rows]:
            self.beginResetModel()
            self.rows = rows
            self.endResetModel()
        elif rows != self.rows:  # keep the cursor where it is
            self.rows = rows
            self.dataChanged.emit(self.index(0, 0), self.index(len(rows) - 1, len(COLUMNS) - 1))


def _alignment(column: int) -> Qt.AlignmentFlag:
    side = Qt.AlignmentFlag.AlignLeft if _FIELDS[column] in ("name", "source") else Qt.AlignmentFlag.AlignRight
    return side | Qt.AlignmentFlag.AlignVCenter
