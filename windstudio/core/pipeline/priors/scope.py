"""The stage that carries the prior, which is about the site's speed channel, over to the speeds being fitted."""

from typing import Any

from windstudio.core.models.priors.scope import (
    Scope,
    scope_for_channel,
    scope_for_hub,
    scope_for_list,
    scope_for_reference,
    scope_for_subset,
)
from windstudio.core.models.priors.settings import PriorSettings
from windstudio.core.pipeline.priors.sample import SAMPLE, source_of
from windstudio.core.pipeline.stage import Run, Stage
from windstudio.core.pipeline.wind.cleaned import CLEANED
from windstudio.core.pipeline.wind.hub import HUB_WIND
from windstudio.core.pipeline.wind.long_term import LONG_TERM
from windstudio.core.project.project import Project


def _find_scope(run: Run) -> Scope:
    settings, source = run.settings.sample, source_of(run.project)
    if source == "list":
        return scope_for_list()
    if source == "reference":
        return scope_for_reference()
    if settings.month is not None or settings.sector is not None:
        return scope_for_subset()
    site = run[CLEANED].of(run.project.site).dataset
    if source == "hub":
        return scope_for_hub(site, run[HUB_WIND].series.values.mean() / run[LONG_TERM].speeds.mean())
    return scope_for_channel(site, run[SAMPLE].name)


def _after(project: Project) -> tuple[Stage[Any], ...]:
    if source_of(project) == "hub":
        return SAMPLE, CLEANED, LONG_TERM, HUB_WIND
    return SAMPLE, *SAMPLE.after(project)


PRIOR_SCOPE = Stage(
    "prior_scope",
    Scope,
    _find_scope,
    reads=lambda project: None,
    after=_after,
    stored=False,
)


def prior_for_sample(run: Run) -> PriorSettings:
    """The prior about the speeds of SAMPLE. A stage that calls this reads `settings.prior`, after PRIOR_SCOPE."""
    return run.settings.prior.scaled(run[PRIOR_SCOPE].factor)
