"""The long-term wind as a table of frequencies."""

from collections.abc import Callable
from typing import Self

import numpy as np

from windstudio.core.base.constants import HOURS_A_YEAR
from windstudio.core.base.model import Array, Floats, Result
from windstudio.core.data.series.averaging import Series
from windstudio.core.data.series.seasons import season_weights

_BIN = 0.05  # m/s


class WindBins(Result):
    """The mean speed (m/s) in each narrow bin that has any, and its share of the time, with the seasons in balance."""

    speeds: Array
    shares: Array

    @classmethod
    def of(cls, series: Series) -> Self:
        weights, bins = season_weights(series), (np.minimum(series.values, 100) / _BIN).astype(np.intp)
        shares, sums = np.bincount(bins, weights), np.bincount(bins, weights * series.values)
        return cls(speeds=sums[shares > 0] / shares[shares > 0], shares=shares[shares > 0])

    @property
    def mean(self) -> float:
        return float(self.speeds @ self.shares)

    def energy(self, power: Callable[[Floats], Floats]) -> float:
        """MWh a year, for a curve in kW."""
        return float(power(self.speeds) @ self.shares) * HOURS_A_YEAR / 1000
