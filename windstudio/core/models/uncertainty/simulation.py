"""Drawing possible futures of the site, a year at a time.

Each line of the budget has a random stream of its own, found by a fixed key. Two scenarios with one seed therefore
share their draws, and a longer lifetime leaves the earlier years as they were.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.special import ndtri

from windstudio.core.base.model import Floats
from windstudio.core.models.energy.losses import NO_LOSSES, LossSettings, drawn_percent
from windstudio.core.models.uncertainty.response import Response
from windstudio.core.models.uncertainty.sources import Source, Stream
from windstudio.core.models.uncertainty.years import YearModel

TAILS = 5  # degrees of freedom of an error whose own size is uncertain
_YEARLY_SHAPE = 0.04  # the deviation of ln(coefficient of variation) from year to year
Streams = Callable[[int], np.random.Generator]


class Futures(NamedTuple):
    """MWh, a row a year and a column a draw. `effects` holds what each line adds to ln(energy), to first order."""

    gross: Floats
    net: Floats
    effects: dict[Source, Floats]


@dataclass(frozen=True)
class Simulation:
    """Errors are deviations of logarithms, by the name of their line.

    `campaign_errors` are of the long-term mean at the sensor, and `belief` is the user's about it: its logarithm over
    the estimate, and the deviation. `speed_errors` and `energy_errors` are normal. `drift` is per √year, from `age`
    years ago.
    """

    response: Response
    years: YearModel
    lifetime: int
    highest_mwh: float = math.inf
    follows: float = 1.0
    campaign_errors: dict[Source, float] = field(default_factory=dict)
    belief: tuple[float, float] | None = None
    shape_error: float = 0
    drift: float = 0
    age: float = 0
    speed_errors: dict[Source, float] = field(default_factory=dict)
    energy_errors: dict[Source, float] = field(default_factory=dict)
    losses: LossSettings = NO_LOSSES

    @cached_property
    def _levels(self) -> tuple[Floats, Floats]:
        return self.years.levels(self.lifetime)

    def futures(self, count: int, rng: np.random.Generator) -> Futures:
        key = int(rng.integers(2**63))

        def stream(number: int) -> np.random.Generator:
            return np.random.default_rng([key, number])

        def normal(errors: dict[Source, float]) -> dict[Source, Floats]:
            return {name: error * _normal(stream(Stream.of(name)), 1, count) for name, error in errors.items()}

        speed = {name: error * _student(stream(Stream.of(name)), count) for name, error in self.campaign_errors.items()}
        speed |= self._wind(count, stream)
        self._believe(speed, stream(Stream.PRIOR).standard_normal(count))
        speed |= normal(self.speed_errors)
        shape = self.shape_error * _student(stream(Stream.SHAPE), count)
        yearly_shape = _YEARLY_SHAPE * stream(Stream.INTERANNUAL_SHAPE).standard_normal((self.lifetime, count))
        energy = normal(self.energy_errors)
        wind_mwh = self.response.energy(np.asarray(sum(speed.values())), shape + yearly_shape)
        gross = np.minimum(wind_mwh * np.exp(sum(energy.values())), self.highest_mwh)
        efficiency = self._efficiency(count, stream)
        to_speed, to_shape = self.response.elasticities()
        effects = {name: to_speed * change for name, change in speed.items()} | energy
        effects[Source.INTERANNUAL] += to_shape * yearly_shape
        effects |= {Source.SHAPE: to_shape * shape, Source.LOSSES: np.log(np.maximum(efficiency, 1e-9))}
        return Futures(gross, np.minimum(gross * efficiency, self.highest_mwh), effects)

    def _wind(self, count: int, stream: Streams) -> dict[Source, Floats]:
        size, (means, factors) = (self.lifetime, count), self._levels
        points = np.searchsorted(np.cumsum(self.years.weights)[:-1], stream(Stream.YEAR_MODEL).random(count))
        level = _normal(stream(Stream.LEVEL), *size)
        for point in np.unique(points):
            draws = points == point
            level[:, draws] = means[point, :, None] + np.einsum("ij,jk->ik", factors[point], level[:, draws])
        drifting = stream(Stream.DRIFT)
        scale = self.drift / np.sqrt(drifting.chisquare(TAILS, count) / TAILS)
        spans = np.append(self.age + 0.5, np.ones(self.lifetime - 1))[:, None]
        return {
            Source.LEVEL: self.follows * level,
            Source.INTERANNUAL: self.follows * self.years.noises[points] * _normal(stream(Stream.INTERANNUAL), *size),
            Source.DRIFT: scale * np.cumsum(np.sqrt(spans) * drifting.standard_normal(size), axis=0),
        }

    def _believe(self, speed: dict[Source, Floats], normal: Floats) -> None:
        """Condition the draws on the belief, as on one more measurement of the present level (Matheron's rule)."""
        if self.belief is None:
            return
        (means, factors), weights = self._levels, self.years.weights
        level = weights @ (factors[:, 0, 0] ** 2 + (means[:, 0] - weights @ means[:, 0]) ** 2)
        variances = {name: error**2 * TAILS / (TAILS - 2) for name, error in self.campaign_errors.items()}
        variances[Source.LEVEL] = self.follows**2 * float(level)
        believed, deviation = self.belief
        surprise = believed + deviation * normal - sum(speed[name][0] for name in variances)
        for name, variance in variances.items():
            speed[name] += surprise * variance / (sum(variances.values()) + deviation**2)

    def _efficiency(self, count: int, stream: Streams) -> Floats:
        losses = self.losses
        normal = stream(Stream.DEGRADATION).standard_normal(count)
        left = losses.ageing(
            self.lifetime, drawn_percent(losses.degradation, (losses.degradation_uncertainty,), (normal,))
        )
        for loss in losses.items:
            rng = stream(loss.stream)
            normals = rng.standard_normal(count), rng.standard_normal((self.lifetime if loss.yearly else 1, count))
            left *= 1 - drawn_percent(loss.percent, (loss.uncertainty, loss.yearly), normals) / 100
        return left


def _normal(rng: np.random.Generator, rows: int, count: int) -> Floats:
    """A Latin hypercube: each row has one value in each of `count` equally likely slices, so the seed matters less."""
    return np.asarray(ndtri([(rng.permutation(count) + rng.random(count)) / count for _ in range(rows)]))


def _student(rng: np.random.Generator, count: int) -> Floats:
    return _normal(rng, 1, count) / np.sqrt(rng.chisquare(TAILS, count) / TAILS)
