"""The long-term wind by speed and by whole degree. A wake is a few degrees wide, so sectors would misjudge it."""

import numpy as np
from numpy.typing import NDArray

from windstudio.core.base.constants import HOUR
from windstudio.core.base.model import Floats
from windstudio.core.data.series.averaging import Series
from windstudio.core.data.series.dataset import Dataset
from windstudio.core.data.series.directions import sector_of
from windstudio.core.data.series.selection import cleaned_series
from windstudio.core.data.wind_bins import WindBins

DEGREES = np.arange(360.0)
_CLASS_WIDTH = 0.5  # m/s; speeds within a class share a rose
_FAVOURED = 0.002  # of the time; a direction that is read to 0.1° holds 0.0003 on average
_FEWEST_POINTS, _MANY_POINTS, _COARSEST = 3, 6, 45  # of a compass, and ° between them
# Judgement.
_FEWEST_CONCURRENT = 200  # records
_SPEED_CLASSES = 6  # with as many concurrent records in each
_ALIKE, _NEXT_NEAREST = 2.5, 5  # ° to either side, and so many records beyond
_SAME_DIRECTION = 0.05  # °


def with_recorded_directions(wind: WindBins, speeds: Floats, directions: Floats, weights: Floats) -> WindBins:
    """Each speed of `wind` is shared among the degrees as the records of that speed are.

    Directions that were recorded in steps, such as 10° or the points of the compass, are spread over their step.
    Otherwise a row of turbines would lose all or nothing, by whether it lies on a step.
    """
    known = np.isfinite(directions)
    speeds, directions, weights = speeds[known], directions[known], weights[known]
    seen, classes = np.unique((speeds / _CLASS_WIDTH).astype(np.intp), return_inverse=True)
    cells = sector_of(directions, len(DEGREES)) * len(seen) + classes
    counted = np.bincount(cells, weights, len(DEGREES) * len(seen)).reshape(len(DEGREES), -1)
    roses = _spread(counted.astype(float), _recorded_step(directions, weights))
    nearest = np.abs(wind.speeds[:, None] / _CLASS_WIDTH - (seen + 0.5)).argmin(axis=1)
    by_degree = (roses / roses.sum(axis=0))[:, nearest] * wind.shares
    return wind.model_copy(update={"directions": DEGREES, "by_direction": by_degree})


def with_the_sites_scatter(
    long_term: Series, predicted: Floats, measured: Series, by_the_vane: Floats
) -> tuple[Floats, Floats]:
    """A change of speed (m/s) and a direction (°) for each long-term record, such that their rose is the site's.

    `predicted` are the reference's directions, turned by the mean veer. That misses how the terrain gathers the wind
    and speeds it up, and a row's wake loss can be off by a quarter. So each record takes the misses of a concurrent one
    with a like predicted direction and speed: its own, if it was measured. With few of those, `predicted` stands.
    """
    middles = measured.starts + measured.step_seconds / 2
    rows = np.searchsorted(long_term.starts, middles, side="right") - 1
    is_concurrent = (rows >= 0) & (middles < long_term.starts[rows] + long_term.step_seconds)
    is_concurrent &= np.isfinite(predicted[rows] + by_the_vane)
    rows, seen = rows[is_concurrent], by_the_vane[is_concurrent]
    if len(rows) < _FEWEST_CONCURRENT or (np.abs((seen - predicted[rows] + 180) % 360 - 180) < _SAME_DIRECTION).all():
        return np.zeros(len(predicted)), predicted
    seen = seen + _recorded_step(seen, np.ones(len(seen))) * (_even_shares(len(seen)) - 0.5)
    edges = np.quantile(long_term.values[rows], np.arange(1, _SPEED_CLASSES) / _SPEED_CLASSES)
    classes, lender = np.searchsorted(edges, long_term.values), np.zeros(len(predicted), dtype=np.intp)
    for speed_class in np.unique(classes):
        takers, alike = (classes == speed_class) & np.isfinite(predicted), classes[rows] == speed_class
        lenders = np.flatnonzero(alike | (alike.sum() < _NEXT_NEAREST))
        lender[takers] = lenders[_near_in_direction(predicted[takers], predicted[rows[lenders]])]
    if measured.step_seconds >= long_term.step_seconds:
        lender[rows] = np.arange(len(rows))
    faster = measured.values[is_concurrent] - long_term.values[rows]
    return faster[lender], (predicted + (seen - predicted[rows])[lender]) % 360


def _near_in_direction(wanted: Floats, offered: Floats) -> NDArray[np.intp]:
    """For each wanted direction, the place of an offered one near it. All of those get their turn."""
    order = np.argsort(offered % 360, kind="stable")
    round_the_circle = np.concatenate([offered[order] % 360 + turn for turn in (-360, 0, 360)])
    first = np.searchsorted(round_the_circle, wanted - _ALIKE) - _NEXT_NEAREST
    last = np.searchsorted(round_the_circle, wanted + _ALIKE) + _NEXT_NEAREST
    shares = np.empty(len(wanted))
    shares[np.argsort(wanted, kind="stable")] = _even_shares(len(wanted))
    return order[np.floor(first + (last - first) * shares).astype(np.intp) % len(order)]


def _even_shares(count: int) -> Floats:
    """From 0 to 1, with any run of them evenly spread: the steps of the golden ratio. They need no seed."""
    return np.asarray(np.arange(count) * (np.sqrt(5) - 1) / 2 % 1)


def fine_enough_for_a_rose(measured: Series, site: Dataset, channel: str) -> Series:
    """A campaign that was averaged to a reference's days goes back to hours, since a day's mean direction blurs."""
    if measured.step_seconds <= HOUR:
        return measured
    own = cleaned_series(site, channel)
    hours = own.averaged(HOUR) if own.step_seconds < HOUR else own
    return hours if len(hours) > len(measured) else measured


def by_whole_degrees(wind: WindBins) -> WindBins:
    """Each sector of a wind climate is shared evenly among the degrees that it holds."""
    if wind.directions is None or wind.by_direction is None:
        return wind
    sectors = sector_of(DEGREES - wind.directions[0], len(wind.directions))
    by_degree = wind.by_direction[sectors] / np.bincount(sectors)[sectors, None]
    return wind.model_copy(update={"directions": DEGREES, "by_direction": by_degree, "spread_from_sectors": True})


def _recorded_step(directions: Floats, weights: Floats) -> float:
    """° between the few readings that hold most of the time, or 0 where there are no such readings."""
    shares = np.bincount(np.rint(10 * directions).astype(np.intp) % 3600, weights) / weights.sum()
    favoured = np.flatnonzero(shares > _FAVOURED)
    if len(favoured) < _FEWEST_POINTS or shares[favoured].sum() < 0.5:
        return 0.0
    step = float(np.median(np.diff(favoured, append=favoured[0] + 3600))) / 10
    # A trade wind fills only a few points, but those are next to each other.
    return min(step, _COARSEST) if len(favoured) >= _MANY_POINTS or step <= _COARSEST else 0.0


def _spread(roses: Floats, width: float) -> Floats:
    """A running mean over so many degrees, round the circle."""
    if width <= 1:
        return roses
    apart = np.abs((DEGREES[:, None] - DEGREES + 180) % 360 - 180)
    return np.clip((width + 1) / 2 - apart, 0, 1) @ roses / width
