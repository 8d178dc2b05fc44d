"""The Weibull distribution."""

import math
from typing import Self

import numpy as np

from windstudio.core.distributions.base import Distribution
from windstudio.core.errors import InputError
from windstudio.core.model import Floats


class Weibull(Distribution):
    """Shape k, and scale c in m/s."""

    shape: float
    scale: float

    @classmethod
    def from_moments(cls, mean: float, deviation: float) -> Self:
        """k = (σ/μ)^−1.091 and c = μ/Γ(1 + 1/k): Jung, Vanli and Kwon (2013), equations 3 and 4."""
        if not 0 < deviation < 10 * mean:
            raise InputError("The speeds are all alike, or nearly all zero, so no Weibull distribution fits them.")
        shape = (deviation / mean) ** -1.091
        return cls(shape=shape, scale=mean / math.gamma(1 + 1 / shape))

    @classmethod
    def by_moments(cls, speeds: Floats) -> Self:
        return cls.from_moments(float(speeds.mean()), float(speeds.std(ddof=1)))

    @property
    def mean(self) -> float:
        return self.scale * math.gamma(1 + 1 / self.shape)

    @property
    def parameters(self) -> dict[str, float]:
        return {"shape": self.shape, "scale": self.scale}

    def quantile(self, probability: Floats) -> Floats:
        return self.scale * (-np.log1p(-probability)) ** (1 / self.shape)

    def cdf(self, speed: Floats) -> Floats:
        with np.errstate(over="ignore"):
            return -np.expm1(-((speed / self.scale) ** self.shape))

    def density(self, speed: Floats) -> Floats:
        """Per m/s, at positive speeds."""
        log_power = np.minimum(self.shape * np.log(speed / self.scale), 700)
        return self.shape / speed * np.exp(log_power - np.exp(log_power))
