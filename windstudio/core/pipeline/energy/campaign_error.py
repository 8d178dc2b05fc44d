"""The stage that tells how wrong the long-term correction may be. Errors are deviations of ln(speed).

They scale with the scatter of the site's daily means about the reference's: what the reference cannot explain from day
to day, it cannot explain from season to season or from decade to decade either.
"""

import math

from windstudio.core.base.constants import DAY
from windstudio.core.data.series.averaging import daily_means
from windstudio.core.data.series.seasons import imbalance
from windstudio.core.models.mcp.long_term import campaign_pairs
from windstudio.core.models.mcp.methods.damped import Damping
from windstudio.core.models.uncertainty.campaign_error import (
    CampaignError,
    _disagreement,
    _left_by_prior,
)
from windstudio.core.models.uncertainty.years import near_ground
from windstudio.core.pipeline.stage import Run, Stage
from windstudio.core.pipeline.wind.campaign import CAMPAIGN
from windstudio.core.pipeline.wind.long_term import LONG_TERM
from windstudio.core.stats.effective_size import effective_count

_USUAL_SCATTER, _PRIOR_DAYS = 0.17, 10
_LEAST_MEMORY = 2.0  # days for which a residual lasts; a short record cannot see a long memory
_SEASONAL = 0.2  # of the scatter, for a campaign within one season
_UNLIKE_SEASONS = 0.035  # of speed: stability has seasons of its own, which a reference from aloft gets wrong
# Of the scatter, per √year. A station's own wander, which the year model measures, already holds most of its drift.
_DRIFT_NEAR_GROUND, _DRIFT_ALOFT = 0.005, 0.03
_RESPONSE = 0.7  # of the scatter: the error in how the site follows a change of the reference's mean
_SHAPE = 0.5  # of the scatter over the site's own daily variation


def _compute(run: Run) -> CampaignError:
    campaign, long_term = run[CAMPAIGN], run[LONG_TERM]
    if long_term.correlation is None:
        days = campaign.site.series.months * 30.44
        return CampaignError(
            days=days, shape=math.hypot(1 / math.sqrt(days), 0.05 * imbalance(campaign.site.series.starts))
        )
    pairs, record = campaign_pairs(campaign), campaign.long_record.series
    starts, (site, reference) = daily_means(pairs.starts, pairs.site, pairs.reference)
    days, damping = len(starts), Damping.of(pairs)
    residuals = site / site.mean() - 1 - damping.follows * (reference / reference.mean() - 1)
    scatter = math.sqrt((residuals @ residuals + _PRIOR_DAYS * _USUAL_SCATTER**2) / (max(days - 2, 0) + _PRIOR_DAYS))
    memory = max(days / effective_count(starts, residuals, DAY), _LEAST_MEMORY)
    unseen = max(1 - pairs.months / record.months, 0)
    usual = float(record.values.mean())
    reach = _RESPONSE * math.log(usual / pairs.reference.mean())
    prior = _left_by_prior(long_term.correlation, usual)
    lopsided = imbalance(starts) ** 2  # half a year already holds most kinds of weather
    grounded = near_ground(campaign.long_record)
    seasonal = math.hypot(_SEASONAL * scatter * lopsided, 0 if grounded else _UNLIKE_SEASONS * imbalance(starts))
    methods, references = _disagreement(campaign, pairs, long_term.speeds)
    return CampaignError(
        days=days,
        sampling=prior * scatter * math.sqrt(unseen * memory / days + reach**2),
        seasonal=prior * seasonal,
        shape=_SHAPE * scatter / 0.4 * math.sqrt(memory / days + (_SEASONAL * lopsided) ** 2),
        methods=methods,
        references=references,
        drift=(_DRIFT_NEAR_GROUND if grounded else _DRIFT_ALOFT) * scatter,
        age=(max(record.starts[-1], campaign.site.series.starts[-1]) - pairs.starts.mean()) / (365.25 * DAY),
        follows=damping.follows,
    )


CAMPAIGN_ERROR = Stage(
    "campaign_error", CampaignError, _compute, reads=lambda project: (), after=lambda project: (CAMPAIGN, LONG_TERM)
)
