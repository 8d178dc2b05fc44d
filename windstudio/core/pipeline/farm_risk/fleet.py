"""The farm's turbines in the hub's wind: what every simulation of the farm starts from."""

from typing import Any

from windstudio.core.pipeline.farm_risk.dependence import FARM_DEPENDENCE
from windstudio.core.pipeline.farm_risk.wind import FARM_WIND
from windstudio.core.pipeline.stage import Stage
from windstudio.core.pipeline.wind.cleaned import CLEANED
from windstudio.core.project.project import Project


def fleet_inputs(project: Project) -> list[object]:
    """What a stage that simulates the fleet reads."""
    paths = ("turbine", "hub_height_m", "density", "losses", "simulation.wind_only", "simulation.seed")
    farm = project.settings.farm
    return [*map(project.settings.value_at, paths), farm.factors, farm.failures, farm.years]


def fleet_stages(project: Project) -> tuple[Stage[Any], ...]:
    return FARM_WIND, FARM_DEPENDENCE, *(() if project.climate else (CLEANED,))
