"""The stage that gives the cleaned speeds of the site and of its reference, on one clock and one time step."""

from windstudio.core.models.references.campaign import Campaign, campaign_of
from windstudio.core.pipeline.stage import Run, Stage
from windstudio.core.pipeline.wind.cleaned import CLEANED


def _pair_with_references(run: Run) -> Campaign:
    site, *references = map(run[CLEANED].of, (run.project.site, *run.project.used_as("reference")))
    return campaign_of(site, references, run.settings.references, run.monitor)


CAMPAIGN = Stage(
    "campaign",
    Campaign,
    _pair_with_references,
    reads=lambda project: (project.climate, project.settings.references),
    after=lambda project: (CLEANED,),
    revision=2,
)
