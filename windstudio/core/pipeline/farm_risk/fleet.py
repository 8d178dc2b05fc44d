"""What every stage that simulates the farm's turbines shares: the fleet, and the inputs that it comes from."""

from typing import Any

from windstudio.core.models.farm_risk.fleet import Fleet
from windstudio.core.pipeline.energy.basis import machine_of
from windstudio.core.pipeline.farm_risk.dependence import FARM_DEPENDENCE
from windstudio.core.pipeline.farm_risk.wind import FARM_WIND
from windstudio.core.pipeline.stage import Run, Stage
from windstudio.core.pipeline.wind.cleaned import CLEANED
from windstudio.core.project.project import Project


def fleet_of(run: Run) -> Fleet:
    return Fleet(machine_of(run), run.settings.farm)


def fleet_inputs(project: Project) -> list[object]:
    """What a stage that simulates the fleet reads."""
    paths = ("turbine", "hub_height_m", "density", "losses", "simulation.wind_only", "simulation.seed")
    farm = project.settings.farm
    return [*map(project.settings.value_at, paths), farm.factors, farm.failures, farm.years]


def fleet_stages(project: Project) -> tuple[Stage[Any], ...]:
    return FARM_WIND, FARM_DEPENDENCE, *(() if project.climate else (CLEANED,))
