"""Horizontal extrapolation: from a month at the reference to the site's histogram in that month."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from windstudio.core.base.errors import IncompleteError
from windstudio.core.base.model import Floats
from windstudio.core.data.series.averaging import Series
from windstudio.core.data.series.description import Position
from windstudio.core.models.mcp.fitting import fit
from windstudio.core.models.mcp.pairs import Pairs
from windstudio.core.models.mcp.ranks import rank_shares
from windstudio.core.models.mcp.settings import McpSettings
from windstudio.core.models.neural.months import BINS, EDGES, Months, learn, months_of, shares_from
from windstudio.core.models.neural.network import Epoch
from windstudio.core.models.neural.settings import NeuralSettings

FEWEST_MONTHS = 3
_MOST_REFERENCE_MONTHS = 60  # the latest; more only slow the training

# The keys of what results compare. The MCP is the variance ratio.
NETWORK, MCP, WEIBULL, REFERENCE = "Network", "MCP", "Weibull", "Reference"


@dataclass(frozen=True)
class Extrapolation:
    """All that training needs besides the concurrent records. `reference` is the long-term series."""

    settings: NeuralSettings
    seed: int
    site_position: Position
    reference_position: Position
    reference: Series

    @property
    def reference_months(self) -> Months:
        return months_of(self.reference.starts, self.reference.values, self.reference.step_seconds)

    def trained(
        self, concurrent: Pairs, on_epoch: Callable[[list[Epoch]], None] = lambda _: None
    ) -> Callable[[Months], Floats]:
        """Learn from these records. The function gives the site's histogram for each month of the reference."""
        inputs, shares = self._examples(concurrent)
        network = learn(inputs, shares, self.settings, self.seed, on_epoch)
        return lambda months: shares_from(network, months.inputs(self.site_position))

    def _examples(self, concurrent: Pairs) -> tuple[Floats, Floats]:
        """The inputs, and the histograms that they should give."""
        site = months_of(concurrent.starts, concurrent.site, concurrent.step_seconds)
        if len(site.numbers) < FEWEST_MONTHS:
            raise IncompleteError(
                f"The network needs {FEWEST_MONTHS} half-covered months in common with the reference, "
                f"and there are {len(site.numbers)}."
            )
        if self.settings.learn_from == "concurrent":
            reference = months_of(concurrent.starts, concurrent.reference, concurrent.step_seconds)
            return reference.inputs(self.site_position), site.shares
        # As Aghbalou et al. do: each place's months give their own histograms, and only coordinates tell them apart.
        reference, latest = self.reference_months, slice(-_MOST_REFERENCE_MONTHS, None)
        inputs = np.vstack([reference.inputs(self.reference_position)[latest], site.inputs(self.site_position)])
        return inputs, np.vstack([reference.shares[latest], site.shares])


def with_histogram(speeds: Floats, shares: Floats) -> Floats:
    """The speeds moved onto a histogram, each keeping its rank. A storm in the last, open bin is not lowered."""
    mapped = np.interp(rank_shares(speeds), np.append(0, np.cumsum(shares)), EDGES)
    return np.where(mapped >= BINS - 1, np.maximum(speeds, mapped), mapped)


def by_variance_ratio(concurrent: Pairs, reference: Series) -> Floats:
    """The site's speeds by the MCP method with which Aghbalou et al. compare their network."""
    return fit("variance-ratio", concurrent, McpSettings()).predict(reference, None)
