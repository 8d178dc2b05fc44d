"""The measurements of several turbines: which channels they are, and their common records."""

from collections.abc import Sequence
from functools import reduce

import numpy as np

from windstudio.core.cleaning.stage import CLEANED
from windstudio.core.errors import IncompleteError, InputError
from windstudio.core.farm.settings import SpeedColumn
from windstudio.core.model import Floats
from windstudio.core.project import Project
from windstudio.core.series.averaging import Series
from windstudio.core.series.dataset import HOUR, Dataset
from windstudio.core.series.description import Channel
from windstudio.core.series.selection import cleaned_series
from windstudio.core.series.units import Quantity
from windstudio.core.stage import Run

Sensor = tuple[Dataset, Channel]


def speed_columns(dataset: Dataset) -> list[SpeedColumn]:
    return [SpeedColumn(series=dataset.name, channel=c.name) for c in dataset.description.measuring(Quantity.SPEED)]


def _one_of_each_group(dataset: Dataset) -> list[SpeedColumn]:
    firsts: dict[str, SpeedColumn] = {}
    for column in speed_columns(dataset):
        if group := dataset.description.channel(column.channel).group:
            firsts.setdefault(group, column)
    return list(firsts.values())


def chosen_columns(project: Project) -> Sequence[SpeedColumn]:
    """The user's choice, or else the turbines of the first series that lists several."""
    if (columns := project.settings.farm.dependence.columns) is not None:
        return columns
    return next((found for found in map(_one_of_each_group, project.datasets) if len(found) > 1), [])


def with_turbine_data(project: Project, datasets: Sequence[Dataset]) -> Project:
    """Add series that serve the estimate alone: each of their turbines, or else each of their speeds."""
    columns = []
    for dataset in datasets:
        project = project.with_dataset(dataset.described(role="unused"))
        columns += _one_of_each_group(project.datasets[-1]) or speed_columns(project.datasets[-1])
    if len(columns) < 2:
        raise InputError(f"The estimate needs the speeds of two turbines or more, and these files hold {len(columns)}.")
    return project.with_setting("farm.dependence.columns", columns).with_setting("farm.dependence.source", "data")


def chosen_sensors(run: Run) -> list[Sensor]:
    """Cleaned. Needs CLEANED."""
    columns, by_name = chosen_columns(run.project), run[CLEANED].by_name
    if len(columns) < 2:
        raise IncompleteError(
            "To estimate the correlation, import the turbines' data or tick two speeds or more in the Dependence tab."
        )
    for column in columns:
        if column.series not in by_name or column not in speed_columns(by_name[column.series].measured):
            raise InputError(f"The project no longer has the speed {column.channel} of {column.series}. Tick others.")
    datasets = [by_name[column.series].measured for column in columns]
    return [(each, each.description.channel(column.channel)) for each, column in zip(datasets, columns, strict=True)]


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
