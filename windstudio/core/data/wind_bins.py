"""The long-term wind as a table of frequencies by speed and direction: the form in which it meets the power curve."""

from collections.abc import Callable
from typing import Self

import numpy as np
from numpy.typing import NDArray

from windstudio.core.base.constants import HOURS_A_YEAR
from windstudio.core.base.model import Array, Floats, Result
from windstudio.core.data.series.averaging import Series
from windstudio.core.data.series.directions import sector_of
from windstudio.core.data.series.seasons import season_weights
from windstudio.core.data.turbine import HIGHEST_SPEED
from windstudio.core.data.wind_climate import WindClimate

_BIN = 0.05  # m/s
_DIRECTIONS = 72
_DIRECTION_BIN = 360 / _DIRECTIONS  # °; the first begins at north, so that whole bins make up the usual sectors


class WindBins(Result):
    """`speeds` is the mean (m/s) in each narrow bin that has any, and `shares` its share of the time.

    `by_direction[direction, bin]` splits `shares` among equal sectors centred on `directions`, ° from north. Both are
    None where no direction is known: none is ever made up.
    Those that were `spread_from_sectors` have the degree on each line in the later sector, and go back the same way.
    """

    speeds: Array
    shares: Array
    directions: Array | None = None
    by_direction: Array | None = None
    spread_from_sectors: bool = False

    @classmethod
    def of(cls, series: Series, directions: Floats | None = None) -> Self:
        """With the seasons in balance. Records with no direction are spread like the others of their speed."""
        weights = season_weights(series)
        bins, speeds, shares = _binned(series.values, weights)
        if directions is None or not (known := np.isfinite(directions)).any():
            return cls(speeds=speeds, shares=shares)
        cells = sector_of(directions[known] - _DIRECTION_BIN / 2, _DIRECTIONS) * len(speeds) + bins[known]
        seen = np.bincount(cells, weights[known], _DIRECTIONS * len(speeds)).reshape(_DIRECTIONS, -1)
        seen = np.where(seen.any(axis=0), seen, seen.sum(axis=1, keepdims=True))
        centres = (np.arange(_DIRECTIONS) + 0.5) * _DIRECTION_BIN
        return cls(speeds=speeds, shares=shares, directions=centres, by_direction=shares * seen / seen.sum(axis=0))

    @classmethod
    def of_climate(cls, climate: WindClimate, carried: Floats) -> Self:
        """`carried` are `climate.speeds()` at another height. Each keeps the directions of the bin it came from."""
        bins, speeds, shares = _binned(carried, np.full(len(carried), 1 / len(carried)))
        sectors = len(climate.shares)
        if sectors == 1:
            return cls(speeds=speeds, shares=shares)
        origins = np.searchsorted(climate.edges[1:-1], climate.speeds(len(carried)))
        moved = np.zeros((len(climate.bin_shares), len(speeds)))
        np.add.at(moved, (origins, bins), 1 / len(carried))
        within_bin = np.array(climate.shares) / np.where(climate.bin_shares > 0, climate.bin_shares, 1)
        centres = (climate.offset_deg + np.arange(sectors) * 360 / sectors) % 360
        return cls(speeds=speeds, shares=shares, directions=centres, by_direction=within_bin @ moved)

    @property
    def mean(self) -> float:
        return float(self.speeds @ self.shares)

    def energy(self, power: Callable[[Floats], Floats]) -> float:
        """Annual energy production in MWh, for a curve in kW: 8760 h × Σ P(v) f(v)."""
        return float(power(self.speeds) @ self.shares) * HOURS_A_YEAR / 1000

    def by_sector(self, sectors: int, first_deg: float = 0) -> Floats | None:
        """The shares by [sector, bin], with the first sector centred on `first_deg`.

        A direction stands for the degree about it, so one on the line between two sectors counts half in each.
        """
        if self.directions is None or self.by_direction is None:
            return None
        if self.spread_from_sectors:
            return np.asarray(np.eye(sectors)[sector_of(self.directions - first_deg, sectors)].T @ self.by_direction)
        centres = first_deg + 360 / sectors * np.arange(sectors)[:, None]
        inside = np.clip(180 / sectors + 0.5 - np.abs((self.directions - centres + 180) % 360 - 180), 0, 1)
        return np.asarray(inside / inside.sum(axis=0) @ self.by_direction)

    def energy_by_sector(self, power: Callable[[Floats], Floats], sectors: int) -> Floats | None:
        """That energy in equal sectors, the first centred on north."""
        shares = self.by_sector(sectors)
        return None if shares is None else shares @ power(self.speeds) * HOURS_A_YEAR / 1000


def _binned(values: Floats, weights: Floats) -> tuple[NDArray[np.intp], Floats, Floats]:
    """Each value's place among the bins that have any, and those bins' mean speeds and shares."""
    bins = (np.minimum(values, HIGHEST_SPEED) / _BIN).astype(np.intp)
    shares, sums = np.bincount(bins, weights), np.bincount(bins, weights * values)
    used = shares > 0
    return (np.cumsum(used) - 1)[bins], sums[used] / shares[used], shares[used].astype(float)
