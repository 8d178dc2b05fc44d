"""Weights under which the concurrent records stand for a whole year, however unevenly they cover it.

The site's speed over the reference's has seasons of its own, so a fit to two summers and one winter is a summer fit.
All limits are judgement.
"""

import numpy as np

from windstudio.core.base.constants import DAY, HOUR, MONTH_DAYS, YEAR_SECONDS
from windstudio.core.base.model import Floats, Mask
from windstudio.core.data.series.averaging import calendar_months
from windstudio.core.models.mcp.pairs import Pairs
from windstudio.core.models.references.campaign import SPARSE_YEAR_MONTHS

_FEWEST_CALENDAR_MONTHS = 9
_WEEK_DAYS = 7
_SHOWS_A_DAY = 6 * HOUR  # of records, since one day's weather is much alike
_MOST_DAYS_PER_DAY = 3  # of the year, for which one measured day may stand
_IN_BALANCE = 0.05  # of a yearly wave; twelve and a half months leave 0.04
_HALF_YEARLY_SIZE = 0.5  # of a half-yearly wave, against the yearly one
_TILTING_STEPS = 40


def days_by_month(pairs: Pairs) -> Floats:
    """The days of weather that each calendar month was measured in, over all years."""
    days, counts = np.unique(_middles(pairs) // DAY, return_counts=True)
    seconds = counts * pairs.step_seconds
    seen = np.maximum(np.minimum(seconds / _SHOWS_A_DAY, 1), seconds / DAY)
    return np.bincount(calendar_months(days * DAY), seen, 12).astype(float)


def unmeasured_months(pairs: Pairs) -> Mask:
    """Which calendar months were measured on under seven days."""
    return days_by_month(pairs) < _WEEK_DAYS


def imbalance_left(pairs: Pairs) -> float:
    """The part of the seasons' swing that the records, as they are weighted, do not average out.

    With b₁ and b₂ that part of a yearly and of a half-yearly sine wave, it is √(b₁² + (b₂/2)²).
    """
    wave = np.exp(2j * np.pi * _middles(pairs) / YEAR_SECONDS)
    yearly, half_yearly = (abs(np.average(each, weights=pairs.weights)) for each in (wave, wave**2))
    return float(np.hypot(yearly, _HALF_YEARLY_SIZE * half_yearly))


def balanced(pairs: Pairs) -> Pairs:
    """With weights that balance the seasons; the same pairs where they are in balance, or too short to be brought so.

    Each calendar month first counts by its length, but no measured day stands for more than three of the year. What
    thin and missing months then lack goes to the months about them: see `_tilted`.
    """
    if pairs.months < SPARSE_YEAR_MONTHS or imbalance_left(pairs) <= _IN_BALANCE:
        return pairs
    days = days_by_month(pairs)
    if np.sum(days >= _WEEK_DAYS) < _FEWEST_CALENDAR_MONTHS:
        return pairs
    middles = _middles(pairs)
    months = calendar_months(middles)
    counts = np.maximum(np.bincount(months, minlength=12), 1)
    angles = 2 * np.pi * middles / YEAR_SECONDS
    cosines, sines = (np.bincount(months, wave(angles), 12) / counts for wave in (np.cos, np.sin))
    weights = (_tilted(cosines, sines, _MOST_DAYS_PER_DAY * days) / counts)[months]
    return pairs.weighted(weights / weights.mean())


def _tilted(cosines: Floats, sines: Floats, most_days: Floats) -> Floats:
    """The days of the year that each calendar month stands for: min(length × exp(a + b cos + c sin), most_days).

    a, b and c are such that the days make a year, in which a yearly sine wave averages out. This is raking with bounds
    (Deville and Särndal 1992). Where every month was well measured, they are nearly zero.
    """
    lengths, logs = np.array(MONTH_DAYS), np.zeros(12)
    days = np.minimum(lengths, most_days)
    for _ in range(_TILTING_STEPS):
        logs += np.log(lengths.sum() / days.sum())
        logs -= 2 * (np.average(cosines, weights=days) * cosines + np.average(sines, weights=days) * sines)
        # The lower bound keeps every month in the fit where no weights can reach a balance.
        days = np.minimum(lengths * np.exp(np.clip(logs, -np.log(_MOST_DAYS_PER_DAY), 2)), most_days)
    return days


def _middles(pairs: Pairs) -> Floats:
    return pairs.starts + pairs.step_seconds / 2
