"""Periods of a series, and the edits that flag them."""

from collections.abc import Iterable
from datetime import datetime
from typing import NamedTuple

import numpy as np

from windstudio.core.base.remedies import Edit
from windstudio.core.data.series.dataset import Dataset
from windstudio.core.data.series.description import Flag


class Period(NamedTuple):
    """From `start` up to but not including `end`, in seconds since 1970 by a file's own stamps."""

    start: float
    end: float

    @property
    def moments(self) -> tuple[datetime, datetime]:
        start, end = np.array(self).astype("datetime64[s]").tolist()
        return start, end

    def __str__(self) -> str:
        first, last = np.array([self.start, self.end - 1]).astype("datetime64[s]").astype("datetime64[D]")
        return f"{first} to {last}"


def whole_record(dataset: Dataset) -> Period:
    first, last = dataset.records.stamps[[0, -1]].astype(np.int64).tolist()
    return Period(first, last + dataset.records.step_seconds)


def flagging(dataset: Dataset, channels: Iterable[str], periods: Iterable[Period], reason: str) -> tuple[Edit, ...]:
    names = tuple(channels)
    flags = (Flag(channels=names, start=each.moments[0], end=each.moments[1], reason=reason) for each in periods)
    return tuple(
        Edit(series=dataset.name, path="flags", value=flag.model_dump(mode="json"), append=True) for flag in flags
    )
