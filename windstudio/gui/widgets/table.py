"""A table of results."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QAbstractItemView, QHeaderView, QTableWidget, QTableWidgetItem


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
            self.horizontalHeaderItem(column).setTextAlignment(self._alignment(column))  # type: ignore[union-attr]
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
            frame = 2 * self.frameWidth() + self.horizontalHeader().sizeHint().height()
            self.setFixedHeight(frame + len(rows) * self.verticalHeader().defaultSectionSize())

    def _alignment(self, column: int) -> Qt.AlignmentFlag:
        side = Qt.AlignmentFlag.AlignLeft if column < self._text_columns else Qt.AlignmentFlag.AlignRight
        return side | Qt.AlignmentFlag.AlignVCenter
