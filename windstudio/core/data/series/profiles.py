"""Coverage and means by month and by hour of the day."""

import numpy as np
from numpy.typing import NDArray

from windstudio.core.base.constants import DAY, HOUR
from windstudio.core.base.model import Floats, Mask
from windstudio.core.data.series.dataset import Dataset
from windstudio.core.data.series.units import Quantity


class Calendar:
    """Where each record's interval starts, on the file's own clock. `months` run from the first to the last."""

    def __init__(self, dataset: Dataset) -> None:
        seconds, self._step = dataset.starts.astype(np.int64), dataset.records.step_seconds
        first, last = dataset.starts[[0, -1]].astype("datetime64[M]")
        bounds = np.arange(first, last + 2)
        edges = bounds.astype("datetime64[s]").astype(np.int64)
        self.months = bounds[:-1]
        self._month = np.searchsorted(edges, seconds, "right") - 1
        self._month_of_year = (self.months.astype(np.int64) % 12)[self._month]
        self._hour = seconds % DAY // HOUR
        self._slot = (seconds - seconds[0]) // self._step
        self._possible = np.diff(np.clip(-((seconds[0] - edges) // self._step), 0, self._slot[-1] + 1))

    def coverage(self, valid: Mask) -> tuple[float, Floats]:
        """The share of the time steps from the first record to the last that hold a value: in all, and by month."""
        once = np.diff(self._slot[valid], prepend=-1) > 0
        counts = np.bincount(self._month[valid][once], minlength=len(self.months))
        return float(counts.sum() / self._possible.sum()), np.minimum(counts / np.maximum(self._possible, 1), 1)

    def profiles(self, values: Floats, quantity: Quantity) -> tuple[Floats, Floats]:
        """Means by hour from midnight, and by month from January, with NaN where there is no value."""
        valid = np.isfinite(values)
        groups = ((self._hour[valid], 24), (self._month_of_year[valid], 12))
        if quantity is Quantity.DIRECTION:
            angle = np.radians(values[valid])
            east, north = np.sin(angle), np.cos(angle)
            daily, monthly = (np.degrees(np.arctan2(_means(east, *g), _means(north, *g))) % 360 for g in groups)
        else:
            daily, monthly = (_means(values[valid], *group) for group in groups)
        return daily, monthly


def _means(values: Floats, group: NDArray[np.integer], groups: int) -> Floats:
    counts = np.bincount(group, minlength=groups)
    return np.bincount(group, values, groups) / np.where(counts, counts, np.nan)
