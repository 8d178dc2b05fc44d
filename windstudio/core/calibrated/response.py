"""Annual energy against errors in the wind, as a table: an error acts before the power curve, yet costs little."""

import math
from collections.abc import Callable
from typing import Self

import numpy as np

from windstudio.core.energy.deterministic import HOURS_A_YEAR
from windstudio.core.model import Array, Floats, Result
from windstudio.core.series.averaging import Series
from windstudio.core.series.seasons import season_weights

_BIN = 0.05  # m/s
_LEVELS = np.linspace(-1, 1, 101)  # ln of a factor on all speeds
_SHAPES = np.linspace(-0.6, 0.6, 9)  # ln of a factor on their spread about the mean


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


class Response:
    def __init__(self, wind: WindBins, power: Callable[[Floats], Floats]) -> None:
        stretched = np.maximum(wind.mean + np.exp(_SHAPES)[:, None] * (wind.speeds - wind.mean), 0)
        self._table = power(np.exp(_LEVELS)[:, None, None] * stretched) @ wind.shares * HOURS_A_YEAR / 1000

    def energy(self, level: Floats, shape: Floats) -> Floats:
        """MWh a year, bilinear in the table."""
        (row, down), (column, across) = _cell(level, _LEVELS), _cell(shape, _SHAPES)
        first, flat = row * len(_SHAPES) + column, self._table.ravel()
        upper, lower = (
            flat.take(start) * (1 - across) + flat.take(start + 1) * across for start in (first, first + len(_SHAPES))
        )
        return upper + down * (lower - upper)

    def elasticities(self) -> tuple[float, float]:
        """The relative change of energy for one of the mean speed, and for one of the spread."""
        step = 0.04
        low, high, narrow, wide = self.energy(np.array([-step, step, 0, 0]), np.array([0, 0, -step, step]))
        if not min(low, high, narrow, wide) > 0:
            return 0.0, 0.0
        return math.log(high / low) / (2 * step), math.log(wide / narrow) / (2 * step)


def _cell(values: Floats, grid: Floats) -> tuple[np.ndarray, Floats]:
    place = np.clip((values - grid[0]) / (grid[1] - grid[0]), 0, len(grid) - 1 - 1e-9)
    whole = place.astype(np.intp)
    return whole, place - whole
