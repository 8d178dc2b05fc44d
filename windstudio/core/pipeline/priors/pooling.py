"""The stage that pools the site's chosen speed channels."""

from windstudio.core.base.errors import IncompleteError
from windstudio.core.data.series.units import Quantity
from windstudio.core.models.priors.pooling import Pool, pool_channels
from windstudio.core.pipeline.stage import Run, Stage
from windstudio.core.pipeline.wind.cleaned import CLEANED
from windstudio.core.project.project import Project


def poolable(project: Project) -> list[str]:
    return [channel.name for site in project.used_as("site") for channel in site.description.measuring(Quantity.SPEED)]


def _pool_chosen(run: Run) -> Pool:
    available, prior = poolable(run.project), run.settings.prior
    if len(available) < 2:
        raise IncompleteError("Pooling needs a site with two or more speed channels: sensors, or turbine positions.")
    names = [name for name in available if name in prior.pooled]
    if len(names) < 2:
        raise IncompleteError("Tick two or more of the site's speed channels, to pool them.", setting="prior.pooled")
    return pool_channels(run[CLEANED].of(run.project.site).dataset, names, prior.effective_size)


POOL = Stage(
    "prior_pool",
    Pool,
    _pool_chosen,
    reads=lambda project: (project.settings.prior.pooled, project.settings.prior.effective_size),
    after=lambda project: (CLEANED,),
    stored=False,
)
