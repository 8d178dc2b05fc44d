"""Stretches of consecutive records."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from windstudio.core.base.constants import HOUR
from windstudio.core.base.model import Floats, Mask
from windstudio.core.data.series.dataset import Records

_CHANCE = 1e-12  # of a run of repeats in good data; tiny, as steady weather makes repeats cluster
_FEWEST_REPEATS, _MOST_REPEATS = 6, 200


class Runs:
    """Runs of one value. Missing values belong to no run, and do not end one."""

    def __init__(self, values: NDArray[Any]) -> None:
        self._valid = ~np.isnan(values)
        kept = values[self._valid]
        self._firsts = np.flatnonzero(np.append(True, kept[1:] != kept[:-1])[: len(kept)])
        self.values = kept[self._firsts]
        self.lengths = np.diff(self._firsts, append=len(kept))

    @property
    def resolution(self) -> float:
        """The least difference between two values; 0 where there are too few to tell."""
        steps = np.diff(np.unique(self.values))
        return float(steps.min()) if len(steps) > 1 else 0.0

    def count(self, mask: Mask) -> NDArray[np.intp]:
        """How many records of each run the mask holds."""
        return np.add.reduceat(mask[self._valid], self._firsts, dtype=np.intp)

    def records(self, chosen: Mask) -> Mask:
        mask = np.zeros(len(self._valid), dtype=bool)
        mask[self._valid] = np.repeat(chosen, self.lengths)
        return mask

    def beyond_chance(self, among: Mask | slice = slice(None)) -> int:
        """A length of run that rounding alone does not explain: n with pⁿ = 10⁻¹², held within 6 to 200 records.

        p is the share of the records of these runs that repeat the value before.
        """
        lengths = np.minimum(self.lengths[among], _MOST_REPEATS // 10)  # a fault must not excuse itself
        repeats = 1 - len(lengths) / max(lengths.sum(), 1)
        needed = math.log(_CHANCE) / math.log(repeats) if 0 < repeats < 1 else 0
        return min(max(math.ceil(needed), _FEWEST_REPEATS), _MOST_REPEATS)


def records_in(hours: float, records: Records) -> int:
    return math.ceil(hours * HOUR / records.step_seconds)


def near(mask: Mask, records: Records, hours_before: float, hours_after: float) -> Mask:
    """The records from so long before a marked one until so long after it."""
    seconds: Floats = records.stamps.astype(float)
    marked = np.concatenate([[-np.inf], seconds[mask], [np.inf]])
    passed = np.cumsum(mask)
    return (seconds - marked[passed] <= hours_after * HOUR) | (marked[passed + 1] - seconds <= hours_before * HOUR)
