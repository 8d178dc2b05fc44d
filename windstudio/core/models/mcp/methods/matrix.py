"""The matrix method: the site's mean for each bin of the reference's speed, in each sector where there are sectors."""

import numpy as np

from windstudio.core.base.model import Floats
from windstudio.core.models.mcp.pairs import Pairs, Transfer
from windstudio.core.stats.regression import LinePrior

_LEAST_IN_A_BIN = 10


def binned(x: Floats, y: Floats, weights: Floats | None = None) -> tuple[Floats, Floats]:
    """The means of x and y in bins of 1 m/s of x. A thin bin joins its neighbour."""
    counts = np.bincount(bins := x.astype(np.intp))
    merged, label, filled = np.zeros(len(counts), dtype=np.intp), 0, 0
    for index, count in enumerate(counts):
        merged[index], filled = label, filled + count
        if filled >= _LEAST_IN_A_BIN and counts[index + 1 :].sum() >= _LEAST_IN_A_BIN:
            label, filled = label + 1, 0
    cells = merged[bins]
    weights = np.ones(len(x)) if weights is None else weights
    totals = np.bincount(cells, weights)
    return np.bincount(cells, weights * x) / totals, np.bincount(cells, weights * y) / totals


def matrix(pairs: Pairs, prior: LinePrior) -> Transfer:
    """y is interpolated between the points (mean x, mean y) of the 1 m/s bins of x, each of ten records or more.

    The treatment of the two ends is judgement.
    """
    reference, site = binned(pairs.reference, pairs.site, pairs.weights)
    if reference[0] > 0:
        # A calm at the reference need not be one at the site, so the line through the first two bins runs on to it.
        offset = np.polyfit(reference[:2], site[:2], 1)[1] if len(reference) > 1 else 0
        in_a_calm = np.clip(offset, 0, site[0])
        reference, site = np.append(0, reference), np.append(in_a_calm, site)

    def transfer(speeds: Floats, directions: Floats | None, starts: Floats) -> Floats:
        # Beyond the last bin, its speed-up holds.
        return np.where(speeds > reference[-1], speeds * site[-1] / reference[-1], np.interp(speeds, reference, site))

    return transfer
