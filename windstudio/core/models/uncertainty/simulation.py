"""Drawing possible futures of the site, a year at a time.

    gross AEP = response(Σ errors of ln speed, Σ errors of the shape) × exp(Σ errors of ln energy)
    net AEP = gross AEP × (1 − wake loss in that wind) × Π (1 − loss) × the share of the year that long outages leave

Each line of the budget has a random stream of its own, found by a fixed key. Two scenarios with one seed therefore
share their draws, and a longer lifetime leaves the earlier years as they were. Arrays have a column for each draw, and
a row for each year, or just one row for an error that is the same in all years.
"""

import math
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from windstudio.core.base.model import Floats
from windstudio.core.base.remembering import read_only, remembered
from windstudio.core.models.energy.losses import NO_LOSSES, LossSettings, drawn_percent
from windstudio.core.models.uncertainty.response import Response
from windstudio.core.models.uncertainty.sampling import (
    CHUNKS_KEPT,
    TAILS,
    Sampler,
    coming_years,
    efficiencies,
    levels_of,
    random_walks,
    shares_running,
    yearly_shapes,
)
from windstudio.core.models.uncertainty.sources import Source, Stream
from windstudio.core.models.uncertainty.user_lines import AddedLine
from windstudio.core.models.uncertainty.years import YearModel

STUDENT_VARIANCE = TAILS / (TAILS - 2)  # at a scale of one
SHAPE_IAV = 0.04  # the standard deviation of ln(coefficient of variation) from year to year
_LEAST_EFFICIENCY = 1e-9  # keeps the logarithm of a total loss finite


class Futures(NamedTuple):
    """MWh, a row a year and a column a draw. `effects` holds what each line adds to ln(energy), to first order."""

    gross: Floats
    net: Floats
    effects: dict[str, Floats]


class _BeforeLosses(NamedTuple):
    """As in `Futures`. `waked` is what the wakes leave, and `of_net` are the user's errors in ln(net energy)."""

    gross: Floats
    waked: Floats
    effects: dict[str, Floats]
    of_net: dict[str, Floats]


class SpeedPrior(NamedTuple):
    """A prior on the long-term mean speed: ln(its mean / the campaign's estimate), and its relative deviation."""

    offset: float
    standard_deviation: float


class PriorPull(NamedTuple):
    """`shift` is in ln(speed). `score` is how far the prior lies from the data, in their joint standard deviations.

    `weight` is the share of the way to the prior that the estimate goes.
    """

    shift: float
    score: float
    weight: float


class WakeResponse(NamedTuple):
    """The energy that a farm's wakes take, and its relative standard deviations by line."""

    lost: Response
    errors: dict[Source, float]


@dataclass(frozen=True)
class Simulation:
    """All that is uncertain about an AEP. `build_simulation` of error_model.py builds it for one turbine.

    response: the gross AEP against errors of the wind.
    years: the level and the interannual variability of the long record.
    lifetime: the number of years to draw.
    highest_mwh: a year at full power, which no draw may pass.
    sensitivity: the relative change of the site's speed for a relative change of one in the long record's.
    campaign_errors: Student t scales of ln(long-term mean speed at the sensor), by line.
    speed_prior: the user's prior on that mean.
    shape_error: the Student t scale of ln(coefficient of variation).
    drift, age_years: the Student t scale per √year of a random walk in ln(speed), and how long ago it began.
    speed_errors, energy_errors: standard deviations of normal errors in ln(speed) and in ln(energy), by line.
    turbines: how many the energy comes from. They share all but their own downtime.
    wakes: of a farm.
    scales: factors on the draws of some lines, about their means. `added` are the user's further lines.
    own_years: with no reference, the length of the site's record, where its part of the level is to be drawn apart.
    """

    response: Response
    years: YearModel
    lifetime: int
    highest_mwh: float = math.inf
    sensitivity: float = 1.0
    campaign_errors: dict[Source, float] = field(default_factory=dict)
    speed_prior: SpeedPrior | None = None
    shape_error: float = 0
    drift: float = 0
    age_years: float = 0
    speed_errors: dict[Source, float] = field(default_factory=dict)
    energy_errors: dict[Source, float] = field(default_factory=dict)
    losses: LossSettings = NO_LOSSES
    turbines: int = 1
    wakes: WakeResponse | None = None
    scales: dict[Source, float] = field(default_factory=dict)
    added: tuple[AddedLine, ...] = ()
    own_years: float | None = None

    def futures(self, count: int, rng: np.random.Generator) -> Futures:
        """Draw `count` possible lifetimes."""
        sampler = Sampler(int(rng.integers(2**63)), count)
        gross, waked, effects, of_net = self._without_losses._draw_before_losses(sampler)
        left, of_losses = self._draw_losses(sampler)
        net = np.minimum(waked * left * np.exp(sum(of_net.values())), self.highest_mwh)
        return Futures(gross, net, effects | {Source.LOSSES: of_losses} | of_net)

    @cached_property
    def _without_losses(self) -> "Simulation":
        """An edit of a loss leaves this as it was, so its draws are found again."""
        return replace(self, losses=NO_LOSSES)

    @remembered(CHUNKS_KEPT)
    def _draw_before_losses(self, sampler: Sampler) -> _BeforeLosses:
        speed = self._draw_speed_errors(sampler)
        lasting_shape = self._scale(Source.SHAPE) * self.shape_error * sampler.student(Source.SHAPE)
        yearly_shape = self._scale(Source.INTERANNUAL) * SHAPE_IAV * yearly_shapes(sampler, self.lifetime)
        energy: dict[str, Floats] = {
            source: self._scale(source) * size * sampler.normal(source) for source, size in self.energy_errors.items()
        }
        of_net: dict[str, Floats] = {}
        for line in self.added:
            errors = speed if line.quantity == "speed" else of_net if line.is_of_net else energy
            errors[line.name] = (
                line.percent / 100 * sampler.of_added_line(line.stream, self.lifetime if line.yearly else 1)
            )

        level, shape = np.asarray(sum(speed.values())), lasting_shape + yearly_shape
        by_curve = self.response.energy(level, shape)
        unwaked, of_wakes = self._draw_wakes(sampler, level, shape, by_curve)
        gross = np.minimum(by_curve * np.exp(sum(energy.values())), self.highest_mwh)

        to_speed, to_shape = self.sensitivities
        effects = {name: to_speed * error for name, error in speed.items()} | energy | of_wakes
        effects[Source.INTERANNUAL] += to_shape * yearly_shape
        effects[Source.SHAPE] = to_shape * lasting_shape
        for values in (*effects.values(), *of_net.values()):
            read_only(values)
        return _BeforeLosses(read_only(gross), gross * unwaked if self.wakes else gross, effects, of_net)

    @cached_property
    def sensitivities(self) -> tuple[float, float]:
        """Of the energy after wakes, to the level and to the shape of the wind: see `Response.sensitivities`."""
        response, pull = self.response.less(self.wakes.lost) if self.wakes else self.response, self.prior_pull()
        return response.sensitivities(pull.shift if pull else 0)

    def prior_pull(self) -> PriorPull | None:
        """What the prior does to the present mean speed, on average over the draws."""
        if self.speed_prior is None:
            return None
        own = sum(self._present_variances().values())
        total = own + self.speed_prior.standard_deviation**2
        gap = self.speed_prior.offset - self.sensitivity * float(self.years.weights @ self._levels[0][:, 0])
        return PriorPull(shift=gap * own / total, score=gap / math.sqrt(total), weight=own / total)

    def _present_variances(self) -> dict[Source, float]:
        """Of the lines that make up the error of ln(the present mean speed)."""
        variances = {source: scale**2 * STUDENT_VARIANCE for source, scale in self.campaign_errors.items()}
        return variances | {Source.LEVEL: float(self._level_covariance[0, 0])}

    @cached_property
    def _levels(self) -> tuple[Floats, Floats]:
        return levels_of(self.years, self.lifetime)

    def _scale(self, source: Source) -> float:
        return self.scales.get(source, 1)

    def _draw_speed_errors(self, sampler: Sampler) -> dict[str, Floats]:
        """Each line's part of ln(a year's mean speed at the hub / its long-term estimate)."""
        noise = {source: scale * sampler.student(source) for source, scale in self.campaign_errors.items()}
        level, interannual = coming_years(sampler, self.years, self.lifetime)
        noise[Source.LEVEL], noise[Source.INTERANNUAL] = self.sensitivity * level, self.sensitivity * interannual
        noise[Source.DRIFT] = self.drift * random_walks(sampler, self.lifetime, self.age_years)
        if self.own_years:
            of_record = self._draw_own_years(noise[Source.LEVEL], self.own_years, sampler)
            noise[Source.LEVEL] -= of_record
            noise[Source.CAMPAIGN_LENGTH] += of_record
        expected: dict[Source, Floats | float] = {
            Source.LEVEL: self.sensitivity * (self.years.weights @ self._levels[0])[:, None],
            Source.DRIFT: self.years.site_departure(self.lifetime, self.age_years)[:, None],
        }
        if pull := self.prior_pull():
            # The prior counts as one more measurement of the sum of these lines. They shrink alike, to the posterior's
            # variance, and so stay independent: the budget still adds in squares.
            for source in self._present_variances():
                noise[source] = noise[source] - (1 - math.sqrt(1 - pull.weight)) * noise[source][0]
            expected[Source.LEVEL] += pull.shift
        noise |= {source: size * sampler.normal(source) for source, size in self.speed_errors.items()}
        return {source: expected.get(source, 0) + self._scale(source) * each for source, each in noise.items()}

    def _draw_own_years(self, level: Floats, record_years: float, sampler: Sampler) -> Floats:
        """The lasting part of these draws of the level that has the variance m = IAV²/N, uncorrelated with the rest.

        For the level's covariance Σ, that is m 1ᵀΣ⁻¹ level, and noise that makes up its variance.
        """
        towards = np.linalg.solve(self._level_covariance, np.ones(self.lifetime))
        variance = min((self.sensitivity * self.years.iav) ** 2 / record_years, 1 / towards.sum())
        rest = math.sqrt(max(variance - variance**2 * towards.sum(), 0))
        noise = sampler.stream(Stream.OWN_YEARS).standard_normal((1, sampler.count))
        return np.asarray(variance * towards @ level + rest * noise)

    @cached_property
    def _level_covariance(self) -> Floats:
        """Of the site's level in the coming years: that within the grid's points, plus that between them."""
        (means, cholesky), weights = self._levels, self.years.weights
        apart = means - weights @ means
        within = np.tensordot(weights, cholesky @ cholesky.transpose(0, 2, 1), 1)
        return np.asarray(self.sensitivity**2 * (within + apart.T * weights @ apart))

    def _draw_losses(self, sampler: Sampler) -> tuple[Floats, Floats]:
        """The share of each year's energy that the losses leave, and the effect of their errors on ln(energy)."""
        losses, scale = self.losses, self._scale(Source.LOSSES)
        efficiency = efficiencies(sampler, losses, self.turbines, self.lifetime)
        running = shares_running(sampler, losses.outages, self.turbines, self.lifetime)
        # Outages count by their share of the mean, since the logarithm of one lost year would swamp the budget.
        effect = np.log(np.maximum(efficiency, _LEAST_EFFICIENCY)) + running / (1 - losses.outages.share_lost) - 1
        if scale == 1:
            return efficiency * running, effect
        ageing = losses.ageing(self.lifetime)
        expected = losses.efficiency(self.lifetime) * ageing / ageing.mean()
        return np.maximum(expected + scale * (efficiency * running - expected), 0), scale * effect

    def _draw_wakes(
        self, sampler: Sampler, level: Floats, shape: Floats, gross: Floats
    ) -> tuple[Floats | float, dict[str, Floats]]:
        """The share of each year's gross energy that the wakes leave, and the effects of their errors on ln(energy).

        The error is a log-normal factor on the loss, with a mean of one, and the same in all years.
        """
        if self.wakes is None:
            return 1.0, {}
        lost, errors = self.wakes
        factors = {
            source: drawn_percent(1, (self._scale(source) * size,), (sampler.normal(source),))
            for source, size in errors.items()
        }
        loss = lost.energy(level, shape) / np.maximum(gross, _LEAST_EFFICIENCY) * math.prod(factors.values())
        odds = lost.long_term_mwh / max(self.response.long_term_mwh - lost.long_term_mwh, _LEAST_EFFICIENCY)
        return np.maximum(1 - loss, 0), {source: odds * (1 - factor) for source, factor in factors.items()}
