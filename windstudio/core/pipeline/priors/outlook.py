"""The stage that gives the gross AEP of a short record or a list of speeds, under the prior."""

from windstudio.core.base.errors import IncompleteError
from windstudio.core.models.cleaning.measuring import measured
from windstudio.core.models.priors.outlook import (
    Outlook,
    listed_outlook,
    site_outlook,
)
from windstudio.core.pipeline.priors.sample import SAMPLE, source_of
from windstudio.core.pipeline.stage import Run, Stage
from windstudio.core.pipeline.wind.cleaned import CLEANED
from windstudio.core.pipeline.wind.shear import SHEAR


def _estimate_outlook(run: Run) -> Outlook:
    settings = run.settings
    if settings.turbine is None:
        raise IncompleteError("Pick a turbine.", setting="turbine")
    curve, seed = settings.turbine.curve, settings.simulation.seed
    if source_of(run.project) == "list":
        return listed_outlook(run[SAMPLE], settings.prior, curve, seed)
    site = measured(run[CLEANED].of(run.project.site))
    return site_outlook(site, run[SHEAR], settings.hub_height_m, settings.prior, curve, seed)


OUTLOOK = Stage(
    "prior_outlook",
    Outlook,
    _estimate_outlook,
    reads=lambda project: [
        source_of(project) == "list",
        *map(project.settings.value_at, ("prior", "turbine", "hub_height_m", "simulation.seed")),
    ],
    after=lambda project: (SAMPLE,) if source_of(project) == "list" else (CLEANED, SHEAR),
    stored=False,
)
