"""The stage that tells how far the long-term correction may be wrong."""

from windstudio.core.models.mcp.long_term import pairs_to_fit
from windstudio.core.models.mcp.pairs import pairs_of
from windstudio.core.models.mcp.preparing import prepared
from windstudio.core.models.site_wind.extension import extended_error
from windstudio.core.models.uncertainty.campaign_error import (
    Alternative,
    CampaignError,
    campaign_error,
    error_without_reference,
    narrowing_by_prior,
)
from windstudio.core.models.uncertainty.held_out_error import by_held_out_errors
from windstudio.core.models.uncertainty.years import site_near_ground
from windstudio.core.pipeline.stage import Run, Stage
from windstudio.core.pipeline.wind.campaign import CAMPAIGN
from windstudio.core.pipeline.wind.extension import at_longer_mast, extended_from, mcp_settings
from windstudio.core.pipeline.wind.long_term import LONG_TERM


def _compute(run: Run) -> CampaignError:
    campaign, long_term = run[CAMPAIGN], run[LONG_TERM]
    if longer := extended_from(run.project):
        return extended_error(campaign, mcp_settings(run.project), run.at(longer)[CAMPAIGN_ERROR])
    site, reference, correlation = campaign.site, campaign.long_record, long_term.correlation
    if correlation is None:
        return error_without_reference(site.series)
    settings = run.settings.mcp
    concurrent = pairs_to_fit(campaign, settings)
    blend = correlation.blend
    # A blend that was fitted to means has no held-out value for each record, and keeps the plain errors.
    tested = blend and blend.used and len(blend.held_out_reference) == len(concurrent)
    held_out = blend.held_out_reference if blend and tested else None
    error = campaign_error(
        concurrent,
        reference,
        long_term.speeds if held_out is None else None,
        alternatives=[
            Alternative(prepared(pairs_of(site, during), settings), whole.series)
            for whole, during in campaign.alternatives
        ],
        prior_factor=narrowing_by_prior(correlation.posterior, correlation.flat, float(reference.series.values.mean())),
        last_start=site.series.starts[-1],
        site_is_station=site_near_ground(site),
    )
    return error if held_out is None else by_held_out_errors(error, concurrent, held_out)


CAMPAIGN_ERROR: Stage[CampaignError] = Stage(
    "campaign_error",
    CampaignError,
    _compute,
    reads=lambda project: project.settings.mcp,
    after=lambda project: (CAMPAIGN, LONG_TERM, *at_longer_mast(project, CAMPAIGN_ERROR)),
    revision=4,
)
