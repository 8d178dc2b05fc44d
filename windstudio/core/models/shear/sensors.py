"""Which sensors give the shear."""

import math
import re

import numpy as np

from windstudio.core.base.errors import InputError
from windstudio.core.base.remembering import remembered
from windstudio.core.data.series.averaging import Series
from windstudio.core.data.series.dataset import Dataset
from windstudio.core.data.series.description import Channel
from windstudio.core.data.series.directions import direction_series, directions_at
from windstudio.core.data.series.selection import chosen_speed, cleaned, speed_channel, well_covered
from windstudio.core.data.series.units import Quantity
from windstudio.core.models.shear.mean_profile import Levels
from windstudio.core.models.shear.settings import ShearSettings

LEAST_HEIGHT_RATIO = 1.1  # closer sensors measure their own differences, not the shear


def _height(channel: Channel) -> float:
    return channel.height_m or 0


def _below(top: Channel, channels: list[Channel]) -> list[Channel]:
    return [c for c in channels if 0 < _height(c) * LEAST_HEIGHT_RATIO <= _height(top)]


def choose_sensors(mast: Dataset, settings: ShearSettings) -> list[Channel]:
    """One for each height, lowest first; none where there are not two heights.

    Sensors named like a chosen one, or else like the speed channel, are of one kind and on one side, so they
    are taken where they suffice.
    """
    lower, upper = (
        chosen_speed(mast, name) if name else None for name in (settings.lower_channel, settings.upper_channel)
    )
    if not (lower or upper) and len({c.height_m for c in mast.description.measuring(Quantity.SPEED)}) < 2:
        return []
    main = upper or lower or speed_channel(mast)
    if lower and not _below(top := upper or max(mast.description.measuring(Quantity.SPEED), key=_height), [lower]):
        raise InputError(
            "Shear needs two known heights, the upper at least 10% above the lower. "
            f"{top.name} and {lower.name} are not such a pair."
        )
    ends = [channel for channel in (lower, main) if channel and channel.height_m]
    within = [
        channel
        for channel in well_covered(mast, Quantity.SPEED)
        if _height(channel) > 0
        and (not lower or _height(channel) >= _height(lower))
        and (not upper or _height(channel) <= _height(upper))
    ]
    alike = [c for c in within if re.sub(r"[\d.]+", "", c.name) == re.sub(r"[\d.]+", "", main.name)]
    for channels in (alike, sorted(within, key=lambda channel: channel.boom_deg != main.boom_deg)):
        by_height = {_height(channel): channel for channel in reversed([*ends, *channels])}
        sensors = sorted(by_height.values(), key=_height)
        if sensors and _below(sensors[-1], sensors):
            return sensors
    if upper or lower:
        raise InputError(
            f"{mast.name} has no well-covered speed at a height {'below' if upper else 'above'} {main.name}."
        )
    return []


@remembered(1)
def levels_of(mast: Dataset, sensors: list[Channel], displacement_m: float) -> Levels:
    heights = np.array([_height(channel) for channel in sensors]) - displacement_m
    if heights[0] <= 0:
        raise InputError(f"The displacement height of {displacement_m:g} m must be below {sensors[0].name}.")
    speeds = np.column_stack([cleaned(mast, channel.name) for channel in sensors])
    rows = Series.of(mast, np.where(np.isfinite(speeds).all(axis=1), np.arange(len(speeds)), np.nan))
    if not len(rows):
        raise InputError(
            f"The heights of {mast.name} are never valid at the same time. Choose two, or type an exponent."
        )
    vane = direction_series(mast, sensors[-1].height_m)
    directions = directions_at(vane, rows) if vane else None
    return Levels(heights, rows.starts, speeds[rows.values.astype(np.intp)], directions, rows.step_seconds)


def lower_of_pair(heights: np.ndarray) -> int:
    """The published models take the top height, and the one nearest to half of it."""
    far_enough = max(int(np.count_nonzero(heights * LEAST_HEIGHT_RATIO <= heights[-1])), 1)
    return min(range(far_enough), key=lambda index: abs(math.log(2 * heights[index] / heights[-1])))
