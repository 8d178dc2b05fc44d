"""The Gaussian mixture of Wahbah et al., cut off at zero."""

import math
import warnings
from typing import Self

import numpy as np
from scipy.special import ndtr

from windstudio.core.base.model import Floats, Result
from windstudio.core.stats.distributions.base import Distribution
from windstudio.core.stats.distributions.gaussian import normal_density
from windstudio.core.stats.distributions.scores import bic, log_likelihood
from windstudio.core.stats.distributions.settings import MOST_COMPONENTS
from windstudio.core.stats.distributions.speeds import Speeds
from windstudio.core.stats.distributions.tally import Tally, slices

_SPEEDS_A_COMPONENT = 5
_SLICES = 1000
_NARROWEST = 0.15  # m/s; calms would otherwise shrink a component to a spike


class OrderSearch(Result):
    """For one, two, ... components: the BIC over all records, and the loss under the `rule` that chose the order."""

    bics: tuple[float, ...]
    rule: str
    losses: tuple[float, ...]


class GaussianMixture(Distribution):
    """f(v) = Σ wᵢ N(v; μᵢ, σᵢ), with the means and standard deviations in m/s, in order of the means.

    Each component is cut off at zero and scaled back up to its weight. Scaling the whole would hand half of the calms
    to the windy components.
    """

    weights: tuple[float, ...]
    means: tuple[float, ...]
    deviations: tuple[float, ...]
    search: OrderSearch | None = None

    @classmethod
    def by_em(cls, tally: Tally, order: int) -> Self:
        """EM on slices of equal probability, from components of equal weight side by side."""
        from sklearn import mixture
        from sklearn.exceptions import ConvergenceWarning

        tally.require(_SPEEDS_A_COMPONENT * max(order, 2))
        points = slices(tally.unrounded, _SLICES)
        groups = np.array_split(points, order)
        floor = max(_NARROWEST**2, points.var() / tally.size)
        em = mixture.GaussianMixture(
            order,
            covariance_type="spherical",
            reg_covar=floor,
            tol=2e-5,
            init_params="random_from_data",  # the cheapest; the three starts below overrule it
            random_state=0,
            weights_init=np.full(order, 1 / order),
            means_init=[[group.mean()] for group in groups],
            precisions_init=[1 / (2 * group.var() + floor) for group in groups],
        )
        # Where EM has not settled in its 100 steps, the further ones gain next to nothing.
        with warnings.catch_warnings(action="ignore", category=ConvergenceWarning):
            em.fit(points[:, np.newaxis])
        rising = np.argsort(em.means_[:, 0])
        weights, means, variances = (values.ravel()[rising] for values in (em.weights_, em.means_, em.covariances_))
        return cls(weights=tuple(weights), means=tuple(means), deviations=tuple(np.sqrt(variances)))

    @classmethod
    def best_order(cls, speeds: Speeds) -> Self:
        """BIC, with 3C − 1 parameters, decides for independent speeds. On correlated records it keeps falling.

        There the order that best predicts held-out months is taken, or, with too few months, that of the lowest
        BIC at the effective sample size.
        """
        tally = Tally(speeds.values)
        folds = [(Tally(kept.values), Tally(left)) for kept, left in speeds.folds()]
        fewest = min([tally.size, *(kept.size for kept, _ in folds)])
        orders = range(1, int(np.clip(fewest // _SPEEDS_A_COMPONENT, 2, MOST_COMPONENTS)) + 1)
        fits = [cls.by_em(tally, order) for order in orders]
        scored = [(log_likelihood(fit, tally), fit.free_parameters) for fit in fits]
        if folds:
            losses = [
                sum(-2 * left.size * log_likelihood(cls.by_em(kept, order), left) for kept, left in folds)
                for order in orders
            ]
        else:
            count = speeds.effective_count
            losses = [bic(*score, count) for score in scored]
        rule = "held-out months" if folds else "BIC" if speeds.starts is None else "BIC at the effective size"
        search = OrderSearch(bics=tuple(bic(*score, tally.size) for score in scored), rule=rule, losses=tuple(losses))
        return fits[int(np.argmin(losses))].model_copy(update={"search": search})

    @property
    def parameters(self) -> dict[str, float]:
        values: dict[str, float] = {"components": len(self.weights)}
        for number, part in enumerate(zip(self.weights, self.means, self.deviations, strict=True), start=1):
            values |= {f"{name}_{number}": value for name, value in zip(("weight", "mu", "sigma"), part, strict=True)}
        return values

    @property
    def free_parameters(self) -> int:
        return 3 * len(self.weights) - 1

    def components(self, speed: Floats) -> Floats:
        """Each component's part of the density, along a last axis."""
        densities = normal_density(np.expand_dims(speed, -1), np.array(self.means), np.array(self.deviations))
        return densities * self._scaled_weights

    def density(self, speed: Floats) -> Floats:
        return self.components(speed).sum(axis=-1)

    def cdf(self, speed: Floats) -> Floats:
        return 1 - self._above(speed) / self._above(np.zeros(()))

    def quantile(self, probability: Floats) -> Floats:
        """Interpolated in the log of the survival, which is nearly straight even far out in the tail."""
        top = max(mean + 9 * deviation for mean, deviation in zip(self.means, self.deviations, strict=True))
        grid = np.linspace(0, top, min(math.ceil(top / 0.005), 20_000))
        logs = np.log(self._above(grid))
        return np.interp(-np.log1p(-probability), logs[0] - logs, grid)

    @property
    def _scaled_weights(self) -> Floats:
        return self.weights / ndtr(np.divide(self.means, self.deviations))

    def _above(self, speed: Floats) -> Floats:
        return ndtr((self.means - np.expand_dims(speed, -1)) / self.deviations) @ self._scaled_weights
