"""Periods of a series: their records, flagging them, and cutting one out of flags or decisions."""

from collections.abc import Iterable, Sequence
from datetime import datetime
from typing import NamedTuple, TypeVar

import numpy as np

from windstudio.core.data.series.dataset import Dataset
from windstudio.core.data.series.description import Decision, Description, Flag

Mark = TypeVar("Mark", Flag, Decision)


class Period(NamedTuple):
    """From `start` up to but not including `end`, in the file's own stamps."""

    start: datetime
    end: datetime
    records: int


def rows_between(dataset: Dataset, start: datetime, end: datetime) -> slice:
    """The records stamped from `start` up to but not including `end`."""
    return slice(*np.searchsorted(dataset.records.stamps, np.array([start, end], dtype="datetime64[s]")).tolist())


def period_between(dataset: Dataset, first: float, last: float) -> Period | None:
    """Of the records whose intervals start within these seconds since 1970; None if there is none."""
    starts, stamps = dataset.starts.view(np.int64), dataset.records.stamps
    low, high = np.searchsorted(starts, [int(np.ceil(first)), int(np.floor(last)) + 1])
    if high <= low:
        return None
    end = min([stamps[high - 1] + np.timedelta64(dataset.records.step_seconds, "s"), *stamps[high : high + 1]])
    return Period(stamps[low].item(), end.item(), int(high - low))


def with_flag(description: Description, period: Period, channels: Sequence[str], reason: str) -> Description:
    flag = Flag(channels=tuple(channels), start=period.start, end=period.end, reason=reason)
    return description.changed(flags=tuple(dict.fromkeys([*description.flags, flag])))


def without_flags(description: Description, period: Period, channels: Sequence[str]) -> Description:
    """What a flag covers outside the period, or on other channels, stays flagged."""
    return description.changed(flags=cut_out(description.flags, channels, period.start, period.end))


def cut_out(marks: Iterable[Mark], channels: Sequence[str], start: datetime, end: datetime) -> tuple[Mark, ...]:
    """What is left of flags or decisions outside a period, or on other channels."""
    left = []
    for mark in marks:
        freed = tuple(name for name in mark.channels if name in channels)
        if not freed or mark.end <= start or mark.start >= end:
            left.append(mark)
            continue
        parts = (
            mark.changed(channels=tuple(name for name in mark.channels if name not in freed)),
            mark.changed(channels=freed, end=start),
            mark.changed(channels=freed, start=end),
        )
        left += [part for part in parts if part.channels and part.start < part.end]
    return tuple(left)
