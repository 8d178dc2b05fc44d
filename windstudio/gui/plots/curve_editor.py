"""A power curve whose points drag."""

from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt, Signal

from windstudio.core.errors import InputError
from windstudio.core.turbine.curve import PowerCurve
from windstudio.gui.plots.plot import Plot, pen
from windstudio.gui.theme import BLUE, ORANGE

_LEAST_GAP = 0.01  # m/s between neighbours


class _Handles(pg.ScatterPlotItem):
    dragged = Signal(int, float, float, bool)  # the point, its speed and power, and whether it was let go

    def __init__(self) -> None:
        super().__init__(size=11, pen=pen("#ffffff", 1), brush=BLUE, hoverable=True, hoverBrush=ORANGE, tip=None)
        self._held = 0

    def mouseDragEvent(self, event: Any) -> None:
        if event.isStart():
            under = self.pointsAt(event.buttonDownPos())
            if event.button() != Qt.MouseButton.LeftButton or not len(under):
                return event.ignore()
            self._held = under[0].index()
        event.accept()
        self.dragged.emit(self._held, event.pos().x(), event.pos().y(), event.isFinish())


class CurveEditor(Plot):
    """Emits `edited` once a drag, on release. Points cannot cross or go negative."""

    edited = Signal(object)

    def __init__(self) -> None:
        super().__init__("Power curve", "Wind speed at the hub, m/s", "Power, kW")
        self._curve: PowerCurve | None = None
        self._line = self.line(np.empty(0), np.empty(0), BLUE, "Drag a point to change the curve")
        self._handles = self.add(_Handles())
        self._handles.dragged.connect(self._on_drag)

    def show_curve(self, curve: PowerCurve) -> None:
        self._draw(curve)
        self.frame((-0.5, curve.speed[-1] + 2), (-0.04 * curve.rated_kw, 1.15 * curve.rated_kw))

    def _draw(self, curve: PowerCurve) -> None:
        self._curve = curve
        self._line.setData([curve.speed[0], *curve.speed, curve.speed[-1]], [0, *curve.power_kw, 0])
        self._handles.setData(curve.speed, curve.power_kw)

    def _on_drag(self, index: int, speed: float, power: float, released: bool) -> None:
        assert self._curve
        speeds = self._curve.speed
        lowest = speeds[index - 1] + _LEAST_GAP if index else 0
        highest = speeds[index + 1] - _LEAST_GAP if index + 1 < len(speeds) else np.inf
        try:
            self._draw(
                self._curve.with_point(index, round(min(max(speed, lowest), highest), 2), round(max(power, 0), 1))
            )
        except InputError:
            self._draw(self._curve)  # past a limit of the curve, the point stays where it last was
        if released:
            self.edited.emit(self._curve)
