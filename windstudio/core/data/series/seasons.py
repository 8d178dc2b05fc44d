"""How evenly a series covers the seasons."""

import numpy as np

from windstudio.core.base.constants import MONTH, MONTH_DAYS, YEAR_SECONDS
from windstudio.core.base.model import Floats, Mask
from windstudio.core.data.series.averaging import Series, calendar_months

_LEAST_OF_MONTH = MONTH / 4


def imbalance(starts: Floats, weights: Floats | None = None) -> float:
    """The part of a yearly sine wave that these times do not average out: 1 for a day, and 0 for whole years."""
    angle = 2 * np.pi * starts / YEAR_SECONDS
    return float(np.hypot(np.average(np.cos(angle), weights=weights), np.average(np.sin(angle), weights=weights)))


def seconds_by_month(series: Series) -> Floats:
    """The time that each calendar month has data for."""
    return np.bincount(calendar_months(series.starts), series.durations, 12).astype(float)


def thin_months(series: Series) -> Mask:
    """Which calendar months have under a week of data."""
    return seconds_by_month(series) < _LEAST_OF_MONTH


def season_weights(series: Series) -> Floats:
    """Weights that sum to one. Where each calendar month has a week of data, each counts by its length."""
    months, durations = calendar_months(series.starts), series.durations
    seconds = np.bincount(months, durations, 12)
    if seconds.min() >= _LEAST_OF_MONTH:
        durations = durations * (np.array(MONTH_DAYS) / seconds)[months]
    return durations / durations.sum()
