"""MCP methods that are a straight line through the concurrent means, and differ only in its slope."""

import math
from collections.abc import Callable

import numpy as np

from windstudio.core.mcp.settings import McpMethod
from windstudio.core.model import Floats, Result
from windstudio.core.regression import LinePosterior, LinePrior, fit_line


def _orthogonal(reference: float, site: float, cross: float) -> float:
    """The major axis of the scatter: total least squares with equal errors on both sides."""
    return math.tan(math.atan2(2 * cross, reference - site) / 2)


# From the variances of the reference and the site, and their covariance.
_SLOPES: dict[McpMethod, Callable[[float, float, float], float]] = {
    "variance-ratio": lambda reference, site, cross: math.sqrt(site / reference),
    "orthogonal": _orthogonal,
}


class McpLine(Result):
    """Site speed = offset + slope × reference speed, m/s.

    `scatter_share` is the part of the regression's residual deviation that a simulation adds back, so that
    the site keeps its variance: all of it for the linear method, and none for the variance ratio.
    """

    method: McpMethod
    slope: float
    offset: float
    scatter_share: float

    def predict(self, reference: Floats) -> Floats:
        return np.maximum(self.offset + self.slope * reference, 0)


def fit_mcp(
    method: McpMethod, reference: Floats, site: Floats, prior: LinePrior | None = None
) -> tuple[McpLine, LinePosterior]:
    """A method's line, and the regression's posterior moved onto it. A prior acts on the linear method."""
    posterior = fit_line(reference, site, prior=prior if method == "linear" else None)
    if method == "linear":
        return McpLine(method=method, slope=posterior.slope, offset=posterior.intercept, scatter_share=1), posterior
    (reference_variance, cross), (_, site_variance) = np.cov(reference, site)
    slope = _SLOPES[method](reference_variance, site_variance, cross)
    offset = site.mean() - slope * reference.mean()
    missing = max(site_variance - slope**2 * reference_variance, 0)
    share = min(math.sqrt(missing / posterior.variance), 1)
    line = McpLine(method=method, slope=slope, offset=offset, scatter_share=share)
    return line, posterior.model_copy(update={"slope": slope, "intercept": float(offset)})
