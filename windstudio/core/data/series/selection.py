"""Choosing channels, and taking their cleaned values."""

from collections.abc import Iterable

import numpy as np

from windstudio.core.base.errors import InputError
from windstudio.core.base.model import Floats
from windstudio.core.base.notices import Notice
from windstudio.core.data.series.averaging import Series
from windstudio.core.data.series.calibration import CALIBRATED
from windstudio.core.data.series.dataset import Dataset
from windstudio.core.data.series.description import Channel
from windstudio.core.data.series.notices import COMPUTED_COLUMN_SET_ASIDE, NO_WIND_SPEED
from windstudio.core.data.series.units import UNITS, Quantity

WELL_COVERED = 0.8  # of the best-covered channel
HIGHEST_MEAN_SPEED = 98.0  # m/s; above any measured mean, and below the common missing code 99
_ABOVE_ANY_ROTOR_M = 300  # models and lidars also give the wind far above


def cleaned(dataset: Dataset, name: str) -> Floats:
    """A channel in the product's units, with NaN where it is flagged or is an impossible speed."""
    channel = dataset.description.channel(name)
    values = dataset.values(name)
    values[dataset.flagged(channel.name)] = np.nan
    if channel.quantity is Quantity.SPEED:
        values[(values < 0) | (values > HIGHEST_MEAN_SPEED)] = np.nan
    return values


def cleaned_series(dataset: Dataset, name: str) -> Series:
    series = Series.of(dataset, cleaned(dataset, name))
    if not len(series):
        raise InputError(f"{name} of {dataset.name} has no valid values: all are missing or flagged.")
    return series


def _live_count(dataset: Dataset, channel: Channel) -> int:
    """A dead sensor logs zeros, which are no coverage."""
    if channel.name not in dataset.live_counts:
        dataset.live_counts[channel.name] = int(np.count_nonzero(np.abs(cleaned(dataset, channel.name)) > 0))
    return dataset.live_counts[channel.name]


def well_covered(dataset: Dataset, quantity: Quantity, share: float = WELL_COVERED) -> list[Channel]:
    """The channels of a quantity with this share of its best one's records: by height, merged, and then fullest."""
    channels = dataset.description.measuring(quantity)
    live = {channel.name: _live_count(dataset, channel) for channel in channels}
    least = max(share * max(live.values(), default=0), 1)
    covered = [channel for channel in channels if live[channel.name] >= least]
    return sorted(covered, key=lambda each: (-(each.height_m or 0), not _is_merged(each), -live[each.name]))


def merged_name(height_m: float) -> str:
    return f"Speed {height_m:g} m (merged)"


def _is_merged(channel: Channel) -> bool:
    """It outranks its two anemometers even with fewer records, or a decision on one would switch to the other."""
    return channel.height_m is not None and channel.name == merged_name(channel.height_m)


def chosen_speed(dataset: Dataset, name: str) -> Channel:
    """The channel of this name. Where a pair is no longer merged, its fuller anemometer stands in."""
    speeds = dataset.description.measuring(Quantity.SPEED)
    pair = [speed for speed in speeds if speed.height_m is not None and merged_name(speed.height_m) == name]
    if pair and name not in dataset.records.columns:
        return max(pair, key=lambda anemometer: _live_count(dataset, anemometer))
    return dataset.description.channel(name)


def speed_channel(dataset: Dataset) -> Channel:
    """The channel that the user chose, or else the highest well-covered speed within a rotor's reach."""
    description = dataset.description
    if description.speed_channel is not None:
        channel = chosen_speed(dataset, description.speed_channel)
        if channel.quantity is not Quantity.SPEED:
            raise InputError(f"{channel.name} of {dataset.name} is not a mean wind speed.", "series.speed_channel")
        return channel
    require_speed(dataset)
    if speeds := well_covered(dataset, Quantity.SPEED):
        return next((each for each in speeds if (each.height_m or 0) <= _ABOVE_ANY_ROTOR_M), speeds[-1])
    raise InputError(f"{dataset.name} has no valid wind speeds: all are missing, flagged, stuck or zero.")


def require_speed(dataset: Dataset) -> None:
    description = dataset.description
    if not description.measuring(Quantity.SPEED):
        names = ", ".join(channel.name for channel in description.channels[:12])
        reason = next((notice.message for notice in description.notices if notice.code == NO_WIND_SPEED.code), None)
        raise InputError(
            reason or f"{dataset.name} has no wind speed column. Its columns: {names}. If one is a speed, say which.",
            NO_WIND_SPEED.setting,
        )


def with_speed_height(dataset: Dataset, height_m: float | None) -> Dataset:
    """Give the speed channel a height. It stays the channel in use, whatever the others' heights."""
    channel = speed_channel(dataset).changed(height_m=height_m, height_basis="user")
    return Dataset(dataset.records, dataset.description.with_channel(channel).changed(speed_channel=channel.name))


def with_speed_unit(dataset: Dataset, unit: str) -> Dataset:
    """Give the speed channel a unit. So too the other speeds, gusts and deviations that were read in its old one."""
    require_speed(dataset)
    description = dataset.description
    # Speeds in the wrong unit may all be impossible ones, which would leave no channel to choose.
    speeds = description.measuring(Quantity.SPEED)
    used = speed_channel(dataset) if description.speed_channel else max(speeds, key=lambda c: c.height_m or 0)
    channels = [
        c.changed(unit=unit, unit_basis="user") if c.quantity in CALIBRATED and c.unit == used.unit else c
        for c in description.channels
    ]
    return dataset.described(channels=tuple(channels))


def with_speed_channel(dataset: Dataset, name: str) -> Dataset:
    """Use this column as the speed. The user's word makes a speed of a column that was not recognised."""
    channel = dataset.description.channel(name)
    if channel.quantity is Quantity.OTHER:
        channel = channel.measuring(Quantity.SPEED).changed(quantity_basis="user")
        if unit := unit_when_set_aside(channel, dataset.description.notices):
            channel = channel.changed(unit=unit, unit_basis="stated")
    return Dataset(dataset.records, dataset.description.with_channel(channel).changed(speed_channel=channel.name))


def unit_when_set_aside(channel: Channel, notices: Iterable[Notice]) -> str | None:
    """A channel of the quantity Other has no unit, so the notice about it keeps that of its heading.

    The notice gives the usual unit where the file has none, so only another one is the file's own word.
    """
    about = (notice.figures for notice in notices if notice.code == COMPUTED_COLUMN_SET_ASIDE.code)
    units = (str(figures["unit_in_file"]) for figures in about if figures.get("channel") == channel.name)
    return next((unit for unit in units if unit in UNITS[channel.quantity] and unit != channel.unit), None)
