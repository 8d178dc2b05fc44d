"""The stage that tells how wrong the long-term correction may be. Errors are deviations of ln(speed).

They scale with the scatter of the site's daily means about the reference's: what the reference cannot explain from day
to day, it cannot explain from season to season or from decade to decade either.
"""

import math
from contextlib import suppress

import numpy as np

from windstudio.core.base.errors import InputError
from windstudio.core.base.model import Floats
from windstudio.core.base.notices import Findings
from windstudio.core.data.series.measured import Measured
from windstudio.core.models.mcp.fitting import fit
from windstudio.core.models.mcp.long_term import Correlation
from windstudio.core.models.mcp.pairs import Pairs, pairs_of
from windstudio.core.models.mcp.settings import McpMethod, McpSettings
from windstudio.core.models.references.campaign import Campaign

_GOOD_METHODS: tuple[McpMethod, ...] = ("damped-variance-ratio", "variance-ratio", "linear")


class CampaignError(Findings):
    """`shape` is the error of ln(coefficient of variation), `drift` is per √year, and `age` the campaign's in years.

    `follows` is the site's relative change for one of the reference. With no reference, the defaults hold.
    """

    days: float = 0
    sampling: float = 0
    seasonal: float = 0
    shape: float = 0
    methods: float = 0
    references: float = 0
    drift: float = 0
    age: float = 0
    follows: float = 1


def _rms(values: list[float]) -> float:
    return math.sqrt(np.mean(np.square(values))) if values else 0.0


def _disagreement(campaign: Campaign, pairs: Pairs, chosen: Floats) -> tuple[float, float]:
    """The range of the good methods and the one in use, and the other good references' distance from this one."""

    def mean(method: McpMethod, known: Pairs, record: Measured) -> float:
        return math.log(max(fit(method, known, McpSettings()).predict(record.series, None).mean(), 1e-3))

    methods = [mean(method, pairs, campaign.long_record) for method in _GOOD_METHODS]
    references = []
    for record, during in campaign.alternatives:
        with suppress(InputError):
            references.append(mean(_GOOD_METHODS[0], pairs_of(campaign.site, during), record) - methods[0])
    return float(np.ptp([*methods, math.log(max(chosen.mean(), 1e-3))])), _rms(references)


def _left_by_prior(correlation: Correlation, speed: float) -> float:
    """The deviation of the line at this reference speed with the prior, over that without it."""
    point = np.array([1, speed])
    informed, flat = (
        each.variance * point @ each.unit_covariance @ point for each in (correlation.posterior, correlation.flat)
    )
    return min(math.sqrt(informed / flat), 1)
