"""The blend as an MCP method: the damped variance ratio, on the adjusted reference."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from windstudio.core.base.constants import DAY
from windstudio.core.base.model import Floats
from windstudio.core.data.series.measured import Covariate
from windstudio.core.models.mcp import weighted
from windstudio.core.models.mcp.blend.adjusting import Adjustment, fit_adjustment, year_share
from windstudio.core.models.mcp.blend.ordering import reordered
from windstudio.core.models.mcp.blend.summary import BlendSummary
from windstudio.core.models.mcp.methods.damped import damped_variance_ratio
from windstudio.core.models.mcp.pairs import Pairs, Transfer
from windstudio.core.stats.regression import LinePrior

_SHORTEST = 14 * DAY  # of records; with less, the held-out blocks would share their weather
_LEAST_CORRELATION = 0.1  # below it the reference tells nothing that could be adjusted


@dataclass(frozen=True)
class Blend:
    """`adjusted` are the concurrent records with the adjusted reference, to which `damped` was fitted.

    `correlation` is theirs, moved toward one for a part of a year. At one, the speeds keep the reference's order.
    """

    adjustment: Adjustment | None
    adjusted: Pairs
    damped: Transfer
    correlation: float
    summary: BlendSummary

    def __call__(
        self, speeds: Floats, directions: Floats | None, starts: Floats, covariates: Sequence[Covariate] = ()
    ) -> Floats:
        reference = self.adjustment(speeds, directions, starts, covariates) if self.adjustment else speeds
        site = self.damped(reference, None, starts)
        return site if self.correlation == 1 else reordered(site, reference, directions, starts, self.correlation)

    def reweighted(self, weights: Floats | None) -> "Blend":
        """Gives the distribution that a new fit with these weights would, at a fraction of its cost."""
        adjusted = self.adjusted.weighted(weights)
        return replace(self, adjusted=adjusted, damped=damped_variance_ratio(adjusted, LinePrior()), correlation=1)


def blend(pairs: Pairs, prior: LinePrior) -> Transfer:
    """y = damped variance ratio of x′, m/s, where x′ is the reference as `Adjustment` gives it.

    The damped variance ratio sets the mean and the distribution, and `reordered` each speed's time. For daily means,
    or under two weeks of records, it is the damped variance ratio itself. The method is WindStudio's own; its
    regression is a varying-coefficient model (Hastie and Tibshirani 1993).
    """
    too_little = pairs.step_seconds >= DAY or len(pairs) * pairs.step_seconds < _SHORTEST
    if too_little or weighted.correlation(pairs.reference, pairs.site, None) < _LEAST_CORRELATION:
        return damped_variance_ratio(pairs, prior)
    adjustment, summary = fit_adjustment(pairs)
    if adjustment:
        adjusted = adjustment(pairs.reference, pairs.reference_directions, pairs.starts, pairs.covariates)
        pairs = replace(pairs, reference=adjusted)
    correlation = max(weighted.correlation(pairs.reference, pairs.site, None), _LEAST_CORRELATION)
    return Blend(adjustment, pairs, damped_variance_ratio(pairs, prior), correlation ** year_share(pairs), summary)
