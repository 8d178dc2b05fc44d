"""The anemometers that can bear witness for one another, by height, and the profile through them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from windstudio.core.base.model import Floats, Mask
from windstudio.core.data.series.description import Channel
from windstudio.core.models.cleaning.clean import Cleaned
from windstudio.core.models.cleaning.ledger import Reason
from windstudio.core.models.cleaning.sensors import STEADY_SPEED, at_one_height, instruments, side_by_side

FEWEST_RECORDS = 30


@dataclass(frozen=True, eq=False)
class Level:
    """Anemometers side by side at one height, and the mean of their speeds in clear air, m/s."""

    sensors: tuple[Channel, ...]
    speeds: Floats

    @property
    def height_m(self) -> float:
        return self.sensors[0].height_m or 0

    @property
    def name(self) -> str:
        return " with ".join(sensor.name for sensor in self.sensors)

    @classmethod
    def of(cls, singles: Sequence["Level"]) -> "Level":
        speeds = singles[0].speeds
        for each in singles[1:]:  # fmin and fmax skip a missing value
            speeds = (np.fmin(speeds, each.speeds) + np.fmax(speeds, each.speeds)) / 2
        return cls(tuple(sensor for each in singles for sensor in each.sensors), speeds)


def masts_of(series: Cleaned) -> list[list[list[Level]]]:
    """For each mast or lidar of a series, its heights from the top down, and at each the single anemometers."""
    masts = []
    for anemometers in instruments(series.raw.description):
        singles = [_in_clear_air(series, each) for each in anemometers] if len(anemometers) > 1 else []
        counts = {each: int(np.isfinite(each.speeds).sum()) for each in singles}
        heights: list[list[Level]] = []
        for single in sorted(singles, key=lambda each: (-each.height_m, -counts[each])):
            if counts[single] < FEWEST_RECORDS:
                continue
            if not heights or not at_one_height(heights[-1][0].sensors[0], single.sensors[0]):
                heights.append([single])
            elif _are_partners(series, heights[-1][0], single):
                heights[-1].append(single)
        masts.append(heights)
    return masts


def _in_clear_air(series: Cleaned, anemometer: Channel) -> Level:
    speeds = series.measured.records.columns[anemometer.name]
    clear = (series.reasons[anemometer.name] == Reason.KEPT) & (speeds > 0)
    return Level((anemometer,), np.where(clear, speeds, np.nan))


def _are_partners(series: Cleaned, one: Level, other: Level) -> bool:
    sensors = one.sensors[0], other.sensors[0]
    paired = any(set(pair.anemometers) == set(sensors) for pair in series.pairs)
    return paired or side_by_side(sensors, (one.speeds, other.speeds))


def nearest(levels: Sequence[Level], height_m: float, count: int) -> list[Level]:
    return sorted(levels, key=lambda level: abs(math.log(level.height_m / height_m)))[:count]


def log_means(levels: Sequence[Level], rows: Mask | None = None) -> Floats:
    """ln(mean speed) of each level over the steady wind that all have; NaN where that is too little."""
    total = np.sum([level.speeds for level in levels], axis=0)
    windy = total > STEADY_SPEED * len(levels)
    if rows is not None:
        windy &= rows
    if windy.sum() < FEWEST_RECORDS:
        return np.full(len(levels), np.nan)
    return np.log([level.speeds[windy].mean() for level in levels])


class Profile(NamedTuple):
    """The polynomial of ln(speed) in ln(height) through some heights, read at another (Lagrange's formula).

    `weights` multiply their ln(speed). For a straight line, which is the power law, `bend` is its error for each unit
    of dα/d ln(height), where α is the shear exponent.
    """

    weights: Floats
    bend: float

    @classmethod
    def through(cls, levels: Sequence[Level], height_m: float) -> "Profile":
        apart = np.log([level.height_m / height_m for level in levels])
        weights = [math.prod(other / (other - own) for other in apart if other != own) for own in apart]
        return cls(np.array(weights), float(apart.prod()) / 2)

    @property
    def gain(self) -> float:
        """The error of a sensor's misfit, where each sensor has an error of one."""
        return math.sqrt(1 + float(self.weights @ self.weights))


def misfit(level: Level, others: Sequence[Level], rows: Mask | None = None) -> float:
    """ln(its mean speed over that of the profile through the `others`)."""
    means = log_means([level, *others], rows)
    return float(means[0] - Profile.through(others, level.height_m).weights @ means[1:])
