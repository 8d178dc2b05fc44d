"""Another series as a witness of the wind: a reference for the site, or the site for a reference."""

from collections.abc import Callable, Sequence
from functools import cached_property

import numpy as np

from windstudio.core.base.constants import DAY, HOUR
from windstudio.core.base.model import Floats, Mask
from windstudio.core.data.series.averaging import Series

# A function, since most series never need their witnesses.
Witnesses = Callable[[], Sequence[Series]]

_SHIFTS = np.arange(-24, 25, 2) * HOUR  # a calm is judged as well with a clock that is an hour off
_SAMPLE_SIZE = 600
_FEWEST_SHARED = 30
_LEAST_CORRELATION = 0.3


class Witness:
    """The speeds of one series, m/s, read on the clock and over the time step of the series that is being judged."""

    def __init__(self, series: Series, step_seconds: int) -> None:
        self._series, self._judged_step = series, step_seconds
        self.step_seconds = series.step_seconds
        self.shift_seconds = 0.0
        self.correlation = 0.0

    @cached_property
    def _totals(self) -> Floats:
        return np.append(0, np.cumsum(self._series.values))

    def during(self, starts: Floats) -> Floats:
        """The mean of its records that overlap the time steps with these starts; NaN where it has none."""
        own, starts = self._series.starts, starts - self.shift_seconds
        first = np.searchsorted(own, starts - self.step_seconds, "right")
        last = np.searchsorted(own, starts + self._judged_step)
        means = (self._totals[last] - self._totals[first]) / np.where(last > first, last - first, np.nan)
        return means.round(6)  # equal speeds must stay equal, whatever the running total has lost

    def spans(self, starts: Floats) -> Mask:
        return (starts >= self._series.starts[0]) & (starts <= self._series.starts[-1])

    def set_clock(self, starts: Floats, speeds: Floats) -> None:
        """Take the shift at which it correlates best with these speeds, judged on an even sample of them."""
        shared = np.flatnonzero(self.spans(starts))
        sample = shared[np.linspace(0, len(shared) - 1, min(len(shared), _SAMPLE_SIZE)).astype(np.intp)]
        shifts = _SHIFTS if self._judged_step < DAY else _SHIFTS[::6]
        scores = [_correlation(self.during(starts[sample] - shift), speeds[sample]) for shift in shifts]
        self.shift_seconds, self.correlation = float(shifts[np.argmax(scores)]), max(scores)


def _correlation(first: Floats, second: Floats) -> float:
    both = np.isfinite(first)
    if both.sum() < _FEWEST_SHARED:
        return 0.0
    first, second = first[both] - first[both].mean(), second[both] - second[both].mean()
    spread = np.sqrt((first @ first) * (second @ second))
    return float(first @ second / spread) if spread > 0 else 0.0


def best_witness(witnesses: Witnesses, starts: Floats, speeds: Floats, step_seconds: int) -> Witness | None:
    """The one that follows these valid speeds best. None where none follows them at all."""
    heard = [Witness(series, step_seconds) for series in witnesses()]
    for witness in heard:
        witness.set_clock(starts, speeds)
    best = max(heard, key=lambda witness: witness.correlation, default=None)
    return best if best and best.correlation >= _LEAST_CORRELATION else None


def no_witnesses() -> Sequence[Series]:
    return ()
