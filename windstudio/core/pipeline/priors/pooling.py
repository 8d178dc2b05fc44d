"""Several sensors or turbine positions as one predictive distribution that carries their spread."""

from functools import reduce

import numpy as np

from windstudio.core.base.errors import IncompleteError, InputError
from windstudio.core.data.series.selection import cleaned_series
from windstudio.core.data.series.units import Quantity
from windstudio.core.models.priors.pooling import Pool, Position, pool
from windstudio.core.pipeline.stage import Run, Stage
from windstudio.core.pipeline.wind.cleaned import CLEANED
from windstudio.core.project.project import Project
from windstudio.core.stats.distributions.speeds import far_apart
from windstudio.core.stats.effective_size import effective_count


def poolable(project: Project) -> list[str]:
    return [channel.name for site in project.used_as("site") for channel in site.description.measuring(Quantity.SPEED)]


def _compute(run: Run) -> Pool:
    if len(poolable(run.project)) < 2:
        raise IncompleteError("Pooling needs a site with two or more speed channels: sensors, or turbine positions.")
    site, prior = run.project.site, run.settings.prior
    names = [name for name in poolable(run.project) if name in prior.pooled]
    if len(names) < 2:
        raise IncompleteError("Tick two or more of the site's speed channels on the left, to pool them.")
    series = [cleaned_series(run[CLEANED].of(site).dataset, name) for name in names]
    shared = reduce(np.intersect1d, (each.starts for each in series))
    speeds = np.array([each.values[np.isin(each.starts, shared)] for each in series])
    if not speeds.any(axis=1).all():
        raise InputError("These channels have no period in which all of them measured wind. Untick the shortest.")
    size = effective_count(shared, speeds.mean(axis=0), series[0].step_seconds) if prior.effective_size else len(shared)
    scales = np.sqrt((speeds**2).mean(axis=1))
    positions = tuple(
        Position(name=name, height_m=site.description.channel(name).height_m, mean=mean, scale=scale)
        for name, mean, scale in zip(names, speeds.mean(axis=1), scales, strict=True)
    )
    heights = {position.height_m for position in positions} - {None}
    warnings = ["The channels are at different heights, so their spread includes the shear."] * (len(heights) > 1)
    return Pool(
        positions=positions,
        predictive=pool(scales**-2.0, size),
        notes=(f"From the {len(shared):,} records that all share, worth {size:,.0f} independent ones, and no belief.",),
        warnings=(*warnings, *far_apart(names, speeds.mean(axis=1))),
    )


POOL = Stage(
    "prior_pool",
    Pool,
    _compute,
    reads=lambda project: (project.settings.prior.pooled, project.settings.prior.effective_size),
    after=lambda project: (CLEANED,),
    stored=False,
)
