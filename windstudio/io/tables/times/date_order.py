"""Deciding, for a whole file, whether its dates give the day or the month first."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from windstudio.core.base.errors import InputError
from windstudio.core.base.model import Floats
from windstudio.io.tables.times.dates import DateOrder

# The months' lengths alone make a year of monthly steps irregular by about 0.3.
_CLEAR_MARGIN = 1.0
_BACKWARD_STEP = 3.0
_IMPOSSIBLE_DATE = 5.0
_MOST_MISTYPED = 0.02  # of the dates


class Decision(NamedTuple):
    order: DateOrder | None
    rival: DateOrder | None = None
    """Another order that fits as well, and gives other dates."""


def decide_order(readings: Mapping[DateOrder | None, Floats], chosen: DateOrder | None, name: str) -> Decision:
    """The user's choice, or else the order under which the dates exist and the steps are most regular."""
    if None in readings:
        return Decision(None)
    possible = np.logical_or.reduce([np.isfinite(seconds) for seconds in readings.values()]).sum()
    impossible = {order: int(possible - np.isfinite(seconds).sum()) for order, seconds in readings.items()}
    fitting = [order for order in readings if impossible[order] <= _MOST_MISTYPED * possible]
    if chosen:
        if chosen not in fitting:
            raise InputError(
                f"The dates of {name} are not {chosen}: {impossible[chosen]:,} would not exist.", "series.date_order"
            )
        return Decision(chosen)
    if not fitting:
        raise InputError(f"{name} mixes day-first and month-first dates. Write them all in one order.")
    cost = {order: _irregularity(readings[order]) + _IMPOSSIBLE_DATE * impossible[order] for order in fitting}
    best, *close = (order for order in fitting if cost[order] <= min(cost.values()) + _CLEAR_MARGIN)
    rivals = (order for order in close if not np.array_equal(readings[order], readings[best], equal_nan=True))
    return Decision(best, next(rivals, None))


def _irregularity(seconds: Floats) -> float:
    steps = np.diff(seconds[np.isfinite(seconds)])
    steps = steps[steps != 0]
    if not len(steps):
        return 0.0
    lengths = np.log(np.abs(steps))
    against_the_flow = min(np.count_nonzero(steps > 0), np.count_nonzero(steps < 0))
    return float(np.abs(lengths - np.median(lengths)).sum() + _BACKWARD_STEP * against_the_flow)
