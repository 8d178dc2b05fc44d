"""Methods that are one straight line."""

import math
from dataclasses import dataclass

import numpy as np

from windstudio.core.base.model import Floats
from windstudio.core.models.mcp.pairs import Pairs
from windstudio.core.stats.effective_size import effective_count
from windstudio.core.stats.regression import LinePosterior, LinePrior, fit_line


@dataclass(frozen=True)
class Line:
    """Site speed = offset + slope × reference speed, m/s."""

    slope: float
    offset: float

    def __call__(self, speeds: Floats, directions: Floats | None, starts: Floats) -> Floats:
        return self.offset + self.slope * speeds


def _through_means(reference: Floats, site: Floats, slope: float) -> Line:
    return Line(float(slope), float(site.mean() - slope * reference.mean()))


def major_axis(reference: Floats, site: Floats) -> Line:
    """Total least squares, with equal errors on both sides."""
    (there, cross), (_, here) = np.cov(reference, site)
    return _through_means(reference, site, math.tan(math.atan2(2 * cross, there - here) / 2))


def orthogonal(pairs: Pairs, prior: LinePrior) -> Line:
    return major_axis(pairs.reference, pairs.site)


def variance_ratio(pairs: Pairs, prior: LinePrior) -> Line:
    """Keeps the site's mean and variance: Jung, Vanli and Kwon (2013), equation 5."""
    return _through_means(pairs.reference, pairs.site, pairs.site.std() / pairs.reference.std())


def bulk_ratio(pairs: Pairs, prior: LinePrior) -> Line:
    return Line(float(pairs.site.mean() / pairs.reference.mean()), 0)


def linear(pairs: Pairs, prior: LinePrior) -> Line:
    posterior = fit_line(pairs.reference, pairs.site, prior=prior)
    return Line(posterior.slope, posterior.intercept)


def effective_posterior(pairs: Pairs, prior: LinePrior) -> LinePosterior:
    """The regression's posterior, with each record counted at its worth: successive residuals are alike."""
    flat = fit_line(pairs.reference, pairs.site)
    residuals = pairs.site - flat.intercept - flat.slope * pairs.reference
    worth = max(effective_count(pairs.starts, residuals, pairs.step_seconds), 5) / len(pairs)
    return fit_line(pairs.reference, pairs.site, prior=prior, worth=worth)


def bayesian_linear(pairs: Pairs, prior: LinePrior) -> Line:
    posterior = effective_posterior(pairs, prior)
    return Line(posterior.slope, posterior.intercept)
