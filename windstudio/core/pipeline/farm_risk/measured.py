"""The measurements of several turbines: which channels they are, and their common records."""

from collections.abc import Sequence

from windstudio.core.base.errors import IncompleteError, InputError
from windstudio.core.data.series.dataset import Dataset
from windstudio.core.models.farm_risk.measured import (
    Sensor,
    _one_of_each_group,
    speed_columns,
)
from windstudio.core.models.farm_risk.settings import SpeedColumn
from windstudio.core.pipeline.stage import Run
from windstudio.core.pipeline.wind.cleaned import CLEANED
from windstudio.core.project.project import Project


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
