"""The stage that finds the shear, from the heights of the site's mast or of a second one."""

from windstudio.core.models.shear.measuring import choose_model, find_shear
from windstudio.core.models.shear.profile import (
    Shear,
)
from windstudio.core.models.shear.settings import ShearModel
from windstudio.core.pipeline.stage import Run, Stage
from windstudio.core.pipeline.wind.campaign import CAMPAIGN
from windstudio.core.pipeline.wind.cleaned import CLEANED
from windstudio.core.project.project import Project


def _model_wanted(project: Project) -> ShearModel:
    return choose_model(project.settings.shear, project.settings.simulation.method)


def _measure_shear(run: Run) -> Shear:
    project, settings, campaign = run.project, run.settings, run[CAMPAIGN]
    # Filled gaps come from the other heights, so they say nothing new about the shear.
    site, *others = (run[CLEANED].of(each).measured for each in (project.site, *project.used_as("shear")))
    second_mast = others[0] if others else None
    return find_shear(site, second_mast, campaign, _model_wanted(project), settings.shear, settings.hub_height_m)


SHEAR = Stage(
    "shear",
    Shear,
    _measure_shear,
    # Only the roughness rule's exponent depends on the hub.
    reads=lambda project: (
        project.settings.shear,
        _model_wanted(project),
        project.settings.shear.roughness_m and project.settings.hub_height_m,
    ),
    after=lambda project: (CLEANED, CAMPAIGN),
)
