"""How well a distribution fits speeds: the measures of Wahbah et al., and the likelihood."""

import math

import numpy as np
from scipy.special import kolmogorov

from windstudio.core.base.model import Floats
from windstudio.core.stats.distributions.base import Distribution
from windstudio.core.stats.distributions.tally import Tally

_LEAST_CHANCE = 1e-15  # a difference of two CDFs cannot resolve less
_MOST_FOR_EXACT_P = 5000


def bin_errors(distribution: Distribution, tally: Tally) -> Floats:
    """The model's probability less the observed share, in bins of 1 m/s from zero to the highest speed."""
    edges = np.arange(max(math.ceil(tally.values[-1]), 1) + 1.0)
    return np.diff(distribution.cdf(edges)) - np.histogram(tally.values, edges, weights=tally.counts)[0] / tally.size


def unrounded_bin_errors(distribution: Distribution, tally: Tally) -> Floats:
    """As `bin_errors`, but blind to how speeds were recorded: ties are spread, and a calm lies in one bin.

    Whole speeds all sit on their bins' lower edges, which would favour whichever model is too windy.
    """
    first = math.ceil(tally.calm)
    edges = np.append(0, np.arange(first, max(math.ceil(tally.unrounded[-1]), first) + 1.0))
    through = np.searchsorted(tally.unrounded, edges[1:-1]) / tally.size
    return np.diff(distribution.cdf(edges)) - np.diff(through, prepend=0, append=1)


def ks_statistic(distribution: Distribution, tally: Tally) -> float:
    """The Kolmogorov-Smirnov distance: the largest gap between the model's CDF and that of the speeds."""
    model, through = distribution.cdf(tally.values), np.cumsum(tally.counts) / tally.size
    return float(max((through - model).max(), (model - through + tally.counts / tally.size).max()))


def ks_p(statistic: float, count: float) -> float:
    """The chance of so large a distance among this many independent speeds."""
    if count > _MOST_FOR_EXACT_P:
        return float(kolmogorov(statistic * math.sqrt(count)))
    from scipy.stats import kstwo

    return float(kstwo.sf(statistic, max(round(count), 1)))


def log_likelihood(distribution: Distribution, tally: Tally) -> float:
    """The mean for one speed, of the density averaged over the interval that the speed stands for."""
    lower, upper, counts = tally.cells
    chances = np.maximum(distribution.cdf(upper) - distribution.cdf(lower), _LEAST_CHANCE)
    return float(np.average(np.log(chances / (upper - lower)), weights=counts))


def bic(mean_log_likelihood: float, parameters: int, count: float) -> float:
    """The Bayesian information criterion, p ln n − 2 ln L, for p parameters and n speeds. Lower is better."""
    count = max(count, 2)  # at one, parameters would cost nothing
    return parameters * math.log(count) - 2 * count * mean_log_likelihood


def rms(errors: Floats) -> float:
    return math.sqrt(np.mean(errors**2))
