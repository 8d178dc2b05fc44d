"""Values as colours, and the bar that explains them."""

import math
from dataclasses import dataclass
from functools import cache
from typing import Self

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QColor, QLinearGradient

from windstudio.core.base.model import Floats
from windstudio.gui.plots.map.sheet import MARGIN, Sheet
from windstudio.gui.plots.map.viewport import multiples, round_step

# Colours as "#rrggbb" or "#aarrggbb", evenly spaced. Lightness runs one way in each, so no hue needs telling apart.
Ramp = tuple[str, ...]
# Van der Walt and Smith's viridis, without the darkest end, which a dark ground would swallow.
VIRIDIS: Ramp = ("#482878", "#3e4989", "#31688e", "#26828e", "#1f9e89", "#35b779", "#6ece58", "#b5de2b", "#fde725")
_BAR_WIDTH, _DISC_PITCH = 170, 11  # pixels


@dataclass(frozen=True)
class ColourScale:
    """`title` names the quantity and its unit. A value past either end takes the end's colour.

    A scale that is `of_symbols` shows as a row of discs, so that it is not taken for one of the ground.
    """

    title: str
    low: float
    high: float
    ramp: Ramp = VIRIDIS
    of_symbols: bool = False

    @classmethod
    def spanning(cls, title: str, values: Floats, least_span: float, ramp: Ramp = VIRIDIS) -> Self:
        """`least_span` keeps a trifling difference from taking all the colours."""
        span = max(float(np.ptp(values)), least_span)
        low = max(float(values.min() + values.max() - span) / 2, min(float(values.min()), 0))
        return cls(title, low, low + span, ramp)

    def colours(self, values: Floats, levels: int = 256) -> NDArray[np.uint32]:
        """As 0xAARRGGBB, and clear for NaN."""
        level = np.rint(np.clip((values - self.low) / (self.high - self.low), 0, 1) * (levels - 1))
        return np.asarray(_table(self.ramp, levels)[np.nan_to_num(level, nan=levels).astype(np.intp)])

    def ticks(self) -> dict[float, str]:
        """Round values, as close together as their figures can be written."""
        step = round_step((self.high - self.low) / (3.3 if self.high >= 10_000 else 4 if self.high >= 1000 else 5.5))
        while len(values := multiples(step, self.low, self.high)) < 2:
            step = round_step(step / 2.5)
        places = max(0, -math.floor(math.log10(step)))
        return {value: f"{value:z,.{places}f}".replace("-", "−") for value in values.tolist()}


@cache
def _table(ramp: Ramp, levels: int) -> NDArray[np.uint32]:
    """The last entry, past the levels, is clear."""
    stops = np.array([QColor(each).getRgb() for each in ramp])
    places = np.linspace(0, len(stops) - 1, levels)
    channels = np.rint([np.interp(places, np.arange(len(stops)), each) for each in stops.T]).astype(np.uint32)
    return np.append(channels[3] << 24 | channels[0] << 16 | channels[1] << 8 | channels[2], np.uint32(0))


def paint_colour_bars(sheet: Sheet, scales: list[ColourScale]) -> None:
    """One above the other, on a card in the lower right corner."""
    if not scales:
        return
    frame, pitch = sheet.view.frame, 2 * sheet.line_height + 18
    width = max(_BAR_WIDTH, *(sheet.width_of(scale.title) for scale in scales))
    box = QRectF(0, 0, width + 20, pitch * len(scales) + 4)
    box.translate(frame.right() - MARGIN - box.width() - 1, frame.bottom() - MARGIN - box.height())
    sheet.card(box)
    for row, scale in enumerate(scales):
        _paint_bar(sheet, scale, round(box.left() + 10), box.top() + row * pitch + 4, width)


def _paint_gradient(sheet: Sheet, scale: ColourScale, bar: QRectF) -> None:
    gradient = QLinearGradient(bar.topLeft(), bar.topRight())
    for place, colour in enumerate(scale.ramp):
        gradient.setColorAt(place / (len(scale.ramp) - 1), QColor(colour))
    sheet.painter.fillRect(bar, gradient)
    sheet.use(sheet.theme.line).drawRect(bar)


def _paint_discs(sheet: Sheet, scale: ColourScale, bar: QRectF) -> None:
    count = int(bar.width() // _DISC_PITCH)
    shares = (np.arange(count) + 0.5) / count
    for share, rgba in zip(shares, scale.colours(scale.low + shares * (scale.high - scale.low)).tolist(), strict=True):
        centre = QPointF(bar.left() + share * bar.width(), bar.center().y() - 0.5)
        sheet.use(sheet.theme.muted, QColor.fromRgba(rgba), 0.6).drawEllipse(centre, 4.5, 4.5)


def _paint_bar(sheet: Sheet, scale: ColourScale, left: float, top: float, width: float) -> None:
    sheet.write(scale.title, left, top + sheet.line_height / 2)
    bar = QRectF(left + 0.5, round(top + sheet.line_height) + 2.5, round(width), 8)
    (_paint_discs if scale.of_symbols else _paint_gradient)(sheet, scale, bar)
    taken = -math.inf  # up to here by the last figure
    for value, text in scale.ticks().items():
        x, half = bar.left() + round(width * (value - scale.low) / (scale.high - scale.low)), sheet.width_of(text) / 2
        sheet.use(sheet.theme.muted).drawLine(QLineF(x, bar.bottom(), x, bar.bottom() + 3))
        middle = min(max(x, bar.left() + half - 6), bar.right() - half + 6)
        if middle - half >= taken + 4:
            sheet.write(text, middle, bar.bottom() + 3 + sheet.line_height / 2, sheet.theme.muted, align=0.5)
            taken = middle + half
