"""Coverage by month and channel."""

from collections.abc import Sequence

import numpy as np
import pyqtgraph as pg

from windstudio.core.base.model import Floats
from windstudio.gui.plots.plot import Plot
from windstudio.report.colours import BLUE, GREY, ORANGE, RED, SKY

# The least coverage of each colour, in per cent.
_BANDS = (
    (0, GREY, "None"),
    (1e-9, RED, "Under 50%"),
    (50, ORANGE, "50–80%"),
    (80, SKY, "80–95%"),
    (95, BLUE, "95% or more"),
)
_MONTH_STEPS = (1, 2, 3, 6, 12, 24, 60, 120, 240, 600)
_LONGEST_NAME = 40


class CoverageMap(Plot):
    def __init__(self) -> None:
        super().__init__("Coverage by month, after cleaning", "", "")
        self._names: Sequence[str] = ()
        self._months = np.empty(0, "datetime64[M]")
        self._percent: Floats = np.empty((0, 0))
        self.when_made(self._set_up_axes)

    def _set_up_axes(self) -> None:
        self.axes.showGrid(x=False, y=False)
        self.axes.invertY(True)
        self.axes.showAxis("top")  # with many channels, the bottom axis is scrolled out of sight
        self.axes.setMouseEnabled(x=False, y=False)
        self.axes.getAxis("left").setStyle(hideOverlappingLabels=False, textFillLimits=[(0, 2)])

    def show_coverage(self, names: Sequence[str], first_month: str, shares: Floats) -> None:
        """`shares` by [channel, month]."""
        self.clear()
        rows, columns = shares.shape
        self._names, self._percent = names, 100 * shares
        self._months = np.datetime64(first_month, "M") + np.arange(columns)
        band = np.searchsorted([least for least, *_ in _BANDS], self._percent, "right") - 1
        for index, (_, colour, name) in reversed(list(enumerate(_BANDS))):
            self.name(name, colour, "■")
            row, column = np.nonzero(band == index)
            if len(row):
                width = 0.94 if columns <= 48 else 1  # narrower gaps would shimmer
                self.add(pg.BarGraphItem(x=column, y=row, width=width, height=0.88, brush=colour, pen=pg.mkPen(None)))
        every = next((step for step in _MONTH_STEPS if 7 * step >= columns), _MONTH_STEPS[-1])
        marked = np.flatnonzero(self._months.astype(int) % every == 0)
        ticks = [(at, str(self._months[at])[: 4 if every >= 12 else 7]) for at in marked]
        for side in ("top", "bottom"):
            self.axes.getAxis(side).setTicks([ticks])
        labels = [name if len(name) <= _LONGEST_NAME else f"{name[:19]}…{name[-19:]}" for name in names]
        self.axes.getAxis("left").setTicks([list(enumerate(labels))])
        self.axes.getAxis("left").setWidth(max(map(self.fontMetrics().horizontalAdvance, labels)) + 14)
        self.canvas.setMinimumHeight(rows * self.fontMetrics().height() + 56)
        self.frame((-0.5, columns - 0.5), (-0.5, max(rows, 8) - 0.5))

    def _restyle(self) -> None:
        super()._restyle()
        top, bottom = self.axes.getAxis("top"), self.axes.getAxis("bottom")
        top.setPen(bottom.pen())
        top.setTextPen(bottom.textPen())

    def readout(self, x: float, y: float) -> str:
        row, column = round(y), round(x)
        if not (0 <= row < len(self._names) and 0 <= column < len(self._months)):
            return ""
        return f"{self._names[row]}, {self._months[column]}: {self._percent[row, column]:.1f}%"
