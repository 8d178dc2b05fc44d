"""Finding the few records of an outlying storm, which would steer any fit.

A day at 40 m/s weighs as much in a variance as three months of ordinary wind. True or false, it lies above the
turbine's cut-out, and says nothing of how the site follows the reference where the energy is made. All limits are
judgement.
"""

import math

import numpy as np

from windstudio.core.base.constants import DAY
from windstudio.core.base.model import Floats, Mask
from windstudio.core.models.mcp.pairs import Pairs

_CUT_OUT = 25.0  # m/s
_TIMES_THE_MEAN = 5  # what counts as a storm at a sheltered station, which never reaches the cut-out
_RARE = 1e-4  # of the time: about an hour a year
_STEERS = 0.01  # of the standard deviation for all storms, and of the variance for each
_MOST_SECONDS = 7 * DAY  # more than this is the site's climate
_MOST_SHARE = 0.1


def outlying_storms(pairs: Pairs) -> tuple[Mask, Mask]:
    """The records of outlying storms at the site, and at the reference. Ordinary gales are none."""
    most = min(_MOST_SECONDS / pairs.step_seconds, _MOST_SHARE * len(pairs))
    # A sheltered station's daily means reach five times their mean in ordinary weather.
    times_the_mean = _TIMES_THE_MEAN if pairs.step_seconds < DAY else math.inf
    at_site, at_reference = (
        _storms(speeds, min(_CUT_OUT, times_the_mean * float(speeds.mean())), most)
        for speeds in (pairs.site, pairs.reference)
    )
    return at_site, at_reference


def _storms(speeds: Floats, stormy: float, most_records: float) -> Mask:
    """The runs above `stormy` (m/s) that reach a rare speed, if such speeds raise the standard deviation by 1%."""
    none = np.zeros(len(speeds), dtype=bool)
    if speeds.max() <= stormy:
        return none
    median, upper_decile = np.quantile(speeds[speeds > 0], [0.5, 0.9])
    above = speeds > max(stormy, upper_decile)
    rare = above & (speeds > _rare_speed(median, upper_decile))
    if speeds.std() <= (1 + _STEERS) * speeds[~rare].std():
        return none
    runs = np.cumsum(~above)
    squares = (speeds - speeds.mean()) ** 2
    weighty = np.bincount(runs, squares * rare) > _STEERS * squares[~rare].sum()  # a gale beside a storm stays
    storms = above & weighty[runs]
    return storms if storms.sum() <= most_records else none


def _rare_speed(median: float, upper_decile: float) -> float:
    """What the Weibull through these two quantiles (m/s), which no storm moves much, exceeds 0.01% of the time."""
    inverse_shape = math.log(upper_decile / median) / math.log(math.log(0.1) / math.log(0.5))
    return float(upper_decile * (math.log(_RARE) / math.log(0.1)) ** inverse_shape)
