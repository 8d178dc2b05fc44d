"""From a farm's energy to money. Nothing here is simulated, so a new price or debt shows at once."""

from typing import NamedTuple

import numpy as np

from windstudio.core.base.model import Floats
from windstudio.core.models.farm_risk.energy import FarmEnergy
from windstudio.core.models.farm_risk.settings import MoneySettings


class Spread(NamedTuple):
    """`value_at_risk` and `expected_shortfall` are distances below the mean."""

    mean: float
    std: float
    p50: float
    p90: float
    value_at_risk: float
    expected_shortfall: float

    @classmethod
    def of(cls, values: Floats, confidence: float) -> "Spread":
        """At 95%: down to the value that 95% exceed, and down to the mean of the worst 5%."""
        mean, rising = float(values.mean()), np.sort(values, axis=None)
        p50, p90, edge = np.percentile(rising, [50, 10, 100 - confidence]).tolist()
        # The draw on the edge of the worst share counts in part.
        weights = np.clip(len(rising) * (1 - confidence / 100) - np.arange(len(rising)), 0, 1)
        worst = float(np.average(rising, weights=weights))
        std = float(rising.std(ddof=1)) if len(rising) > 1 else 0.0
        return cls(mean, std, p50, p90, mean - edge, mean - worst)


def revenue(mwh: float, money: MoneySettings) -> float:
    """The price is that of a kWh. Nothing is discounted."""
    return mwh * 1000 * money.price


def missed_payments(energy: FarmEnergy, money: MoneySettings) -> tuple[list[float], float] | None:
    """The chance that revenue falls short of the debt payment in each year, and in one year or more."""
    if money.debt is None:
        return None
    missed = energy.mwh * revenue(1, money) < money.debt
    return missed.mean(axis=1).tolist(), float(missed.any(axis=0).mean())


class Difference(NamedTuple):
    """MWh a year over a plain Weibull with no failures. `sampling` is the Monte Carlo error that is left."""

    tail: float
    failures: float
    sampling: float
    total: float

    @classmethod
    def of(cls, energy: FarmEnergy) -> "Difference":
        tail, total = energy.faultless_mwh - energy.weibull_mwh, energy.annual.mean - energy.weibull_mwh
        return cls(tail, 0 - energy.lost_mwh, total - tail + energy.lost_mwh, total)
