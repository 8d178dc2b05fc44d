"""A table of results."""

from collections.abc import Iterable, Sequence

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtWidgets import QAbstractItemView, QHeaderView, QTableWidget, QTableWidgetItem

from windstudio.gui.widgets.text import tooltip

Index = QModelIndex | QPersistentModelIndex


def alignment(is_figure: bool) -> Qt.AlignmentFlag:
    return (Qt.AlignmentFlag.AlignRight if is_figure else Qt.AlignmentFlag.AlignLeft) | Qt.AlignmentFlag.AlignVCenter


class Table(QTableWidget):
    """Text in the first columns, and figures in the rest. A `compact` one is just as tall as its rows."""

    def __init__(self, headers: Sequence[str], text_columns: int = 1, compact: bool = True) -> None:
        super().__init__(0, len(headers))
        self._text_columns, self._compact = text_columns, compact
        self.setHorizontalHeaderLabels(list(headers))
        self.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        self.setAlternatingRowColors(True)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        header = self.horizontalHeader()
        header.setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        for column in range(len(headers)):
            self.heading(column).setTextAlignment(self._alignment(column))
            if column < text_columns:
                header.setSectionResizeMode(column, QHeaderView.ResizeMode.ResizeToContents)

    def fill(self, rows: Sequence[Sequence[str]]) -> None:
        self.setRowCount(len(rows))
        for row, cells in enumerate(rows):
            for column, text in enumerate(cells):
                item = QTableWidgetItem(text)
                item.setTextAlignment(self._alignment(column))
                self.setItem(row, column, item)
        if self._compact:
            self.fit_rows(len(rows))

    def fit_rows(self, most: int, extra: int = 0) -> None:
        """As tall as its rows, up to so many; the rest scroll. `extra` is in pixels."""
        frame = extra + 2 * self.frameWidth() + self.horizontalHeader().sizeHint().height()
        self.setFixedHeight(frame + min(self.rowCount(), most) * self.verticalHeader().defaultSectionSize())

    def cell(self, row: int, column: int) -> QTableWidgetItem:
        item = self.item(row, column)
        assert item
        return item

    def embolden(self, row: int) -> None:
        font = self.font()
        font.setBold(True)
        for column in range(self.columnCount()):
            if item := self.item(row, column):
                item.setFont(font)

    def heading(self, column: int) -> QTableWidgetItem:
        item = self.horizontalHeaderItem(column)
        assert item
        return item

    def explain_headings(self, tips: Iterable[str], first: int = 0) -> None:
        for column, tip in enumerate(tips, first):
            self.heading(column).setToolTip(tooltip(tip))

    def _alignment(self, column: int) -> Qt.AlignmentFlag:
        return alignment(column >= self._text_columns)
