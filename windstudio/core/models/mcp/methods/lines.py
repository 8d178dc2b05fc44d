"""Methods that are one straight line, y = offset + slope × x, from the reference's speed to the site's (m/s)."""

import math
from dataclasses import dataclass

import numpy as np

from windstudio.core.base.model import Floats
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


def _through_means(reference: Floats, site: Floats, slope: float) -> Line:
    return Line(float(slope), float(site.mean() - slope * reference.mean()))


def major_axis(reference: Floats, site: Floats) -> Line:
    """Total least squares through both means: slope = tan θ, with tan 2θ = 2 cov(x, y) / (σx² − σy²)."""
    (reference_variance, covariance), (_, site_variance) = np.cov(reference, site)
    angle = math.atan2(2 * covariance, reference_variance - site_variance) / 2
    return _through_means(reference, site, math.tan(angle))


def orthogonal(pairs: Pairs, prior: LinePrior) -> Line:
    """The line of least perpendicular distances, which takes the errors of site and reference to be equal."""
    return major_axis(pairs.reference, pairs.site)


def variance_ratio(pairs: Pairs, prior: LinePrior) -> Line:
    """y = μy + (σy/σx)(x − μx), which keeps the site's mean and variance.

    Source: Rogers, Rogers and Manwell (2005); Jung et al. (2013), equation 5.
    """
    return _through_means(pairs.reference, pairs.site, pairs.site.std() / pairs.reference.std())


def bulk_ratio(pairs: Pairs, prior: LinePrior) -> Line:
    """y = (μy/μx) x: the ratio of the concurrent means, through the origin."""
    return Line(float(pairs.site.mean() / pairs.reference.mean()), 0)


def linear(pairs: Pairs, prior: LinePrior) -> Line:
    """Least squares, y = μy + r (σy/σx)(x − μx); with a prior, the posterior mean.

    Each record counts as independent, as in Jung et al. (2013), equations 14 to 16.
    """
    posterior = fit_line(pairs.reference, pairs.site, prior=prior)
    return Line(posterior.slope, posterior.intercept)


def effective_posterior(pairs: Pairs, prior: LinePrior) -> LinePosterior:
    """The regression's posterior at the residuals' effective sample size, since successive ones are alike."""
    flat = fit_line(pairs.reference, pairs.site)
    residuals = pairs.site - flat.intercept - flat.slope * pairs.reference
    effective_size = max(effective_count(pairs.starts, residuals, pairs.step_seconds), FEWEST_RECORDS)
    return fit_line(pairs.reference, pairs.site, prior=prior, effective_share=effective_size / len(pairs))


def bayesian_linear(pairs: Pairs, prior: LinePrior) -> Line:
    """As `linear`, but at the effective sample size, so that a prior keeps its due weight against the data."""
    posterior = effective_posterior(pairs, prior)
    return Line(posterior.slope, posterior.intercept)
