"""The sortable table of the models' scores."""

import math

from PySide6.QtCore import QItemSelectionModel, Signal
from PySide6.QtWidgets import QAbstractItemView, QHeaderView

from windstudio.core.models.fitting.comparison import Comparison, Fit
from windstudio.core.models.fitting.families import MODELS
from windstudio.core.stats.distributions.settings import ModelName
from windstudio.gui.widgets.table import Table
from windstudio.gui.widgets.text import tooltip
from windstudio.report.rows.wind import SCORES, score_cells

_TEXT_COLUMNS = 2
_USUALLY_DRAWN: tuple[ModelName, ...] = ("rayleigh", "weibull", "gaussian_mixture", "weibull_gpd")


class ScoreTable(Table):
    """A click on a heading sorts, best first, and a second click reverses. The selected rows are the ones drawn."""

    picked = Signal()

    def __init__(self) -> None:
        super().__init__(["Model", "Parameters", *(score.title for score in SCORES)], _TEXT_COLUMNS)
        self.setAccessibleName("Comparison of the models")
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.names: list[ModelName] = list(MODELS)
        self._comparison: Comparison | None = None
        self._in_use: ModelName | None = None
        self._column, self._reversed = 0, False
        header = self.horizontalHeader()
        header.setHighlightSections(False)
        header.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        header.sectionPressed.disconnect()  # Qt would select the column
        header.sectionClicked.connect(self._sort)
        self.explain_headings((score.tip for score in SCORES), _TEXT_COLUMNS)
        self.itemSelectionChanged.connect(self.picked)

    @property
    def selected(self) -> list[ModelName]:
        return [self.names[index.row()] for index in self.selectionModel().selectedRows()]

    def drawn(self, comparison: Comparison) -> list[ModelName]:
        usual = [name for name in comparison.fits if name in _USUALLY_DRAWN or name == comparison.best]
        return [name for name in self.selected if name in comparison.fits] if self.selected else usual

    def show_scores(self, comparison: Comparison, in_use: ModelName | None) -> None:
        self._comparison, self._in_use, selected = comparison, in_use, self.selected
        fitted = sorted(comparison.fits, key=lambda name: self._key(comparison.fits[name]))
        self.names = [*(fitted[::-1] if self._reversed else fitted), *(n for n in MODELS if n not in fitted)]
        self.blockSignals(True)
        self.clearSelection()
        self.clearSpans()
        self.fill([self._cells(comparison, name) for name in self.names])
        self._fit_columns()
        flag = QItemSelectionModel.SelectionFlag
        for row, name in enumerate(self.names):
            self._explain(row, comparison, name)
            if name in selected:
                self.selectionModel().select(self.model().index(row, 0), flag.Select | flag.Rows)
        self.blockSignals(False)

    def resizeEvent(self, event: object) -> None:
        super().resizeEvent(event)  # type: ignore[arg-type]
        self._fit_columns()

    def _fit_columns(self) -> None:
        """Each as wide as its figures, with an equal part of what is left. A reason spans, so it does not count."""
        rows = [row for row, name in enumerate(self.names) if self._comparison and name in self._comparison.fits]
        widths = []
        for column in range(self.columnCount()):
            items = [self.horizontalHeaderItem(column), *(self.item(row, column) for row in rows)]
            items += [self.item(row, 0) for row in range(self.rowCount()) if column == 0]
            widths.append(12 + max(self.fontMetrics().horizontalAdvance(item.text()) for item in items if item))
        spare = max(self.viewport().width() - sum(widths), 0) // len(widths)
        for column, width in enumerate(widths):
            self.setColumnWidth(column, width + spare)
        bar = self.horizontalScrollBar().sizeHint().height() if sum(widths) > self.viewport().width() else 0
        frame = 2 * self.frameWidth() + self.horizontalHeader().sizeHint().height()
        self.setFixedHeight(frame + self.verticalHeader().length() + bar)

    def _key(self, fit: Fit) -> float:
        if self._column < _TEXT_COLUMNS:
            return fit.free_parameters if self._column else 0
        field = SCORES[self._column - _TEXT_COLUMNS].field
        if (value := getattr(fit, field)) is None:
            return math.inf
        if field.endswith("_error"):
            return float(abs(value))
        return float(-value if field.endswith("_improvement") else value)

    def _sort(self, column: int) -> None:
        self._column, self._reversed = column, column == self._column and not self._reversed
        for index, title in enumerate(("Model", "Parameters", *(score.title for score in SCORES))):
            arrow = (" ▾" if self._reversed else " ▴") if index == column else ""
            self.heading(index).setText(title + arrow)
        if self._comparison:
            self.show_scores(self._comparison, self._in_use)

    def _cells(self, comparison: Comparison, name: ModelName) -> list[str]:
        title = MODELS[name].title + (" ★" if name == comparison.best else "") + (" ✓" if name == self._in_use else "")
        if name not in comparison.fits:
            return [title, comparison.refused.get(name, "Fitting…"), *[""] * len(SCORES)]
        return [title, *map(str, score_cells(comparison, name))]

    def _explain(self, row: int, comparison: Comparison, name: ModelName) -> None:
        if name not in comparison.fits:
            return self.setSpan(row, 1, 1, self.columnCount() - 1)
        fit = comparison.fits[name]
        tips = {
            1: ", ".join(f"{key.replace('_', ' ')} {value:.4g}" for key, value in fit.distribution.parameters.items()),
            2: f"p = {fit.ks_p:.2g} over all records, and {fit.effective_ks_p:.2g} at the effective sample size.",
            5: f"By MAE: {fit.mae_improvement:z.0%}.",
            6: f"At the effective sample size: {fit.effective_bic:,.1f}.",
        }
        for column, tip in tips.items():
            self.cell(row, column).setToolTip(tooltip(tip))
