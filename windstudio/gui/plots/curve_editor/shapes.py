"""Shapes that are cheap to change. pyqtgraph's own work out their bounds anew at each step of a drag."""

from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF
from PySide6.QtWidgets import QGraphicsItem, QGraphicsPathItem

from windstudio.core.base.model import Floats


class Shape(QGraphicsPathItem):
    """A line through points, or the area that they enclose."""

    def __init__(self, line: QPen | None = None, fill: QColor | None = None) -> None:
        super().__init__()
        self.setPen(line or QPen(Qt.PenStyle.NoPen))
        if fill:
            self.setBrush(fill)

    def trace(self, x: Floats, y: Floats) -> None:
        self.setPath(pg.arrayToQPath(x, y, finiteCheck=False))


class Dots(QGraphicsItem):
    """`size` is in pixels."""

    def __init__(self, colour: str, size: float) -> None:
        super().__init__()
        self._points = QPolygonF()
        self._pens = [pg.mkPen("#ffffff", width=size + 2), pg.mkPen(colour, width=size)]
        for each in self._pens:
            each.setCapStyle(Qt.PenCapStyle.RoundCap)
        self.setZValue(size)

    def place(self, x: Floats, y: Floats) -> None:
        self._points = pg.functions.arrayToQPolygonF(x, y) if len(x) else QPolygonF()
        self.update()

    def boundingRect(self) -> QRectF:
        return QRectF(-10, -2e5, 220, 4e5)  # any curve, in m/s and kW

    def paint(self, painter: QPainter, *_: Any) -> None:
        points = painter.transform().map(self._points)
        painter.resetTransform()
        for each in self._pens:
            painter.setPen(each)
            painter.drawPoints(points)
