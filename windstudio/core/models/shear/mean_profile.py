"""Shear from the mean speeds at several heights: overall, by sector, and by hour and month."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from windstudio.core.base.constants import HOUR, SECTORS
from windstudio.core.base.model import Array, Floats, Mask, Result
from windstudio.core.base.remembering import remembered
from windstudio.core.data.series.averaging import Series, calendar_months
from windstudio.core.data.series.directions import sector_of

WINDY_SPEED = 3.0  # m/s at every height; lighter wind gives no energy, and its shear is another
_UPPER_RATIO = 1.25
PRIOR_RECORDS = 10  # with which a cell of a table leans on the wider mean


@dataclass(frozen=True)
class Levels:
    """Concurrent speeds (m/s), a column for each height; heights (m) rise, and are above the displacement."""

    heights: Floats
    starts: Floats
    speeds: Floats
    directions: Floats | None
    step_seconds: int

    @property
    def windy(self) -> Mask:
        return np.asarray((self.speeds > WINDY_SPEED).all(axis=1))

    def series(self, values: Floats) -> Series:
        return Series(starts=self.starts, values=values, step_seconds=self.step_seconds)

    @remembered(1)
    def lowest(self, count: int) -> "Levels":
        return Levels(self.heights[:count], self.starts, self.speeds[:, :count], self.directions, self.step_seconds)


def exponents_through(heights: Floats, speeds: Floats) -> Floats:
    """The least-squares slope of ln V on ln z, along the last axis."""
    log_height = np.log(heights) - np.log(heights).mean()
    return np.log(speeds) @ log_height / (log_height @ log_height)


def _below_the_top(heights: Floats) -> int:
    """The highest level that is far enough below the top one to give an exponent with it."""
    return max(int(np.count_nonzero(heights * _UPPER_RATIO <= heights[-1])) - 1, 0)


def hours_of(starts: Floats) -> np.ndarray:
    return np.floor(starts / HOUR).astype(np.intp) % 24


class MeanProfile(Result):
    """`roughness_m` is z₀ of the log law, or None where speed does not rise with height.

    `means` are of the windy records, and `plain_means` of all. `by_time` is month by hour.
    Each table of exponents has one of the records in its cells.
    """

    heights: Array
    means: Array
    plain_means: Array
    exponent: float
    upper_exponent: float
    roughness_m: float | None
    by_sector: Array | None
    sector_records: Array | None
    by_time: Array
    time_records: Array

    @classmethod
    def fit(cls, levels: Levels) -> Self | None:
        """From the records over 3 m/s at every height; None where there are under ten.

        The power law is the least-squares line of ln U on ln z, for mean speeds U. The log law is that of U on ln z,
        U = a + b ln z, so z₀ = exp(−a/b). Each cell of a table is mixed with ten records of the wider mean (judgement).
        """
        windy = levels.windy
        if windy.sum() < PRIOR_RECORDS:
            return None
        heights, speeds, starts = levels.heights, levels.speeds[windy], levels.starts[windy]
        means = speeds.mean(axis=0)
        upper = slice(min(int(np.searchsorted(heights, heights[-1] / 2)), _below_the_top(heights)), None)
        slope, level = np.polyfit(np.log(heights), means, 1)

        def table(cells: np.ndarray, size: int, wider: Floats) -> Floats:
            """Each cell's mean speeds."""
            sums = np.column_stack([np.bincount(cells, column, size) for column in speeds.T])
            return (sums + PRIOR_RECORDS * wider) / (np.bincount(cells, minlength=size)[:, None] + PRIOR_RECORDS)

        hours = hours_of(starts)
        by_hour, times = table(hours, 24, means), calendar_months(starts) * 24 + hours
        by_time = table(times, 12 * 24, np.tile(by_hour, (12, 1)))
        by_sector = sector_records = None
        if levels.directions is not None and np.isfinite(levels.directions[windy]).any():
            # Records with no direction fall in a last cell, which is dropped.
            sectors = sector_of(levels.directions[windy], SECTORS) % (SECTORS + 1)
            by_sector = exponents_through(heights, table(sectors, SECTORS + 1, means)[:SECTORS])
            sector_records = np.bincount(sectors, minlength=SECTORS + 1)[:SECTORS].astype(float)
        return cls(
            heights=heights,
            means=means,
            plain_means=levels.speeds.mean(axis=0),
            exponent=float(exponents_through(heights, means)),
            upper_exponent=float(exponents_through(heights[upper], means[upper])),
            roughness_m=float(np.exp(-level / slope)) if slope > 0.01 * abs(level) else None,
            by_sector=by_sector,
            sector_records=sector_records,
            time_records=np.bincount(times, minlength=12 * 24).reshape(12, 24).astype(float),
            by_time=exponents_through(heights, by_time).reshape(12, 24),
        )

    def speed_at(self, height: float) -> float:
        """The mean speed (m/s) at a height above the displacement (m).

        Between the sensors it is a power law from each to the next. Above them it is that of the mast's upper half,
        and below them that of the whole mast.
        """
        nearest = float(np.clip(height, self.heights[0], self.heights[-1]))
        within = np.exp(np.interp(np.log(nearest), np.log(self.heights), np.log(self.means)))
        return float(within * (height / nearest) ** (self.upper_exponent if height > nearest else self.exponent))
