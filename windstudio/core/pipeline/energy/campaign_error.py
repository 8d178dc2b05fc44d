"""The stage that tells how far the long-term correction may be wrong."""

from windstudio.core.models.mcp.long_term import campaign_pairs
from windstudio.core.models.mcp.pairs import pairs_of
from windstudio.core.models.mcp.preparing import prepared
from windstudio.core.models.uncertainty.campaign_error import (
    Alternative,
    CampaignError,
    campaign_error,
    error_without_reference,
    narrowing_by_prior,
)
from windstudio.core.models.uncertainty.years import site_near_ground
from windstudio.core.pipeline.stage import Run, Stage
from windstudio.core.pipeline.wind.campaign import CAMPAIGN
from windstudio.core.pipeline.wind.long_term import LONG_TERM


def _compute(run: Run) -> CampaignError:
    campaign, long_term = run[CAMPAIGN], run[LONG_TERM]
    site, reference, correlation = campaign.site, campaign.long_record, long_term.correlation
    if correlation is None:
        return error_without_reference(site.series)
    settings = run.settings.mcp
    return campaign_error(
        prepared(campaign_pairs(campaign), settings),
        reference,
        long_term.speeds,
        alternatives=[
            Alternative(prepared(pairs_of(site, during), settings), whole.series)
            for whole, during in campaign.alternatives
        ],
        prior_factor=narrowing_by_prior(correlation.posterior, correlation.flat, float(reference.series.values.mean())),
        last_start=site.series.starts[-1],
        site_is_station=site_near_ground(site),
    )


CAMPAIGN_ERROR = Stage(
    "campaign_error",
    CampaignError,
    _compute,
    reads=lambda project: project.settings.mcp,
    after=lambda project: (CAMPAIGN, LONG_TERM),
    revision=2,
)
