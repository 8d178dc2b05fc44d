"""A series: the numbers as the file gave them, and the layers over them."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from windstudio.core.base.constants import HOUR
from windstudio.core.base.model import Floats, Mask
from windstudio.core.data.series.description import Description
from windstudio.core.data.series.units import UNITS

Stamps = NDArray[np.datetime64]


@dataclass(frozen=True, eq=False)
class Records:
    """Raw rows, never altered.

    `stamps` are datetime64[s] on the file's own clock, ascending; a stamp may repeat. `columns` are
    float64 in the file's own units, with NaN for a missing value.
    """

    stamps: Stamps
    columns: Mapping[str, Floats]

    def __post_init__(self) -> None:
        if self.stamps.dtype != "datetime64[s]" or not (self.stamps[1:] >= self.stamps[:-1]).all():
            raise ValueError("stamps must be ascending datetime64[s]")
        if any(column.shape != self.stamps.shape for column in self.columns.values()):
            raise ValueError("each column needs one value a stamp")

    def __len__(self) -> int:
        return len(self.stamps)

    @cached_property
    def step_seconds(self) -> int:
        """The commonest gap between stamps; an hour where there is only one stamp."""
        gaps = np.diff(self.stamps).astype(np.int64)
        lengths, counts = np.unique(gaps[gaps > 0], return_counts=True)
        return int(lengths[counts.argmax()]) if len(lengths) else HOUR

    @cached_property
    def digest(self) -> str:
        digest = hashlib.sha256(np.ascontiguousarray(self.stamps).view(np.int64).data)
        for name, column in self.columns.items():
            digest.update(name.encode())
            digest.update(np.ascontiguousarray(column).data)
        return digest.hexdigest()


@dataclass(frozen=True)
class Dataset:
    records: Records
    description: Description

    @property
    def name(self) -> str:
        return self.description.name

    def described(self, **changes: Any) -> "Dataset":
        return Dataset(self.records, self.description.changed(**changes))

    @cached_property
    def fingerprint(self) -> str:
        return self.records.digest + hashlib.sha256(self.description.model_dump_json().encode()).hexdigest()

    @property
    def stamp_lag(self) -> np.timedelta64:
        """How long after the start of its interval a record is stamped."""
        share = {"start": 0, "middle": 0.5, "end": 1}[self.description.clock.stamps]
        return np.timedelta64(int(share * self.records.step_seconds), "s")

    @cached_property
    def starts(self) -> Stamps:
        """The start of each record's interval, on the file's own clock."""
        return self.records.stamps - self.stamp_lag if self.stamp_lag else self.records.stamps

    @cached_property
    def live_counts(self) -> dict[str, int]:
        """By channel, as far as `selection` has counted them: each choice of a sensor asks again."""
        return {}

    def values(self, name: str) -> Floats:
        """A channel in the product's units and as calibrated, before any cleaning."""
        channel = self.description.channel(name)
        scale, offset = UNITS[channel.quantity][channel.unit]
        values = self.records.columns[channel.name] * scale + offset
        for calibration in channel.calibrations:
            rows = calibration.rows(self.records.stamps)
            values[rows] = calibration.corrected(values[rows])
        return values

    def flagged(self, name: str) -> Mask:
        """Which records of a channel lie in a flagged period."""
        mask = np.zeros(len(self.records), dtype=bool)
        for flag in self.description.flags:
            if name in flag.channels:
                period = np.array([flag.start, flag.end], dtype="datetime64[s]")
                mask[slice(*np.searchsorted(self.records.stamps, period))] = True
        return mask
