"""The Gaussian distribution, cut off at zero."""

from typing import Self

import numpy as np
from scipy.special import ndtr, ndtri

from windstudio.core.base.model import Floats
from windstudio.core.stats.distributions.base import Distribution
from windstudio.core.stats.distributions.tally import Tally


def normal_density(speed: Floats, mean: Floats | float, deviation: Floats | float) -> Floats:
    return np.exp(-0.5 * ((speed - mean) / deviation) ** 2) / (deviation * np.sqrt(2 * np.pi))


class Gaussian(Distribution):
    """μ and σ in m/s, before the part below zero is cut off and the rest scaled up to one."""

    mu: float
    sigma: float

    @classmethod
    def by_likelihood(cls, speeds: Floats) -> Self:
        Tally(speeds).require(3)
        return cls(mu=float(speeds.mean()), sigma=float(speeds.std()))

    @property
    def parameters(self) -> dict[str, float]:
        return {"mu": self.mu, "sigma": self.sigma}

    @property
    def _kept(self) -> float:
        return float(ndtr(self.mu / self.sigma))

    def density(self, speed: Floats) -> Floats:
        return normal_density(speed, self.mu, self.sigma) / self._kept

    def cdf(self, speed: Floats) -> Floats:
        return 1 - ndtr((self.mu - speed) / self.sigma) / self._kept

    def quantile(self, probability: Floats) -> Floats:
        return np.maximum(self.mu - self.sigma * ndtri((1 - probability) * self._kept), 0)
