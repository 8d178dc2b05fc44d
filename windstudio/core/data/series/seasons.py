"""How evenly a series covers the seasons."""

import numpy as np

from windstudio.core.base.constants import MONTH, MONTH_DAYS, YEAR_SECONDS
from windstudio.core.base.model import Floats, Mask
from windstudio.core.base.remembering import read_only, remembered
from windstudio.core.data.series.averaging import Series, calendar_months

_LEAST_OF_MONTH = MONTH / 4


def imbalance(starts: Floats, weights: Floats | None = None) -> float:
    """The part of a yearly sine wave that these times do not average out: 1 for a day, and 0 for whole years."""
    angle = 2 * np.pi * starts / YEAR_SECONDS
    return float(np.hypot(np.average(np.cos(angle), weights=weights), np.average(np.sin(angle), weights=weights)))


def seconds_by_month(series: Series) -> Floats:
    """The time that each calendar month has data for."""
    return _by_season(series.starts, series.step_seconds)[0]


def thin_months(series: Series) -> Mask:
    """Which calendar months have under a week of data."""
    return seconds_by_month(series) < _LEAST_OF_MONTH


def season_weights(series: Series) -> Floats:
    """Weights that sum to one. Where each calendar month has a week of data, each counts by its length."""
    return _by_season(series.starts, series.step_seconds)[1]


@remembered(2)
def _by_season(starts: Floats, step_seconds: int) -> tuple[Floats, Floats]:
    """Both go by the times alone, which the reference, the sensor and the hub mostly share."""
    months = calendar_months(starts)
    durations = Series(starts=starts, values=starts, step_seconds=step_seconds).durations
    seconds = np.bincount(months, durations, 12).astype(float)
    if seconds.min() >= _LEAST_OF_MONTH:
        durations = durations * (np.array(MONTH_DAYS) / seconds)[months]
    return read_only(seconds), read_only(durations / (durations.sum() or 1))
