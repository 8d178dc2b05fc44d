"""Weibull scaling: the reference's long-term shape and scale, each times its concurrent ratio of site to reference."""

import numpy as np

from windstudio.core.distributions.weibull import Weibull
from windstudio.core.mcp.pairs import Pairs, Transfer
from windstudio.core.model import Floats
from windstudio.core.regression import FEWEST_RECORDS, LinePrior


def weibull_scaling(pairs: Pairs, prior: LinePrior) -> Transfer:
    site, concurrent = Weibull.by_moments(pairs.site), Weibull.by_moments(pairs.reference)

    def transfer(speeds: Floats, directions: Floats | None, starts: Floats) -> Floats:
        enough = len(speeds) >= FEWEST_RECORDS and np.ptp(speeds) > 0
        scale = (Weibull.by_moments(speeds) if enough else concurrent).scale
        # Each speed keeps its quantile.
        return scale * site.scale / concurrent.scale * (speeds / scale) ** (concurrent.shape / site.shape)

    return transfer
