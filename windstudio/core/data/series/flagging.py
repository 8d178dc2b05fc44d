"""Flagging and unflagging a period that was picked on a plot."""

from collections.abc import Sequence
from datetime import datetime
from typing import NamedTuple

import numpy as np

from windstudio.core.data.series.dataset import Dataset
from windstudio.core.data.series.description import Description, Flag


class Period(NamedTuple):
    """From `start` up to but not including `end`, in the file's own stamps."""

    start: datetime
    end: datetime
    records: int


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
    flags = []
    for flag in description.flags:
        freed = tuple(name for name in flag.channels if name in channels)
        if not freed or flag.end <= period.start or flag.start >= period.end:
            flags.append(flag)
            continue
        parts = (
            flag.changed(channels=tuple(name for name in flag.channels if name not in freed)),
            flag.changed(channels=freed, end=period.start),
            flag.changed(channels=freed, start=period.end),
        )
        flags += [part for part in parts if part.channels and part.start < part.end]
    return description.changed(flags=tuple(flags))
