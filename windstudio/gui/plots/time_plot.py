"""Channels against time, fluid at any length."""

from typing import Any

import numpy as np
import pyqtgraph as pg

from windstudio.core.model import Floats
from windstudio.gui.plots.plot import Plot, pen


def envelope(
    seconds: Floats, values: Floats, step: float, span: tuple[float, float], pixels: int
) -> tuple[Floats, Floats]:
    """What shows of a series within a span: each pixel's lowest and highest value, with NaN at the gaps."""
    first, last = np.searchsorted(seconds, span)
    part = slice(max(first - 1, 0), last + 1)
    seconds, values = seconds[part], values[part]
    if len(seconds) > 2 * pixels:
        step = max(step, (seconds[-1] - seconds[0]) / pixels)
        starts = np.unique(np.searchsorted(seconds, np.arange(seconds[0], seconds[-1], step)))
        values = np.column_stack([np.fmin.reduceat(values, starts), np.fmax.reduceat(values, starts)]).ravel()
        seconds = np.repeat(seconds[starts], 2)
    gaps = np.flatnonzero(np.diff(seconds) > 2.5 * step) + 1
    return np.insert(seconds, gaps, seconds[gaps]), np.insert(values, gaps, np.nan)


class TimePlot(Plot):
    """The wheel zooms in time only; the values fit themselves to what is in view."""

    def __init__(self, title: str, y_label: str) -> None:
        super().__init__(title, "", y_label, pg.DateAxisItem(utcOffset=0))
        self._traces: list[tuple[Any, Floats, Floats, float]] = []
        self.axes.setMouseEnabled(x=True, y=False)
        self.axes.vb.sigXRangeChanged.connect(self._redraw)
        self.axes.vb.sigResized.connect(self._redraw)

    def clear(self) -> None:
        self._traces.clear()
        super().clear()

    def trace(self, seconds: Floats, values: Floats, step: float, colour: str, name: str) -> None:
        """`seconds` since 1970, rising; `values` with NaN where there is none."""
        self.name(name, colour, "━")
        self._traces.append((self.add(pg.PlotCurveItem(pen=pen(colour, 1), connect="finite")), seconds, values, step))
        self._redraw()

    def readout(self, x: float, y: float) -> str:
        return f"{str(np.datetime64(int(x), 's'))[:-3].replace('T', ' ')},  {y:.4g}"

    def _redraw(self) -> None:
        span, pixels = self.axes.vb.viewRange()[0], max(int(self.axes.vb.width()), 200)
        for curve, seconds, values, step in self._traces:
            x, y = envelope(seconds, values, step, span, pixels)
            curve.setData(*((x, y) if np.isfinite(y).any() else ([], [])), connect="finite")
