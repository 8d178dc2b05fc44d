"""The random numbers behind a simulation. The latest are kept, since most edits leave them as they were."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.special import ndtri

from windstudio.core.base.model import Floats
from windstudio.core.base.remembering import read_only, remembered
from windstudio.core.models.energy.losses import NO_LOSSES, LossSettings, drawn_percent
from windstudio.core.models.energy.outages import LongOutages, draw_share_running
from windstudio.core.models.uncertainty.sources import Source, Stream
from windstudio.core.models.uncertainty.years import YearModel

TAILS = 5  # degrees of freedom of the Student t of an error whose own size is uncertain
CHUNKS_KEPT = 12  # enough for the usual 10,000 draws
_LINES = len(Source)
_YEARLY_LOSSES, _LASTING_LOSSES = 8, 32  # rows whose draws are kept; the default table has 4 and 12
_ADDED_STREAMS = 2**32  # the keys of added lines count from here, clear of those of the losses


@dataclass(frozen=True)
class Sampler:
    """`count` random values at a time, from streams that are found by their numbers. The arrays are read-only."""

    key: int
    count: int

    def stream(self, number: int) -> np.random.Generator:
        return np.random.default_rng([self.key, number])

    def normal(self, source: Source, rows: int = 1) -> Floats:
        return _normal(self, Stream.of(source), rows)

    def of_added_line(self, stream: int, rows: int) -> Floats:
        return _normal(self, _ADDED_STREAMS + stream, rows)

    def student(self, source: Source) -> Floats:
        return _student(self, Stream.of(source))


@remembered(CHUNKS_KEPT * _LINES)
def _normal(sampler: Sampler, stream: int, rows: int) -> Floats:
    return read_only(_latin_hypercube(sampler.stream(stream), rows, sampler.count))


@remembered(CHUNKS_KEPT * _LINES)
def _student(sampler: Sampler, stream: int) -> Floats:
    rng = sampler.stream(stream)
    return read_only(_latin_hypercube(rng, 1, sampler.count) / _student_divisor(rng, sampler.count))


@remembered(CHUNKS_KEPT)
def yearly_shapes(sampler: Sampler, years: int) -> Floats:
    """Standard normal, a row a year."""
    return read_only(sampler.stream(Stream.INTERANNUAL_SHAPE).standard_normal((years, sampler.count)))


@remembered(CHUNKS_KEPT)
def random_walks(sampler: Sampler, years: int, age_years: float) -> Floats:
    """To the middle of each coming year from `age_years` before the first, with a Student t scale of one per √year."""
    rng = sampler.stream(Stream.DRIFT)
    divisor = _student_divisor(rng, sampler.count)
    step_years = np.append(age_years + 0.5, np.ones(years - 1))[:, None]
    return read_only(np.cumsum(np.sqrt(step_years) * rng.standard_normal((years, sampler.count)), axis=0) / divisor)


@remembered(CHUNKS_KEPT)
def coming_years(sampler: Sampler, model: YearModel, years: int) -> tuple[Floats, Floats]:
    """The long record's level about its mean, and its interannual noise. A draw takes one point of the grid."""
    means, cholesky = levels_of(model, years)
    apart = means - model.weights @ means
    chances = sampler.stream(Stream.YEAR_MODEL).random(sampler.count)
    points = np.searchsorted(np.cumsum(model.weights)[:-1], chances)
    level = sampler.normal(Source.LEVEL, years).copy()
    for point in np.unique(points):
        draws = points == point
        level[:, draws] = apart[point, :, None] + np.einsum("ij,jk->ik", cholesky[point], level[:, draws])
    return read_only(level), read_only(model.iavs[points] * sampler.normal(Source.INTERANNUAL, years))


levels_of = remembered(4)(YearModel.levels)


@remembered(CHUNKS_KEPT)
def efficiencies(sampler: Sampler, losses: LossSettings, turbines: int, years: int) -> Floats:
    """The share of the gross energy that degradation and the losses leave. An edit redraws only its own row."""
    efficiency = _left_by_age(sampler, losses.degradation, losses.degradation_uncertainty, years)
    lasting = np.ones(sampler.count)
    for loss in losses.items:
        if loss.yearly:
            spread = loss.yearly / math.sqrt(turbines) if loss.failures else loss.yearly
            efficiency = efficiency * _left_by_year(sampler, loss.stream, loss.percent, loss.uncertainty, spread, years)
        else:
            lasting *= _left_in_all_years(sampler, loss.stream, loss.percent, loss.uncertainty)
    return read_only(efficiency * lasting)


@remembered(CHUNKS_KEPT)
def _left_by_age(sampler: Sampler, percent: float, uncertainty: float, years: int) -> Floats:
    scores = sampler.stream(Stream.DEGRADATION).standard_normal(sampler.count)
    return read_only(NO_LOSSES.ageing(years, drawn_percent(percent, (uncertainty,), (scores,))))


@remembered(CHUNKS_KEPT * _YEARLY_LOSSES)
def _left_by_year(
    sampler: Sampler, stream: int, percent: float, uncertainty: float, spread: float, years: int
) -> Floats:
    rng = sampler.stream(stream)
    lasting, yearly = rng.standard_normal(sampler.count), rng.standard_normal((years, sampler.count))
    return read_only(1 - drawn_percent(percent, (uncertainty, spread), (lasting, yearly)) / 100)


@remembered(CHUNKS_KEPT * _LASTING_LOSSES)
def _left_in_all_years(sampler: Sampler, stream: int, percent: float, uncertainty: float) -> Floats:
    scores = sampler.stream(stream).standard_normal(sampler.count)
    return read_only(1 - drawn_percent(percent, (uncertainty,), (scores,)) / 100)


@remembered(CHUNKS_KEPT)
def shares_running(sampler: Sampler, outages: LongOutages, turbines: int, years: int) -> Floats:
    """The share of each year that long outages leave."""
    rng = sampler.stream(Stream.LONG_OUTAGES)
    return read_only(draw_share_running(outages, turbines, years, sampler.count, rng))


def _student_divisor(rng: np.random.Generator, count: int) -> Floats:
    """√(χ²/ν), which turns a standard normal into a Student t with ν degrees of freedom."""
    return np.sqrt(rng.chisquare(TAILS, count) / TAILS)


def _latin_hypercube(rng: np.random.Generator, rows: int, count: int) -> Floats:
    """Standard normal. Each row has one value in each of `count` equally likely slices, so the seed matters less.

    McKay, Beckman and Conover (1979), Technometrics 21.
    """
    return np.asarray(ndtri([(rng.permutation(count) + rng.random(count)) / count for _ in range(rows)]))
