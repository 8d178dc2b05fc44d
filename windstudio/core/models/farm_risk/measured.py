"""The measurements of several turbines: which channels they are, and their common records."""

from collections.abc import Sequence
from functools import reduce

import numpy as np

from windstudio.core.base.constants import HOUR
from windstudio.core.base.model import Floats
from windstudio.core.data.series.averaging import Series
from windstudio.core.data.series.dataset import Dataset
from windstudio.core.data.series.description import Channel
from windstudio.core.data.series.selection import cleaned_series
from windstudio.core.data.series.units import Quantity
from windstudio.core.models.farm_risk.settings import SpeedColumn

Sensor = tuple[Dataset, Channel]


def speed_columns(dataset: Dataset) -> list[SpeedColumn]:
    return [SpeedColumn(series=dataset.name, channel=c.name) for c in dataset.description.measuring(Quantity.SPEED)]


def _one_of_each_group(dataset: Dataset) -> list[SpeedColumn]:
    firsts: dict[str, SpeedColumn] = {}
    for column in speed_columns(dataset):
        if group := dataset.description.channel(column.channel).group:
            firsts.setdefault(group, column)
    return list(firsts.values())


def power_meters(sensors: Sequence[Sensor]) -> list[Sensor]:
    """The power of each turbine, where every one has just one such channel of its own; else none."""
    meters = [
        [(dataset, meter) for meter in dataset.description.measuring(Quantity.POWER) if meter.group == channel.group]
        for dataset, channel in sensors
    ]
    distinct = {(dataset.name, meter.name) for own in meters for dataset, meter in own}
    return [own[0] for own in meters] if set(map(len, meters)) == {1} and len(distinct) == len(sensors) else []


def common_records(sensors: Sequence[Sensor]) -> Floats:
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
