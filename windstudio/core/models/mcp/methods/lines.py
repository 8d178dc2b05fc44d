"""Methods that are one straight line, y = offset + slope × x, from the reference's speed to the site's (m/s)."""

import math
from dataclasses import dataclass

import numpy as np

from windstudio.core.base.model import Floats
from windstudio.core.base.remembering import remembered
from windstudio.core.models.mcp import weighted
from windstudio.core.models.mcp.pairs import Pairs
from windstudio.core.stats.effective_size import effective_count
from windstudio.core.stats.regression import FEWEST_RECORDS, LinePosterior, LinePrior, fit_line


@dataclass(frozen=True)
class Line:
    """Site speed = offset + slope × reference speed, m/s."""

    slope: float
    offset: float

    def __call__(self, speeds: Floats, directions: Floats | None, starts: Floats) -> Floats:
        return self.offset + self.slope * speeds


def _through_means(reference: Floats, site: Floats, slope: float, weights: Floats | None) -> Line:
    return Line(slope, weighted.mean(site, weights) - slope * weighted.mean(reference, weights))


def major_axis(reference: Floats, site: Floats, weights: Floats | None = None) -> Line:
    """Total least squares through both means: slope = tan θ, with tan 2θ = 2 cov(x, y) / (σx² − σy²)."""
    (reference_variance, covariance), (_, site_variance) = np.cov(reference, site, aweights=weights)
    angle = math.atan2(2 * covariance, reference_variance - site_variance) / 2
    return _through_means(reference, site, math.tan(angle), weights)


def orthogonal(pairs: Pairs, prior: LinePrior) -> Line:
    """The line of least perpendicular distances, which takes the errors of site and reference to be equal."""
    return major_axis(pairs.reference, pairs.site, pairs.weights)


def variance_ratio(pairs: Pairs, prior: LinePrior) -> Line:
    """y = μy + (σy/σx)(x − μx), which keeps the site's mean and variance.

    Source: Rogers, Rogers and Manwell (2005); Jung et al. (2013), equation 5.
    """
    slope = weighted.std(pairs.site, pairs.weights) / weighted.std(pairs.reference, pairs.weights)
    return _through_means(pairs.reference, pairs.site, slope, pairs.weights)


def bulk_ratio(pairs: Pairs, prior: LinePrior) -> Line:
    """y = (μy/μx) x: the ratio of the concurrent means, through the origin."""
    return Line(weighted.mean(pairs.site, pairs.weights) / weighted.mean(pairs.reference, pairs.weights), 0)


def regression(pairs: Pairs, prior: LinePrior, effective_size: float | None = None) -> LinePosterior:
    """The posterior of the weighted least-squares line, as if from so many records; by default from all.

    Unequal weights lessen that number.
    """
    size = max((effective_size or len(pairs)) * weighted.effective_share(pairs.weights), FEWEST_RECORDS)
    deviation = 1.0 if pairs.weights is None else np.sqrt(pairs.weights.mean() / pairs.weights)
    return fit_line(pairs.reference, pairs.site, deviation, prior, effective_share=size / len(pairs))


def linear(pairs: Pairs, prior: LinePrior) -> Line:
    """Least squares, y = μy + r (σy/σx)(x − μx); with a prior, the posterior mean.

    Each record counts as independent, as in Jung et al. (2013), equations 14 to 16.
    """
    posterior = regression(pairs, prior)
    return Line(posterior.slope, posterior.intercept)


@remembered(4)
def effective_posterior(pairs: Pairs, prior: LinePrior) -> LinePosterior:
    """The regression's posterior at the residuals' effective sample size, since successive ones are alike."""
    return regression(pairs, prior, _effective_size(pairs))


@remembered(2)
def _effective_size(pairs: Pairs) -> float:
    flat = regression(pairs, LinePrior())
    return effective_count(pairs.starts, pairs.site - flat.intercept - flat.slope * pairs.reference, pairs.step_seconds)


def bayesian_linear(pairs: Pairs, prior: LinePrior) -> Line:
    """As `linear`, but at the effective sample size, so that a prior keeps its due weight against the data."""
    posterior = effective_posterior(pairs, prior)
    return Line(posterior.slope, posterior.intercept)
