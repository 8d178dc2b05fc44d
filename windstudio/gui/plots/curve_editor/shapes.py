"""Shapes that are cheap to change: a step of a drag paints only the speeds between which something has moved."""

from collections.abc import Callable
from functools import lru_cache
from itertools import product
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QImage, QPaintEngine, QPainter, QPen, QPolygonF
from PySide6.QtWidgets import QGraphicsItem, QStyleOptionGraphicsItem

from windstudio.core.base.model import Floats

REACH = 9  # pixels that a dot or a line may extend to either side of its speed
_PARTS = 4  # of a pixel, to which a dot is placed
_ANY_CURVE = QRectF(-10, -2e5, 220, 4e5)  # in m/s and kW


class Traced(QGraphicsItem):
    """`moved` is called with the lowest and the highest speed of what has changed, and has that painted."""

    def __init__(self, moved: Callable[[float, float], object]) -> None:
        super().__init__()
        self.x_values: Floats = np.zeros(0)
        self.y_values: Floats = np.zeros(0)
        self._moved = moved
        self.setFlag(QGraphicsItem.GraphicsItemFlag.ItemUsesExtendedStyleOption)

    def trace(self, x: Floats, y: Floats) -> None:
        old_x, old_y = self.x_values, self.y_values
        self.x_values, self.y_values = x, y
        if len(x) != len(old_x):
            spans = [old_x, x]
        elif len(changed := np.flatnonzero((x != old_x) | (y != old_y))):
            near = self._affected(changed)
            spans = [old_x[near], x[near]]
        else:
            return
        speeds = np.concatenate(spans)
        self._moved(float(speeds.min()), float(speeds.max()))

    def boundingRect(self) -> QRectF:
        return _ANY_CURVE

    def _affected(self, changed: Any) -> Any:
        return changed

    def _exposed(self, painter: QPainter, option: QStyleOptionGraphicsItem) -> tuple[float, float]:
        """The speeds that may show in what is being painted."""
        exposed, margin = option.exposedRect, REACH / (abs(painter.transform().m11()) or 1)
        return exposed.left() - margin, exposed.right() + margin


class Shape(Traced):
    """A line through points of rising speed, or the area that any points enclose."""

    def __init__(
        self, moved: Callable[[float, float], object], line: QPen | None = None, fill: QColor | None = None
    ) -> None:
        super().__init__(moved)
        self._pen, self._brush = line or QPen(Qt.PenStyle.NoPen), QBrush(fill) if fill else None
        self._is_dashed = self._pen.style() == Qt.PenStyle.DashLine

    def paint(self, painter: QPainter, option: QStyleOptionGraphicsItem, *_: Any) -> None:
        x, y = self.x_values, self.y_values
        if not len(x):
            return None
        painter.setPen(self._pen)
        if self._brush:
            painter.setBrush(self._brush)
            return painter.drawPolygon(_polygon(x, y))
        if not self._is_dashed:
            first, last = np.searchsorted(x, self._exposed(painter, option))
            x, y = (each[max(first - 1, 0) : last + 1] for each in (x, y))
        painter.drawPolyline(_polygon(x, y))

    def _affected(self, changed: Any) -> Any:
        """A point's neighbours too, and all of a line whose dashes shift."""
        if self._is_dashed:
            return slice(None)
        near = np.concatenate([changed - 1, changed, changed + 1])
        return near % len(self.x_values) if self._brush else near.clip(0, len(self.x_values) - 1)


class Dots(Traced):
    """`size` is in pixels."""

    def __init__(self, moved: Callable[[float, float], object], colour: str, size: float) -> None:
        super().__init__(moved)
        self._discs = ("#ffffff", size + 2), (colour, size)
        self.setZValue(size)

    def paint(self, painter: QPainter, option: QStyleOptionGraphicsItem, *_: Any) -> None:
        shown = slice(*np.searchsorted(self.x_values, self._exposed(painter, option)))
        if shown.start == shown.stop:
            return
        to_pixels = painter.transform()
        xs = to_pixels.m11() * self.x_values[shown] + to_pixels.dx()
        ys = (to_pixels.m22() * self.y_values[shown] + to_pixels.dy()).clip(-1e6, 1e6)
        painter.resetTransform()
        if painter.paintEngine().type() != QPaintEngine.Type.Raster:  # a picture takes no bitmap made for the screen
            for (colour, size), (x, y) in product(self._discs, zip(xs, ys, strict=True)):
                _paint_disc(painter, colour, size, x, y)
            return
        ratio = painter.device().devicePixelRatioF()
        pixels, parts = np.divmod(np.rint(np.column_stack([xs, ys]) * ratio * _PARTS).astype(int), _PARTS)
        for colour, size in self._discs:
            corners = (pixels - _half_width(size * ratio)) / ratio
            for corner, (across, down) in zip(corners.tolist(), parts.tolist(), strict=True):
                painter.drawImage(QPointF(*corner), _disc(colour, size * ratio, across, down, ratio))


def _half_width(size: float) -> int:
    """Of the image of a disc, in the screen's own pixels."""
    return int(size / 2) + 3


def _paint_disc(painter: QPainter, colour: str, size: float, x: float, y: float) -> None:
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor(colour))
    painter.drawEllipse(QPointF(x, y), size / 2, size / 2)


@lru_cache(maxsize=512)
def _disc(colour: str, size: float, across: int, down: int, ratio: float) -> QImage:
    """In the screen's own pixels, so many parts of one off the image's middle."""
    middle = _half_width(size)
    image = QImage(2 * middle, 2 * middle, QImage.Format.Format_ARGB32_Premultiplied)
    image.fill(Qt.GlobalColor.transparent)
    with QPainter(image) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        _paint_disc(painter, colour, size, middle + across / _PARTS, middle + down / _PARTS)
    image.setDevicePixelRatio(ratio)
    return image


def _polygon(x: Floats, y: Floats) -> QPolygonF:
    return pg.functions.arrayToQPolygonF(x, y) if len(x) else QPolygonF()
