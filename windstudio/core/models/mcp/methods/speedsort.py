"""SpeedSort (King and Hurley 2005): a line through the two sorted series, bent to the origin at low speeds."""

import numpy as np

from windstudio.core.base.model import Floats
from windstudio.core.models.mcp import weighted
from windstudio.core.models.mcp.methods.lines import major_axis
from windstudio.core.models.mcp.pairs import Pairs, Transfer
from windstudio.core.stats.regression import LinePrior

_HIGHEST_CUTOFF = 4.0  # m/s


def speedsort(pairs: Pairs, prior: LinePrior) -> Transfer:
    """y = offset + slope × x from the cutoff up, and below it the straight line from that point to the origin.

    The cutoff is 4 m/s, or half the reference's mean if that is less. The line is the orthogonal fit to the sorted
    speeds above it. Source: King and Hurley (2005), Wind Engineering 29(3).
    """
    reference, site = (weighted.in_order(each, pairs.weights) for each in (pairs.reference, pairs.site))
    cutoff = min(_HIGHEST_CUTOFF, float(reference.mean()) / 2)
    above = slice(min(np.searchsorted(reference, cutoff), len(reference) // 2), None)
    line = major_axis(reference[above], site[above])

    def transfer(speeds: Floats, directions: Floats | None, starts: Floats) -> Floats:
        return np.where(speeds < cutoff, speeds * (line.slope + line.offset / cutoff), line(speeds, directions, starts))

    return transfer
