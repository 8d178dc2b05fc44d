"""The stage that gives the copula of the farm, from a coefficient, a matrix or the data of its turbines."""

from typing import Any

from windstudio.core.models.farm_risk.dependence import Dependence, choose_dependence
from windstudio.core.pipeline.farm_risk.estimation import FARM_ESTIMATE
from windstudio.core.pipeline.stage import Run, Stage
from windstudio.core.project.project import Project


def _choose_copula(run: Run) -> Dependence:
    farm = run.settings.farm
    estimate = run[FARM_ESTIMATE] if farm.dependence.source == "data" else None
    return choose_dependence(farm.dependence, farm.turbines, estimate)


def _after(project: Project) -> tuple[Stage[Any], ...]:
    return (FARM_ESTIMATE,) if project.settings.farm.dependence.source == "data" else ()


FARM_DEPENDENCE = Stage(
    "farm_dependence",
    Dependence,
    _choose_copula,
    reads=lambda project: (project.settings.farm.turbines, project.settings.farm.dependence),
    after=_after,
)
