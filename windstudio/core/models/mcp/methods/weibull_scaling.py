"""Weibull scaling: the reference's long-term shape and scale, each times its concurrent ratio of site to reference."""

import numpy as np

from windstudio.core.base.model import Floats
from windstudio.core.models.mcp import weighted
from windstudio.core.models.mcp.pairs import Pairs, Transfer
from windstudio.core.models.mcp.ranks import rank_shares
from windstudio.core.stats.distributions.weibull import Weibull
from windstudio.core.stats.regression import FEWEST_RECORDS, LinePrior


def weibull_scaling(pairs: Pairs, prior: LinePrior) -> Transfer:
    """k = k(long term) × k(site)/k(reference) for the shape, and likewise for the scale c (m/s), all by moments.

    Each speed keeps its rank, and takes that quantile of the scaled Weibull. A power of the speeds would give
    that distribution only if they followed a Weibull themselves.
    """
    site, concurrent = (
        Weibull.by_moments(weighted.in_order(each, pairs.weights)) for each in (pairs.site, pairs.reference)
    )

    def transfer(speeds: Floats, directions: Floats | None, starts: Floats) -> Floats:
        if len(speeds) < FEWEST_RECORDS or np.ptp(speeds) == 0:  # too few to have a distribution of their own
            return speeds * site.mean / concurrent.mean
        usual = Weibull.by_moments(speeds)
        scaled = Weibull(
            shape=usual.shape * site.shape / concurrent.shape, scale=usual.scale * site.scale / concurrent.scale
        )
        return scaled.quantile(rank_shares(speeds))

    return transfer
