"""Finding the period in which one speed reads unlike another. The limits are judgement."""

import math
from typing import NamedTuple

import numpy as np

from windstudio.core.base.constants import DAY
from windstudio.core.base.model import Floats, Mask
from windstudio.core.models.cleaning.sensors import STEADY_SPEED
from windstudio.core.models.evidence.periods import Period
from windstudio.core.models.references.soundness import CLEAR, robust_scatter

WEEK = 7 * DAY
_YEAR = 365 * DAY
_FEWEST_WEEKS = 3  # in the span, and outside it
_FEWEST_RECORDS = 15


class Departure(NamedTuple):
    """In this `period` one series is `factor` times what the other implies at other times."""

    period: Period
    factor: float


def during(stamps: Floats, *periods: Period) -> Mask:
    inside = np.zeros(len(stamps), dtype=bool)
    for period in periods:
        inside[slice(*np.searchsorted(stamps, period))] = True
    return inside


def log_ratio(one: Floats, other: Floats) -> float:
    """The median of ln(one / other) in steady wind; NaN where there are too few records."""
    windy = (one + other > 2 * STEADY_SPEED) & (one > 0) & (other > 0)
    return float(np.log(np.median(one[windy] / other[windy]))) if windy.sum() >= _FEWEST_RECORDS else math.nan


def departure(stamps: Floats, one: Floats, other: Floats, least: float) -> Departure | None:
    """The span in which the ratio of two speeds (m/s) is most unlike the rest; None if it is not clear.

    Each week gives ln(Σ one / Σ other) in steady wind. The span's median must differ from that of the other weeks
    by more than `least`, and by four times the weeks' scatter. A span that takes in the last week lasts to the end.
    """
    windy = one + other > 2 * STEADY_SPEED
    moments, one, other = stamps[windy], one[windy], other[windy]
    firsts = np.flatnonzero(np.diff(moments // WEEK, prepend=-np.inf))
    if len(firsts) < 2 * _FEWEST_WEEKS:
        return None
    counts = np.diff(firsts, append=len(moments))
    sums = np.array([np.add.reduceat(speeds, firsts) for speeds in (one, other)])
    kept = (4 * counts >= np.median(counts)) & (sums > 0).all(axis=0)
    if kept.sum() < 2 * _FEWEST_WEEKS:
        return None
    ratios = np.log(sums[0, kept] / sums[1, kept])
    span = _most_unlike(ratios)
    inside, outside = ratios[span], np.delete(ratios, span)
    shift = float(np.median(inside) - np.median(outside))
    scatter = robust_scatter(np.concatenate([part - np.median(part) for part in (inside, outside)]))
    if abs(shift) <= max(least, CLEAR * scatter):
        return None
    if counts[kept][span].sum() * np.median(np.diff(moments)) < WEEK:  # a few days may be all of one weather
        return None

    # The running sum of the excess over the ratio halfway between the two levels turns where the level changes.
    excess = np.cumsum(np.sign(shift) * (one - other * math.exp(np.median(outside) + shift / 2)))
    weeks = moments[firsts[kept]]
    start, end = _turn(moments, -excess, weeks[span.start]), stamps[-1] + 1
    if span.stop < len(weeks):
        end = _turn(moments, excess, weeks[span.stop])
    return Departure(Period(start, end), math.exp(shift))


def _turn(moments: Floats, running_sum: Floats, near: float) -> float:
    """The moment after the sum's peak, within a week of `near`."""
    first, last = np.searchsorted(moments, (near - WEEK, near + WEEK))
    first = max(first, 1)
    return float(moments[first + running_sum[first - 1 : last - 1].argmax()])


def _most_unlike(values: Floats) -> slice:
    """The run that gives the best least-squares fit of two levels. A step is named by its later side."""
    count, totals = len(values), np.append(0, np.cumsum(values - values.mean()))
    best = (-1.0, 0, 0)
    for length in range(_FEWEST_WEEKS, count - _FEWEST_WEEKS + 1):
        gains = (totals[length + 1 :] - totals[1:-length]) ** 2 / (length * (count - length))
        best = max(best, (gains.max(), int(gains.argmax()) + 1, length))
    return slice(best[1], best[1] + best[2])


def is_seasonal(stamps: Floats, one: Floats, other: Floats, found: Departure) -> bool:
    """Whether the same weeks of the year before or after show over half of the departure too."""
    start, end = found.period
    inside = during(stamps, found.period)
    other_years = during(stamps, *(Period(start + lag, end + lag) for lag in (-_YEAR, _YEAR))) & ~inside
    rest = ~inside & ~other_years
    shift = log_ratio(one[other_years], other[other_years]) - log_ratio(one[rest], other[rest])
    return shift / math.log(found.factor) > 0.5


def outside(period: Period, whole: Period) -> tuple[Period, ...]:
    """The rest of the record, without a remainder of under a day."""
    parts = Period(whole.start, period.start), Period(period.end, whole.end)
    return tuple(part for part in parts if part.end - part.start >= DAY)
