"""The Bayesian Rayleigh model in closed form: Shahirinia et al. (2017).

Speeds are Rayleigh with the scale c, m/s, and θ = 1/c² has the prior Gamma(α, rate β). After n speeds whose squares
sum to T, θ is Gamma(α + n, β + T). The density and moments here follow from the survival function; those that the
authors print do not.
"""

import math
from typing import Literal, NamedTuple

import numpy as np

from windstudio.core.base.errors import InputError
from windstudio.core.base.model import Floats
from windstudio.core.models.priors.settings import RAYLEIGH_MEAN, PriorSettings
from windstudio.core.stats.distributions.base import Distribution
from windstudio.core.stats.distributions.speeds import Speeds


class BayesianRayleigh(Distribution):
    """The predictive speed when θ = 1/c² is Gamma(shape, rate): survival (1 + w²/rate)^−shape."""

    kind: Literal["bayesian_rayleigh"] = "bayesian_rayleigh"
    shape: float
    rate: float

    @property
    def parameters(self) -> dict[str, float]:
        return {"scale": self.scale}

    @property
    def scale(self) -> float:
        """c at the mean of θ, m/s."""
        return math.sqrt(self.rate / self.shape)

    def density(self, speed: Floats) -> Floats:
        return 2 * self.shape * speed / self.rate * np.exp(-(self.shape + 1) * np.log1p(speed**2 / self.rate))

    def cdf(self, speed: Floats) -> Floats:
        return -np.expm1(-self.shape * np.log1p(speed**2 / self.rate))

    def quantile(self, probability: Floats) -> Floats:
        with np.errstate(divide="ignore", over="ignore"):
            return np.sqrt(self.rate * np.expm1(-np.log1p(-probability) / self.shape))

    def moment(self, order: int) -> float:
        return self.scale_moment(order) * math.gamma(1 + order / 2)

    def scale_moment(self, order: int) -> float:
        """E[cⁿ], which is infinite unless the shape is above n/2."""
        half = order / 2
        if self.shape <= half:
            return math.inf
        return math.exp(half * math.log(self.rate) + math.lgamma(self.shape - half) - math.lgamma(self.shape))


class Evidence(NamedTuple):
    """All that a Rayleigh model takes from speeds: their number n, and the sum T of their squares."""

    size: float
    squares: float

    @classmethod
    def of(cls, speeds: Speeds, effective: bool) -> "Evidence":
        """With `effective`, n and T are scaled together to the effective sample size."""
        if not speeds.values.any():
            raise InputError("The speeds are all zero, so no distribution fits them.")
        whole = cls(len(speeds.values), float(speeds.values @ speeds.values))
        return whole.resized(speeds.effective_count) if effective else whole

    @classmethod
    def of_mean(cls, size: float, mean: float) -> "Evidence":
        """Of Rayleigh speeds with this mean, m/s: what to hold against a prior where the speeds have another shape."""
        return cls(size, size * (mean / RAYLEIGH_MEAN) ** 2)

    def resized(self, size: float) -> "Evidence":
        return Evidence(size, self.squares * size / self.size)

    def posterior(self, prior: PriorSettings) -> BayesianRayleigh:
        alpha, beta = prior.gamma()
        return BayesianRayleigh(shape=alpha + self.size, rate=beta + self.squares)


def fit_bayesian_rayleigh(speeds: Speeds, prior: PriorSettings) -> BayesianRayleigh:
    """`prior` must be about these very speeds: see `PriorSettings.scaled`."""
    return Evidence.of(speeds, prior.effective_size).posterior(prior)
