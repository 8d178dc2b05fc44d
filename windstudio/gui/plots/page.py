"""A page that takes what is painted for the screen, and hands it on fit for a sharp image or an SVG file.

Painted straight, lines would stay one pixel thin at any sharpness, and an SVG would get the data's own units to six
digits, which is too few for a time axis.
"""

from collections.abc import Iterable
from typing import Any

from PySide6.QtCore import QPointF, QRectF, QSize, Qt
from PySide6.QtGui import (
    QFontInfo,
    QImage,
    QPaintDevice,
    QPaintEngine,
    QPainter,
    QPainterPath,
    QPixmap,
    QPolygonF,
    QTextItem,
)

_PIECE = 32  # points


class _InPixels(QPaintEngine):
    def __init__(self, target: QPainter) -> None:
        super().__init__(QPaintEngine.PaintEngineFeature.AllFeatures)
        self._target = target
        self._clip: QRectF | None = None

    def begin(self, device: QPaintDevice) -> bool:
        return True

    def end(self) -> bool:
        return True

    def type(self) -> QPaintEngine.Type:
        return QPaintEngine.Type.User

    def updateState(self, state: Any) -> None:
        """The state is read from the painter when something is drawn."""

    def drawPath(self, path: QPainterPath) -> None:
        self._draw(path, filled=True)

    def drawPolygon(self, points: Iterable[Any], mode: QPaintEngine.PolygonDrawMode) -> None:
        path, closed = QPainterPath(), mode != QPaintEngine.PolygonDrawMode.PolylineMode
        path.addPolygon(QPolygonF([QPointF(point) for point in points]))
        if closed:
            path.closeSubpath()
        self._draw(path, filled=closed)

    def drawTextItem(self, at: Any, item: QTextItem) -> None:
        target = self._prepared(transformed=True)
        target.setPen(self.painter().pen())
        font = item.font()
        font.setFamily(QFontInfo(font).family())  # other programs do not know Qt's aliases
        target.setFont(font)
        target.drawText(at, item.text())

    def drawPixmap(self, place: Any, pixmap: QPixmap | QImage, part: Any) -> None:
        self._prepared(transformed=True).drawPixmap(QRectF(place), QPixmap(pixmap), QRectF(part))

    def _draw(self, path: QPainterPath, filled: bool) -> None:
        source, target = self.painter(), self._prepared(transformed=False)
        pen, transform = source.pen(), source.transform()
        scale = 1 if pen.isCosmetic() else abs(transform.determinant()) ** 0.5
        pen.setWidthF(scale * pen.widthF() or 1)
        pen.setCosmetic(False)
        target.setPen(pen)
        target.setBrush(source.brush() if filled else Qt.BrushStyle.NoBrush)
        path = transform.map(path)
        if target.brush().style() != Qt.BrushStyle.NoBrush or pen.style() != Qt.PenStyle.SolidLine:
            return target.drawPath(path)
        for line in path.toSubpathPolygons():  # a long, jagged line takes seconds to draw whole
            for start in range(0, line.size() - 1, _PIECE):
                target.drawPolyline(line.mid(start, _PIECE + 1))

    def _prepared(self, transformed: bool) -> QPainter:
        source, target = self.painter(), self._target
        target.resetTransform()
        clip = source.transform().mapRect(source.clipBoundingRect()) if source.hasClipping() else None
        if clip != self._clip:
            self._clip = clip
            target.setClipRect(clip or QRectF(), Qt.ClipOperation.ReplaceClip if clip else Qt.ClipOperation.NoClip)
        target.setOpacity(source.opacity())
        if transformed:
            target.setTransform(source.transform())
        return target


class Page(QPaintDevice):
    def __init__(self, target: QPainter, size: QSize, dots_per_inch: int) -> None:
        super().__init__()
        self._engine = _InPixels(target)
        metric = QPaintDevice.PaintDeviceMetric
        self._metrics = {
            metric.PdmWidth: size.width(),
            metric.PdmHeight: size.height(),
            metric.PdmDepth: 32,
            metric.PdmDevicePixelRatioScaled: int(self.devicePixelRatioFScale()),
        } | dict.fromkeys(
            (metric.PdmDpiX, metric.PdmDpiY, metric.PdmPhysicalDpiX, metric.PdmPhysicalDpiY), dots_per_inch
        )

    def paintEngine(self) -> QPaintEngine:
        return self._engine

    def metric(self, metric: QPaintDevice.PaintDeviceMetric) -> int:
        return self._metrics.get(metric, 1)
