"""The distribution of the mean annual energy production (AEP) over a horizon."""

import math

import numpy as np

from windstudio.core.base.model import Array, Result

HORIZONS = (1, 10, 20)  # years
LEVELS = (1, 5, 10, 25, 50, 75, 90, 95, 99)  # the P-values that are reported: chances of exceedance, %


class EnergyDraws(Result):
    """Equally likely values, MWh a year. A deterministic result has just one."""

    mwh: Array

    @property
    def mean(self) -> float:
        return float(self.mwh.mean())

    @property
    def std(self) -> float:
        return float(self.mwh.std(ddof=1)) if len(self.mwh) > 1 else 0.0

    def exceeded(self, percent: float) -> float:
        """The value exceeded with this probability: `exceeded(90)` is P90."""
        place = (len(self.mwh) - 1) * (100 - percent) / 100  # as np.percentile, which is several times slower
        pair = np.sort(self.mwh)[int(place) : int(place) + 2]
        return float(pair[0] + (pair[-1] - pair[0]) * (place % 1))

    def error(self, percent: float) -> float:
        """The Monte Carlo standard error of that value, for independent draws.

        The share of n draws above a fixed value is binomial, with a standard deviation of √(p(1−p)/n). The slope of
        the exceedance curve, taken over two of those each way, turns that into MWh.
        """
        deviation = math.sqrt(percent * (100 - percent) / len(self.mwh))
        low, high = max(percent - 2 * deviation, 0), min(percent + 2 * deviation, 100)
        return deviation * (self.exceeded(low) - self.exceeded(high)) / (high - low)

    def chance_below(self, mwh: float) -> float:
        return float(np.mean(self.mwh < mwh))
