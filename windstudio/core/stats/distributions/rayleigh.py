"""The Rayleigh distribution."""

import math
from typing import Self

import numpy as np

from windstudio.core.base.errors import InputError
from windstudio.core.base.model import Floats
from windstudio.core.stats.distributions.base import Distribution


class Rayleigh(Distribution):
    """F(v) = 1 − exp(−(v/c)²), with the scale c in m/s: the Weibull of shape 2. Wahbah et al. use b = c/√2."""

    scale: float

    @classmethod
    def by_likelihood(cls, speeds: Floats) -> Self:
        if not speeds.any():
            raise InputError("The speeds are all calm.")
        return cls(scale=math.sqrt(np.mean(np.square(speeds, dtype=float))))

    @property
    def parameters(self) -> dict[str, float]:
        return {"scale": self.scale, "b": self.scale / math.sqrt(2)}

    def density(self, speed: Floats) -> Floats:
        return 2 * speed / self.scale**2 * np.exp(-((speed / self.scale) ** 2))

    def cdf(self, speed: Floats) -> Floats:
        return -np.expm1(-((speed / self.scale) ** 2))

    def quantile(self, probability: Floats) -> Floats:
        return self.scale * np.sqrt(-np.log1p(-probability))

    def moment(self, order: int) -> float:
        return self.scale**order * math.gamma(1 + order / 2)
