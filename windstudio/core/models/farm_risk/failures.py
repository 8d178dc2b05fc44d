"""Outages. A running turbine fails as a Poisson process, and a repair takes a Poisson number of whole days."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from windstudio.core.base.model import Floats
from windstudio.core.models.farm_risk.settings import FailureClass

YEAR_DAYS = 365.25
Indices = NDArray[np.intp]


class Outages(NamedTuple):
    """Each lies within one `year`, from day `start` to day `end` of it. One that is not `fresh` began earlier."""

    unit: Indices
    kind: Indices
    year: Indices
    start: Floats
    end: Floats
    fresh: NDArray[np.bool_]


def unavailability(classes: Sequence[FailureClass]) -> float:
    """The long-run share of time in repair: Σλμ days of it for each year of running."""
    days = sum(each.rate * each.repair_days for each in classes)
    return days / (YEAR_DAYS + days)


def failures_a_year(classes: Sequence[FailureClass]) -> float:
    """Of one turbine, which cannot fail during a repair."""
    return sum(each.rate for each in classes) * (1 - unavailability(classes))


def draw_outages(classes: Sequence[FailureClass], units: int, years: int, rng: np.random.Generator) -> Outages:
    """For so many independent turbines. They start in the steady state, so that the first year is like the rest."""
    rates, days = np.array([[each.rate, each.repair_days] for each in classes]).reshape(-1, 2).T
    horizon, clock = years * YEAR_DAYS, np.zeros(units)
    down = np.flatnonzero(rng.random(units) < unavailability(classes))
    kinds = np.zeros(0, dtype=np.intp)
    if len(down):  # a repair met at a random moment is length-biased: 1 + Poisson
        kinds = rng.choice(len(rates), len(down), p=rates * days / (rates @ days))
        clock[down] = (1 + rng.poisson(days[kinds])) * rng.random(len(down))
    parts = [(down, kinds, np.zeros(len(down)), clock[down])]
    batch = math.ceil(failures_a_year(classes) * years) + 1
    while rates.sum() > 1e-12 and len(running := np.flatnonzero(clock < horizon)):
        shape = (len(running), batch)
        kinds = rng.choice(len(rates), shape, p=rates / rates.sum())
        repairs = rng.poisson(days[kinds])
        ends = clock[running, None] + np.cumsum(rng.exponential(YEAR_DAYS / rates.sum(), shape) + repairs, axis=1)
        starts, clock[running] = ends - repairs, ends[:, -1]
        inside = starts < horizon
        parts.append((running[np.nonzero(inside)[0]], kinds[inside], starts[inside], ends[inside]))
        batch = math.isqrt(batch) + 2
    unit, kind, start, end = map(np.concatenate, zip(*parts, strict=True))
    return _by_year(unit, kind, start, end, years)


def _by_year(unit: Indices, kind: Indices, start: Floats, end: Floats, years: int) -> Outages:
    first, last = (np.minimum(days / YEAR_DAYS, years - 1).astype(np.intp) for days in (start, end))
    pieces = last - first + 1
    whole = np.repeat(np.arange(len(unit)), pieces)
    later = np.arange(len(whole)) - (np.cumsum(pieces) - pieces)[whole]
    year = first[whole] + later
    start, end = (np.clip(days[whole] - year * YEAR_DAYS, 0, YEAR_DAYS) for days in (start, end))
    return Outages(unit[whole], kind[whole], year, start, end, start > 0)
