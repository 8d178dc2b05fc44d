"""The order of a series' speeds, by which they are moved onto another distribution."""

import numpy as np

from windstudio.core.base.model import Floats
from windstudio.core.base.streams import fixed_stream


def rank_shares(speeds: Floats) -> Floats:
    """The share of the speeds that lie below each, from 0 to 1.

    Calms and rounded speeds tie. A seeded shuffle settles that, since their order in time would make a trend.
    """
    shuffled = fixed_stream().permutation(len(speeds))
    shares = np.empty(len(speeds))
    shares[shuffled[np.argsort(speeds[shuffled], kind="stable")]] = (np.arange(len(speeds)) + 0.5) / len(speeds)
    return shares
