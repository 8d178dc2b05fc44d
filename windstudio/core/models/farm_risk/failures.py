"""Turbine outages, as the compound Poisson process of D'Amico, Petroni and Prattico.

In each failure class a running turbine fails at the rate λ, per year, and a repair takes a Poisson number of whole days
with the mean μ. They give no unit for μ: days are our reading, and so is the pause of failures during a repair.
"""

import math
from collections.abc import Sequence

import numpy as np

from windstudio.core.base.constants import YEAR_DAYS
from windstudio.core.models.energy.outages import Outages, split_by_year
from windstudio.core.models.farm_risk.settings import FailureClass


def unavailability(classes: Sequence[FailureClass]) -> float:
    """The long-run share of time in repair: Σλμ days of it for each year of running."""
    days = sum(each.rate * each.repair_days for each in classes)
    return days / (YEAR_DAYS + days)


def failures_a_year(classes: Sequence[FailureClass]) -> float:
    """Of one turbine, which cannot fail during a repair."""
    return sum(each.rate for each in classes) * (1 - unavailability(classes))


def draw_outages(classes: Sequence[FailureClass], units: int, years: int, rng: np.random.Generator) -> Outages:
    """For so many independent turbines. They start in the steady state, so that the first year is like the rest."""
    rates, repair_days = np.array([[each.rate, each.repair_days] for each in classes]).reshape(-1, 2).T
    horizon = years * YEAR_DAYS
    running_from = np.zeros(units)  # the day on which each turbine's latest repair ends

    down = np.flatnonzero(rng.random(units) < unavailability(classes))
    kinds = np.zeros(0, dtype=np.intp)
    if len(down):  # a repair met at a random moment is length-biased: 1 + Poisson
        kinds = rng.choice(len(rates), len(down), p=rates * repair_days / (rates @ repair_days))
        running_from[down] = (1 + rng.poisson(repair_days[kinds])) * rng.random(len(down))
    parts = [(down, kinds, np.zeros(len(down)), running_from[down])]

    # The expected number of failures is drawn at once, then smaller batches for turbines still short of the horizon.
    batch = math.ceil(failures_a_year(classes) * years) + 1
    while rates.sum() > 1e-12 and len(running := np.flatnonzero(running_from < horizon)):
        shape = (len(running), batch)
        kinds = rng.choice(len(rates), shape, p=rates / rates.sum())
        repairs = rng.poisson(repair_days[kinds])
        days_to_failure = rng.exponential(YEAR_DAYS / rates.sum(), shape)
        ends = running_from[running, None] + np.cumsum(days_to_failure + repairs, axis=1)
        starts = ends - repairs
        running_from[running] = ends[:, -1]
        inside = starts < horizon
        parts.append((running[np.nonzero(inside)[0]], kinds[inside], starts[inside], ends[inside]))
        batch = math.isqrt(batch) + 2
    unit, kind, start, end = map(np.concatenate, zip(*parts, strict=True))
    return split_by_year(unit, kind, start, end, years)
