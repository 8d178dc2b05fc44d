"""A cleaned channel on a time plot: its line, its flags, its filled values, and what hovering says of a record."""

from collections.abc import Sequence
from functools import cached_property, partial
from itertools import cycle
from typing import NamedTuple

import numpy as np

from windstudio.core.base.model import Floats
from windstudio.core.models.cleaning.clean import Cleaned
from windstudio.core.models.cleaning.ledger import Reason
from windstudio.gui.plots.time_plot import TimePlot, time_text
from windstudio.report.colours import BLUE, GREEN, GREY, ORANGE, RED


class Look(NamedTuple):
    colour: str
    symbol: str
    size: float = 7


# Lines are cool and flags are warm. Each flag also has a shape, for those who cannot tell the colours apart.
_LINES = (BLUE, GREY, "#7f6fd8", "#2aa7a7", "#8c9a2b")
LOOKS = {
    Reason.FLAGGED: Look(RED, "o", 6),
    Reason.RANGE: Look("#e8352e", "x", 9),
    Reason.STUCK: Look("#b5763c", "s", 6),
    Reason.SPIKE: Look("#f0592b", "t1", 10),
    Reason.ICING: Look("#ec2fa0", "d", 10),
    Reason.STOPPED: Look("#e8352e", "t", 8),
    Reason.SHADOW: Look(ORANGE, "o", 3),
}
FILLED = "Filled"
_OF_ANOTHER_SERIES = "#6fa51f"
_IN_REVIEW = 0.7  # of a mark's size


class Trace:
    """One channel. `shift_seconds` moves it onto another series' clock. Another series' trace has a `title`."""

    def __init__(
        self, cleaned: Cleaned, channel: str, shift_seconds: float = 0, name: str = "", title: str = ""
    ) -> None:
        self._cleaned, self._channel, self.name, self.title = cleaned, channel, name or channel, title
        self.seconds = cleaned.raw.starts.view(np.int64) + float(shift_seconds)
        self.step = cleaned.raw.records.step_seconds
        self._unit = cleaned.dataset.description.channel(channel).quantity.unit
        nothing = np.zeros(len(self.seconds), dtype=bool)
        self._reasons = cleaned.reasons.get(channel, nothing.view(np.uint8))  # a merged channel has none
        self._filled = cleaned.filled.get(channel, nothing)

    @cached_property
    def _read(self) -> Floats:
        """Before cleaning, in the product's units."""
        cleaned = self._cleaned
        return (cleaned.raw if self._channel in cleaned.reasons else cleaned.measured).values(self._channel)

    def draw(self, plot: TimePlot, colour: str, z: float, under_review: Reason | None) -> None:
        if under_review is None:
            values = self._cleaned.measured.values(self._channel)
        elif under_review is Reason.RANGE:
            values = self._read
        else:  # a missing code would flatten all else
            values = np.where(self._reasons == Reason.RANGE.value, np.nan, self._read)
        plot.trace(self.seconds, values, self.step, colour, self.title or self.name, z)

    def mark(self, plot: TimePlot, in_review: bool) -> None:
        """In a review the marks are smaller, so that the lines show between them, and tower shadow has none."""
        rows = np.flatnonzero(self._reasons)
        for reason, (colour, symbol, size) in LOOKS.items():
            own = rows[self._reasons[rows] == reason.value]
            if len(own) and not (in_review and reason is Reason.SHADOW):
                in_scale, size = reason is not Reason.RANGE, size * (_IN_REVIEW if in_review else 1)
                plot.dots(self.seconds[own], self._read[own], colour, reason.label, in_scale, symbol, size)
        if len(rows := np.flatnonzero(self._filled)):
            estimates = self._cleaned.dataset.records.columns[self._channel]
            plot.dots(self.seconds[rows], estimates[rows], GREEN, FILLED, symbol="ring", size=5)

    def nearest(self, seconds: float) -> int:
        after = min(int(np.searchsorted(self.seconds, seconds)), len(self.seconds) - 1)
        return min(max(after - 1, 0), after, key=lambda row: abs(self.seconds[row] - seconds))

    def text_at(self, seconds: float) -> str:
        """Of the record whose interval holds this time."""
        row = int(np.searchsorted(self.seconds, seconds, "right")) - 1
        if row < 0 or seconds >= self.seconds[row] + self.step:
            return f"{self.name}: no record"
        parts = [self._amount(self._read[row])]
        if self._reasons[row]:
            parts.append(Reason(self._reasons[row]).label)
        if self._filled[row]:
            parts.append(f"filled with {self._amount(self._cleaned.dataset.records.columns[self._channel][row], 4)}")
        return f"{self.name}: {', '.join(parts)}"

    def _amount(self, value: float, digits: int = 6) -> str:
        unit = self._unit if self._unit in ("", "°") else f" {self._unit}"
        return "missing" if np.isnan(value) else f"{value:.{digits}g}{unit}"


def draw_traces(plot: TimePlot, traces: Sequence[Trace], under_review: Reason | None = None) -> None:
    """The first trace lies on top. While a rule is `under_review`, the lines run through the flagged values too."""
    for place, (trace, colour) in enumerate(zip(traces, cycle(_LINES))):
        trace.draw(plot, _OF_ANOTHER_SERIES if trace.title else colour, 0.5 if trace.title else -place, under_review)
    for trace in traces:
        trace.mark(plot, under_review is not None)
    plot.record_at = partial(_record_at, traces)


def _record_at(traces: Sequence[Trace], seconds: float, near: float) -> tuple[float, str] | None:
    for trace in traces:
        time = float(trace.seconds[trace.nearest(seconds)])
        if abs(time - seconds) <= max(near, trace.step):
            return time, "\n".join([time_text(time), *(each.text_at(time) for each in traces)])
    return None
