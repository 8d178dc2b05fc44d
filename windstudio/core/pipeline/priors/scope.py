"""The stage that carries the belief, which is about the site's speed channel, over to the speeds being fitted."""

from typing import Any

from windstudio.core.data.series.averaging import concurrent
from windstudio.core.data.series.selection import cleaned_series, speed_channel
from windstudio.core.models.priors.scope import Scope
from windstudio.core.models.priors.settings import PriorSettings
from windstudio.core.pipeline.priors.sample import SAMPLE, source_of
from windstudio.core.pipeline.stage import Run, Stage
from windstudio.core.pipeline.wind.cleaned import CLEANED
from windstudio.core.pipeline.wind.hub import HUB_WIND
from windstudio.core.pipeline.wind.long_term import LONG_TERM
from windstudio.core.project.project import Project


def _compute(run: Run) -> Scope:
    settings, source = run.settings.sample, source_of(run.project)
    if source == "list":
        return Scope(factor=1, note="The belief is about the wind where the listed speeds were measured.")
    if source == "reference":
        return Scope(factor=None, note="The belief is about the site, so it is set aside for the reference.")
    if settings.month is not None or settings.sector is not None:
        return Scope(factor=None, note="The belief is about all the wind, so it is set aside for a month or a sector.")
    dataset = run[CLEANED].of(run.project.site).dataset
    channel, name = speed_channel(dataset), run[SAMPLE].name
    about = f"The belief is about {channel.name}" + (f" at {channel.height_m:g} m" if channel.height_m else "")
    if source == "hub":
        factor = run[HUB_WIND].series.values.mean() / run[LONG_TERM].speeds.mean()
        return Scope(factor=factor, note=f"{about}. The shear carries it to the hub: × {factor:.3f}.")
    if name == channel.name:
        return Scope(factor=1, note=f"{about}.")
    own, other = concurrent(cleaned_series(dataset, channel.name), cleaned_series(dataset, name))
    if not (own.values.any() and other.values.any()):
        return Scope(factor=None, note=f"{about}. It is set aside for {name}, which shares no wind with it.")
    factor = other.values.mean() / own.values.mean()
    return Scope(factor=factor, note=f"{about}. Their shared records carry it to {name}: × {factor:.3f}.")


def _after(project: Project) -> tuple[Stage[Any], ...]:
    if source_of(project) == "hub":
        return SAMPLE, CLEANED, LONG_TERM, HUB_WIND
    return SAMPLE, *SAMPLE.after(project)


PRIOR_SCOPE = Stage(
    "prior_scope",
    Scope,
    _compute,
    reads=lambda project: None,
    after=_after,
    stored=False,
)


def prior_for_sample(run: Run) -> PriorSettings:
    """The belief about the speeds of SAMPLE. A stage that calls this reads `settings.prior`, after PRIOR_SCOPE."""
    return run.settings.prior.scaled(run[PRIOR_SCOPE].factor)
