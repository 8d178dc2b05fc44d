"""A copula's parameters from the speeds of several turbines."""

from windstudio.core.data.series.selection import speed_channel
from windstudio.core.models.farm_risk.estimation import Estimate, estimate
from windstudio.core.models.farm_risk.measured import common_records
from windstudio.core.pipeline.farm_risk.measured import chosen_columns, chosen_sensors
from windstudio.core.pipeline.stage import Run, Stage
from windstudio.core.pipeline.wind.cleaned import CLEANED
from windstudio.core.project.project import Project


def _compute(run: Run) -> Estimate:
    sensors = chosen_sensors(run)
    keys = [(dataset.name, channel.name) for dataset, channel in sensors]
    labellings = ([channel.group for _, channel in sensors], [channel for _, channel in keys], [s for s, _ in keys])
    names = next((each for each in labellings if len(set(each) - {""}) == len(keys)), [": ".join(k) for k in keys])
    own = [(d.name, speed_channel(d).name) for d, _ in sensors if d.description.role == "site"][:1]
    base = next((keys.index(key) for key in own if key in keys), None)
    return estimate(common_records(sensors), tuple(names), base, run.monitor)


FARM_ESTIMATE = Stage("farm_estimate", Estimate, _compute, reads=chosen_columns, after=lambda project: (CLEANED,))


def with_measured_turbines(project: Project, found: Estimate) -> Project:
    """A farm of just the turbines that were measured, each with its own speed factor."""
    farm = project.settings.farm.changed(turbines=len(found.names), speed_factors=found.factors.round(3).tolist())
    return project.with_setting("farm", farm)
