"""The stage in which the network gives the site's long-term histogram."""

import numpy as np

from windstudio.core.base.model import Array, Floats
from windstudio.core.base.notices import Findings
from windstudio.core.data.series.averaging import Series
from windstudio.core.models.mcp.fitting import fit
from windstudio.core.models.mcp.pairs import Pairs
from windstudio.core.models.mcp.ranks import rank_shares
from windstudio.core.models.mcp.settings import McpSettings
from windstudio.core.models.neural.months import BINS, EDGES, Months
from windstudio.core.models.neural.settings import NeuralSettings

FEWEST_MONTHS = 3
_MOST_UNSEEN = 0.25  # of the long-term months, before a warning


def with_histogram(speeds: Floats, shares: Floats) -> Floats:
    """The speeds moved onto a histogram, each keeping its rank. A storm in the last, open bin is not lowered."""
    mapped = np.interp(rank_shares(speeds), np.append(0, np.cumsum(shares)), EDGES)
    return np.where(mapped >= BINS - 1, np.maximum(speeds, mapped), mapped)


def by_variance_ratio(pairs: Pairs, reference: Series) -> Floats:
    """The MCP that the paper compares its network with."""
    return fit("variance-ratio", pairs, McpSettings()).predict(reference, None)


class NeuralClimate(Findings):
    """`history` has a row an epoch: the training RMSE and γ. `histograms` are the long-term shares of the bins, by the
    network and, to compare, by the variance ratio and at the reference. While training goes on, there are none."""

    history: Array
    weights: int
    histograms: dict[str, Array]

    def remap(self, speeds: Floats) -> Floats:
        return with_histogram(speeds, self.histograms["Network"])


def _warnings(settings: NeuralSettings, taught: Months, months: Months) -> list[str]:
    if settings.learn_from == "reference":
        return ["Two sites cannot teach a network geography, so its histogram is little more than the reference's."]
    warnings = []
    if len(taught.numbers) < 12:
        warnings.append(f"The network learns from only {len(taught.numbers)} months, so not every season is seen.")
    known, means = taught.statistics[:, 0], months.statistics[:, 0]
    if (unseen := np.mean((means < known.min()) | (means > known.max()))) > _MOST_UNSEEN:
        warnings.append(f"{unseen:.0%} of the long-term months are calmer or windier than any that taught the network.")
    return warnings
