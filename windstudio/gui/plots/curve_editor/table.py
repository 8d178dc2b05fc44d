"""The curve's points as a table, in step with the plots."""

from functools import lru_cache

from PySide6.QtCore import QEvent, QItemSelection, QItemSelectionModel, QSignalBlocker, Qt, Signal
from PySide6.QtGui import QGuiApplication, QKeyEvent, QPalette
from PySide6.QtWidgets import QAbstractItemDelegate, QAbstractItemView, QHeaderView, QTableWidgetItem, QWidget

from windstudio.core.base.errors import InputError
from windstudio.core.data.turbine import PowerCurve
from windstudio.core.models.power.editing import COLUMNS, values_of, with_cells
from windstudio.gui.plots.curve_editor.clipboard import read_cells
from windstudio.gui.plots.curve_editor.draft import PASTE, Draft
from windstudio.gui.widgets.numbers import decimal_mark, plain_number
from windstudio.gui.widgets.table import Table

_HEADINGS = {
    "m/s": "Wind speed, m/s",
    "kW": "Power, kW",
    "Ct": "Thrust coefficient",
    "± kW": "Scatter, one standard deviation, kW",
}
_PLACES = (3, 1, 3, 1)
_WIDEST = ("20.125", "15000.5", "0.888", "1400.8")
_cell_text = lru_cache(4096)(plain_number)


class PointTable(Table):
    noted = Signal(str)

    def __init__(self, draft: Draft) -> None:
        super().__init__(list(_HEADINGS), text_columns=0, compact=False)
        self._draft = draft
        self._texts: list[tuple[str, ...]] = []
        self._formula: bool | None = None
        self._selecting = self._refused = False
        self.setAccessibleName("Points of the power curve")
        trigger = QAbstractItemView.EditTrigger
        self.setEditTriggers(trigger.DoubleClicked | trigger.EditKeyPressed | trigger.AnyKeyPressed)
        self.setTabKeyNavigation(False)
        # Fitting the columns to their cells would slow a drag. The power takes what room is left.
        widths = [self.fontMetrics().horizontalAdvance(text) + 10 for text in _WIDEST]
        for column in (0, 2, 3):
            self.horizontalHeader().setSectionResizeMode(column, QHeaderView.ResizeMode.Fixed)
            self.setColumnWidth(column, widths[column])
        self.full_width = sum(widths) + self.verticalScrollBar().sizeHint().width() + 2 * self.frameWidth()
        self.horizontalHeader().setHighlightSections(False)
        self.explain_headings(_HEADINGS.values())
        self.itemChanged.connect(self._on_typed)
        self.itemSelectionChanged.connect(self._on_selected)
        draft.refused.connect(self._on_refusal)
        draft.changed.connect(self._show)
        draft.selection_changed.connect(self._show_selection)

    def copy(self, mark: str = "", whole: bool = False) -> None:
        """The selected cells, or the whole curve with headings. The decimal mark is the computer's own unless given."""
        curve, indexes = self._draft.curve, [] if whole else self.selectedIndexes()
        rows = sorted({index.row() for index in indexes}) or range(len(curve.speed))
        columns = sorted({index.column() for index in indexes}) or range(len(COLUMNS))
        values = [getattr(curve, COLUMNS[column]) for column in columns]
        text = "".join("\t".join(plain_number(each and each[row]) for each in values) + "\n" for row in rows)
        heading = "" if indexes else "\t".join(_HEADINGS.values()) + "\n"
        QGuiApplication.clipboard().setText(heading + text.replace(".", mark or decimal_mark()))

    def paste(self, whole: bool = False) -> None:
        """At the first selected cell."""
        cells = [] if whole else [(index.row(), index.column()) for index in self.selectedIndexes()]
        self._put(PASTE, QGuiApplication.clipboard().text(), *min(cells, default=(0, 0)))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Delete:
            self._draft.delete_selection()
        elif event.key() == Qt.Key.Key_Insert:
            self._draft.add_point_after_selection()
        else:
            super().keyPressEvent(event)

    def closeEditor(self, editor: QWidget, hint: QAbstractItemDelegate.EndEditHint) -> None:
        """Enter goes down a row, as in a spreadsheet, unless the typing was refused."""
        super().closeEditor(editor, hint)
        if hint == QAbstractItemDelegate.EndEditHint.SubmitModelCache and not self._refused:
            self.setCurrentCell(min(self.currentRow() + 1, self.rowCount() - 1), self.currentColumn())
        self._refused = False

    def _put(self, step: str, text: str, row: int, column: int) -> None:
        try:
            cells, note = read_cells(text, COLUMNS[column], self._draft.curve.rated_kw, decimal_mark())
        except InputError as fault:
            return self._draft.refused.emit(str(fault))
        if self._draft.apply(step, lambda curve: with_cells(curve, row, cells)) and note:
            self.noted.emit(note)

    def _on_refusal(self) -> None:
        self._refused = self.state() == QAbstractItemView.State.EditingState

    def _on_typed(self, item: QTableWidgetItem) -> None:
        row, column, text = item.row(), item.column(), item.text()
        with QSignalBlocker(self):
            item.setText(self._texts[row][column])
        self._put("Type into the power curve", text, row, column)

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange and self.rowCount() and self._formula:
            self._grey_scatter()

    def _show(self) -> None:
        """Only cells that differ are set, so that a drag repaints little."""
        curve = self._draft.curve
        texts, formula = _texts(curve), curve.scatter_kw is None
        with QSignalBlocker(self):
            if len(texts) != len(self._texts) or formula != self._formula:
                self.fill(texts)
                if formula:
                    self._grey_scatter()
            else:
                for row, (new, old) in enumerate(zip(texts, self._texts, strict=True)):
                    if new != old:
                        for column, text in enumerate(new):
                            self.cell(row, column).setText(text)
        self._texts, self._formula = texts, formula

    def _grey_scatter(self) -> None:
        grey = QGuiApplication.palette().brush(QPalette.ColorRole.PlaceholderText)
        with QSignalBlocker(self):
            for row in range(self.rowCount()):
                self.cell(row, COLUMNS.index("scatter_kw")).setForeground(grey)

    def _on_selected(self) -> None:
        self._selecting = True
        self._draft.select(index.row() for index in self.selectedIndexes())
        self._selecting = False

    def _show_selection(self) -> None:
        if self._selecting:
            return
        selection, index, flag = QItemSelection(), self.model().index, QItemSelectionModel.SelectionFlag
        for row in self._draft.selected:
            selection.select(index(row, 0), index(row, len(COLUMNS) - 1))
        with QSignalBlocker(self):
            self.selectionModel().select(selection, flag.ClearAndSelect)
            if self._draft.selected:
                self.selectionModel().setCurrentIndex(index(self._draft.selected[0], 1), flag.NoUpdate)


def _texts(curve: PowerCurve) -> list[tuple[str, ...]]:
    columns = []
    for name, places in zip(COLUMNS, _PLACES, strict=True):
        if name == "thrust" and curve.thrust is None:
            columns.append([""] * len(curve.speed))
        else:
            finer = 2 if places == 1 and curve.rated_kw < 100 else 0  # for the kW of a small turbine
            columns.append(list(map(_cell_text, values_of(curve, name).round(places + finer).tolist())))
    return list(zip(*columns, strict=True))
