"""The measurements of several turbines: which channels they are, and their concurrent records."""

from collections.abc import Mapping, Sequence
from functools import reduce

import numpy as np

from windstudio.core.base.constants import HOUR
from windstudio.core.base.errors import IncompleteError, InputError
from windstudio.core.base.model import Floats
from windstudio.core.data.series.averaging import Series
from windstudio.core.data.series.dataset import Dataset
from windstudio.core.data.series.description import Channel
from windstudio.core.data.series.selection import cleaned_series, speed_channel
from windstudio.core.data.series.units import Quantity
from windstudio.core.models.farm_risk.settings import SpeedColumn

Sensor = tuple[Dataset, Channel]


def speed_columns(dataset: Dataset) -> list[SpeedColumn]:
    return [SpeedColumn(series=dataset.name, channel=c.name) for c in dataset.description.measuring(Quantity.SPEED)]


def turbine_columns(dataset: Dataset) -> list[SpeedColumn]:
    """The first speed of each turbine that the series lists."""
    firsts: dict[str, SpeedColumn] = {}
    for column in speed_columns(dataset):
        if group := dataset.description.channel(column.channel).group:
            firsts.setdefault(group, column)
    return list(firsts.values())


def find_sensors(columns: Sequence[SpeedColumn], datasets: Mapping[str, Dataset]) -> list[Sensor]:
    """The anemometers that these columns name, among `datasets` by name."""
    setting = "farm.dependence.columns"
    if len(columns) < 2:
        raise IncompleteError(
            "To estimate the correlation, import the turbines' data or choose two speeds or more.", setting
        )
    sensors = []
    for column in columns:
        dataset = datasets.get(column.series)
        if dataset is None or column not in speed_columns(dataset):
            raise InputError(
                f"The project no longer has the speed {column.channel} of {column.series}. Choose others.", setting
            )
        sensors.append((dataset, dataset.description.channel(column.channel)))
    return sensors


def turbine_names(sensors: Sequence[Sensor]) -> tuple[str, ...]:
    """The first of these that tells them all apart: their groups, their channels, their series, or the last two."""
    groups = tuple(channel.group for _, channel in sensors)
    channels = tuple(channel.name for _, channel in sensors)
    series = tuple(dataset.name for dataset, _ in sensors)
    for names in (groups, channels, series):
        if len(set(names) - {""}) == len(sensors):
            return names
    return tuple(f"{dataset.name}: {channel.name}" for dataset, channel in sensors)


def site_sensor_index(sensors: Sequence[Sensor]) -> int | None:
    """Which of them gives the site's own speed, if any does."""
    for index, (dataset, channel) in enumerate(sensors):
        if dataset.description.role == "site" and channel.name == speed_channel(dataset).name:
            return index
    return None


def metered_power(sensors: Sequence[Sensor]) -> Floats | None:
    """The concurrent power, kW, of the turbines of these anemometers, where each has a meter."""
    meters = _power_meters(sensors)
    return concurrent_records(meters) if meters else None


def _power_meters(sensors: Sequence[Sensor]) -> list[Sensor]:
    """The power of each turbine, where every one has just one such channel of its own; else none."""
    meters = [
        [(dataset, meter) for meter in dataset.description.measuring(Quantity.POWER) if meter.group == channel.group]
        for dataset, channel in sensors
    ]
    distinct = {(dataset.name, meter.name) for own in meters for dataset, meter in own}
    return [own[0] for own in meters] if set(map(len, meters)) == {1} and len(distinct) == len(sensors) else []


def concurrent_records(sensors: Sequence[Sensor]) -> Floats:
    """A row a sensor, over the periods that all have: at the coarsest step, and in UTC where every clock is known."""
    offsets = [dataset.description.clock.utc_offset_hours for dataset, _ in sensors]
    series: list[Series] = [
        cleaned_series(dataset, channel.name).shifted(0 if None in offsets else -HOUR * (offset or 0))
        for (dataset, channel), offset in zip(sensors, offsets, strict=True)
    ]
    coarsest = max(series, key=lambda each: each.step_seconds)
    if len({dataset.name for dataset, _ in sensors}) > 1:
        step, phase = coarsest.step_seconds, coarsest.phase
        series = [each.averaged(step, phase) for each in series]
    starts = reduce(lambda a, b: np.intersect1d(a, b, assume_unique=True), (each.starts for each in series))
    return np.array([each.values[np.searchsorted(each.starts, starts)] for each in series])
