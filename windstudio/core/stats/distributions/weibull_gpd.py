"""A Weibull body with a generalised Pareto tail: D'Amico et al., with the tail's mass as observed."""

import math
from typing import Self

import numpy as np
from scipy.special import boxcox, inv_boxcox

from windstudio.core.base.errors import InputError
from windstudio.core.base.model import Floats
from windstudio.core.stats.distributions.base import Distribution
from windstudio.core.stats.distributions.tally import Tally, slices
from windstudio.core.stats.distributions.weibull import Weibull

FEWEST_IN_TAIL = 10
_PROPOSED_PERCENTS = (20, 15, 10, 7.5, 5, 2.5)
_TAIL_SHAPES = (-0.5, 0.25)  # below, the likelihood is irregular; from 1/3, the power density is infinite


class WeibullGpd(Distribution):
    """(1 − p) G(v)/G(K) up to the threshold K, m/s, and 1 − p + p H(v − K) above it; p is the `tail_share`.

    G is the Weibull `body`, and H(y) = 1 − (1 + ξy/σ)^(−1/ξ), with the `tail_shape` ξ and the `tail_scale` σ in m/s.
    """

    body: Weibull
    threshold: float
    tail_share: float
    tail_shape: float
    tail_scale: float

    @classmethod
    def by_likelihood(cls, tally: Tally, tail_percent: float | None = None) -> Self:
        """With no share given, the threshold is the one whose excesses are nearest to Pareto by K-S distance."""
        tally.require(5 * FEWEST_IN_TAIL, distinct=5)
        speeds, tails = tally.unrounded, []
        for percent in [tail_percent] if tail_percent else _PROPOSED_PERCENTS:
            threshold = float(np.percentile(speeds, 100 - percent))
            excess = speeds[speeds > threshold] - threshold
            if len(excess) >= FEWEST_IN_TAIL and threshold > 0:
                shape, scale = _pareto(excess)
                observed_cdf = (np.arange(len(excess)) + 0.5) / len(excess)
                distance = np.abs(_survival(excess, shape, scale) - 1 + observed_cdf)
                tails.append((distance.max(), threshold, len(excess), shape, scale))
        if not tails:
            raise InputError(f"The tail needs {FEWEST_IN_TAIL} speeds above a threshold that is not calm.")
        _, threshold, count, shape, scale = min(tails)
        body = Weibull.by_likelihood(Tally(slices(speeds[:-count], 20_000)), below=threshold)
        return cls(body=body, threshold=threshold, tail_share=count / tally.size, tail_shape=shape, tail_scale=scale)

    @property
    def parameters(self) -> dict[str, float]:
        return self.body.parameters | self.model_dump(exclude={"body"})

    @property
    def _body_factor(self) -> float:
        return (1 - self.tail_share) / float(self.body.cdf(np.array(self.threshold)))

    def mean_excess(self, speed: Floats) -> Floats:
        """E[V − v | V > v] in m/s, from the threshold up: a straight line."""
        return np.maximum(self.tail_scale + self.tail_shape * (speed - self.threshold), 0) / (1 - self.tail_shape)

    def density(self, speed: Floats) -> Floats:
        tail = self.tail_share / self.tail_scale * self._beyond(speed) ** (1 + self.tail_shape)
        return np.where(speed <= self.threshold, self._body_factor * self.body.density(speed), tail)

    def cdf(self, speed: Floats) -> Floats:
        tail = 1 - self.tail_share * self._beyond(speed)
        return np.where(speed <= self.threshold, self._body_factor * self.body.cdf(speed), tail)

    def quantile(self, probability: Floats) -> Floats:
        body = self.body.quantile(np.minimum(probability, 1 - self.tail_share) / self._body_factor)
        excess = -self.tail_scale * boxcox((1 - probability) / self.tail_share, -self.tail_shape)
        return np.where(probability <= 1 - self.tail_share, body, self.threshold + excess)

    def _beyond(self, speed: Floats) -> Floats:
        return _survival(np.maximum(speed - self.threshold, 0), self.tail_shape, self.tail_scale)


def _survival(excess: Floats, shape: float, scale: float) -> Floats:
    """(1 + ξy/σ)^(−1/ξ), also at ξ = 0, and zero past the upper end."""
    return np.nan_to_num(inv_boxcox(-excess / scale, -shape))


def _pareto(excess: Floats) -> tuple[float, float]:
    """ξ and σ by maximum likelihood. Given θ = ξ/σ, the best ξ is the mean of ln(1 + θy), so one search does."""
    from scipy.optimize import minimize_scalar

    def profile(ratio: float) -> tuple[float, float, float]:
        level = float(np.log1p(ratio * excess).mean())
        shape = float(np.clip(level, *_TAIL_SHAPES))
        return math.log(shape / ratio) + level / shape + level, shape, shape / ratio

    bounds = (-(1 - 1e-6) / excess[-1], 1 / excess.mean())
    best = minimize_scalar(lambda ratio: profile(ratio or 1e-12)[0], bounds=bounds, options={"xatol": 1e-7})
    return profile(best.x or 1e-12)[1:]
