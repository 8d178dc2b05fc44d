"""The Bayesian Weibull model, on a grid of its shape and its mean speed.

The prior is about the mean speed m in m/s, whatever the shape k: θ = π/(4m²) has the Gamma prior. At a shape of 2
that is the θ = 1/c² of Shahirinia et al. (2017). The log-normal prior on k is by judgement. For correlated records,
the likelihood is raised to the power of the effective sample size over their number.
"""

import math
from collections.abc import Callable
from typing import Literal, NamedTuple

import numpy as np

from windstudio.core.base.model import Array, Floats
from windstudio.core.models.priors.rayleigh import Evidence
from windstudio.core.models.priors.settings import RAYLEIGH_MEAN, PriorSettings
from windstudio.core.stats.distributions.base import Distribution
from windstudio.core.stats.distributions.speeds import Speeds
from windstudio.core.stats.distributions.tally import Tally

SHAPE_PRIOR = (math.log(2), 0.35)  # ln k is normal: k lies between 1 and 4, 19 times in 20
_SHAPES = (0.5, 12.0)
_MEANS = (1e-3, 1e4)  # m/s
_NODES = 41
_NEGLIGIBLE = 14.0  # in log density, below the peak
_LOG_SPEEDS = np.concatenate([np.linspace(-25, -3, 45)[:-1], np.linspace(-3, 5, 500), np.linspace(5, 25, 81)[1:]])


class BayesianWeibull(Distribution):
    """The predictive speed. `shape` and `scale` are posterior means.

    It is tabulated as ln H against ln v, where H = −ln(survival): for any one Weibull, that is a straight line.
    """

    kind: Literal["bayesian_weibull"] = "bayesian_weibull"
    shape: float
    scale: float
    log_speeds: Array
    log_hazards: Array
    slopes: Array

    @property
    def parameters(self) -> dict[str, float]:
        return {"shape": self.shape, "scale": self.scale}

    def density(self, speed: Floats) -> Floats:
        speed = np.maximum(speed, math.exp(self.log_speeds[0]))
        hazard = self._hazard(speed)
        return np.interp(np.log(speed), self.log_speeds, self.slopes) * hazard * np.exp(-hazard) / speed

    def cdf(self, speed: Floats) -> Floats:
        return -np.expm1(-self._hazard(speed))

    def quantile(self, probability: Floats) -> Floats:
        with np.errstate(divide="ignore"):
            log_hazard = np.log(-np.log1p(-probability))
        return np.exp(np.interp(log_hazard, self.log_hazards, self.log_speeds, left=-np.inf))

    def _hazard(self, speed: Floats) -> Floats:
        with np.errstate(divide="ignore"):
            return np.exp(np.interp(np.log(speed), self.log_speeds, self.log_hazards, left=-np.inf))


class WeibullPosterior(NamedTuple):
    """The grid's nodes that matter, with weights that sum to one."""

    shapes: Floats
    means: Floats
    weights: Floats

    def predictive(self) -> BayesianWeibull:
        scales = weibull_scales(self.shapes, self.means)
        hazards = np.exp(self.shapes * (_LOG_SPEEDS[:, None] - np.log(scales)))
        least = hazards.min(axis=1)  # taken out, so that the far tail does not underflow
        lost = np.expm1(least[:, None] - hazards)
        survival = (1 + lost) @ self.weights
        hazard = least - np.log1p(lost @ self.weights)
        return BayesianWeibull(
            shape=float(self.shapes @ self.weights),
            scale=float(scales @ self.weights),
            log_speeds=_LOG_SPEEDS,
            log_hazards=np.log(hazard),
            slopes=((1 + lost) * hazards) @ (self.shapes * self.weights) / survival / hazard,
        )


def weibull_scales(shapes: Floats, means: Floats) -> Floats:
    """c = m/Γ(1 + 1/k), m/s."""
    from scipy.special import gamma

    return means / gamma(1 + 1 / shapes)


def _log_likelihood(values: Floats) -> Callable[[Floats, Floats], Floats]:
    """For a column of shapes and a grid of scales. A calm says only that the speed was too low to measure."""
    limit = Tally(values).calm
    logs = np.log(values[values >= limit])
    calms, total = len(values) - len(logs), logs.sum()
    # Speeds within 0.1% of each other share one term, so a long record costs no more than a short one.
    bins = ((logs - math.log(limit)) * 1000).astype(int)
    counts = np.bincount(bins)
    centres, counts = np.bincount(bins, logs)[counts > 0] / counts[counts > 0], counts[counts > 0]

    def log_likelihood(shapes: Floats, scales: Floats) -> Floats:
        rates = scales**-shapes
        powers = (np.exp(shapes * centres) @ counts)[:, None]
        measured = len(logs) * np.log(shapes * rates) + shapes * total - rates * powers
        return measured + calms * np.log(-np.expm1(-rates * limit**shapes))

    return log_likelihood


def _span(axis: Floats, nodes: np.ndarray) -> Floats:
    """The ends of the part of an axis that holds these nodes, with two more on either side."""
    return axis[np.clip([nodes.min() - 2, nodes.max() + 2], 0, len(axis) - 1)]


def weibull_posterior(speeds: Speeds, prior: PriorSettings, shape: float | None = None) -> WeibullPosterior:
    """The grid closes in on the posterior until that fills it. `shape` pins k."""
    record_weight = Evidence.of(speeds, prior.effective_size).size / len(speeds.values)
    log_likelihood, (alpha, beta) = _log_likelihood(speeds.values), prior.gamma()
    box = np.log([(shape, shape) if shape else _SHAPES, _MEANS])  # the ends of ln k and of ln m
    sizes = (1, 10 * _NODES) if shape else (_NODES, 2 * _NODES)
    for _ in range(20):
        axes = [np.linspace(low, high, size) for (low, high), size in zip(box, sizes, strict=True)]
        shapes, means = np.exp(axes[0])[:, None], np.exp(axes[1])[None, :]
        theta = (RAYLEIGH_MEAN / means) ** 2
        shape_penalty = ((np.log(shapes) - SHAPE_PRIOR[0]) / SHAPE_PRIOR[1]) ** 2 / 2
        log_density = record_weight * log_likelihood(shapes, weibull_scales(shapes, means)) + alpha * np.log(theta)
        log_density -= beta * theta + shape_penalty
        kept = log_density > log_density.max() - _NEGLIGIBLE
        closer = np.array([_span(axis, nodes) for axis, nodes in zip(axes, np.nonzero(kept), strict=True)])
        if (np.diff(closer) >= 0.7 * np.diff(box)).all():
            break
        box = closer
    weights = np.exp(log_density[kept] - log_density.max())
    shapes, means = np.broadcast_arrays(shapes, means)
    return WeibullPosterior(shapes[kept], means[kept], weights / weights.sum())


def fit_bayesian_weibull(speeds: Speeds, prior: PriorSettings, shape: float | None = None) -> BayesianWeibull:
    """`prior` must be about these very speeds: see `PriorSettings.scaled`."""
    return weibull_posterior(speeds, prior, shape).predictive()
