"""The campaign's error where the MCP is the blend, from the blend's own errors on held-out blocks of time."""

import math
from dataclasses import replace

from windstudio.core.base.model import Floats
from windstudio.core.models.mcp.methods.damped import Damping
from windstudio.core.models.mcp.pairs import Pairs
from windstudio.core.models.uncertainty.campaign_error import CampaignError, daily_scatter


def by_held_out_errors(error: CampaignError, concurrent: Pairs, held_out_reference: Floats) -> CampaignError:
    """The errors of the mean and of the shape, times s′√τ′ / (s√τ).

    s is the scatter of the site's daily means about the reference's, and τ the days for which it lasts; s′ and τ′ are
    those about `held_out_reference`, the blend's adjusted reference (m/s) for each record of `concurrent`. The
    seasonal bias and the drift stay as they are: held-out blocks show neither other seasons nor other years.
    """
    share = _standard_error(replace(concurrent, reference=held_out_reference)) / _standard_error(concurrent)
    return error.model_copy(update={"sampling": share * error.sampling, "shape": share * error.shape})


def _standard_error(concurrent: Pairs) -> float:
    scatter = daily_scatter(concurrent, Damping.of(concurrent).follows)
    return scatter.size / math.sqrt(scatter.effective_size)
