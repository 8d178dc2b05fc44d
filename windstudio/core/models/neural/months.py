"""A series as the network sees it: each month's mean and standard deviation, and its histogram."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from windstudio.core.base.constants import MONTH, STANDARD_DENSITY
from windstudio.core.base.model import Floats, Mask
from windstudio.core.data.series.averaging import month_numbers
from windstudio.core.data.series.description import Position
from windstudio.core.models.neural.network import Epoch, Network, train
from windstudio.core.models.neural.settings import NeuralSettings
from windstudio.core.stats.distributions.weibull import Weibull

INPUTS, BINS = 5, 23
EDGES = np.arange(BINS + 1.0)
MIDDLES = EDGES[:-1] + 0.5


class Months(NamedTuple):
    """A row a month. `numbers` count from January 1970. `statistics` are the mean and the standard deviation, m/s."""

    numbers: np.ndarray
    statistics: Floats
    shares: Floats

    @property
    def means(self) -> Floats:
        return self.statistics[:, 0]

    def within(self, kept: Mask) -> "Months":
        return Months(*(part[kept] for part in self))

    def inputs(self, position: Position) -> Floats:
        """The network's five inputs for each month. An unknown coordinate counts as zero."""
        place = [position.longitude or 0, position.latitude or 0, position.elevation_m or 0]
        return np.column_stack([np.tile(place, (len(self.numbers), 1)), self.statistics])


def histogram(speeds: Floats) -> Floats:
    """Shares of the bins [i, i + 1). The last also holds what lies above it."""
    return np.bincount(np.minimum(speeds, BINS - 1).astype(np.intp), minlength=BINS) / len(speeds)


def months_of(starts: Floats, speeds: Floats, step_seconds: int) -> Months:
    """The months that are at least half covered."""
    numbers, firsts, counts = np.unique(month_numbers(starts), return_index=True, return_counts=True)
    kept = counts * step_seconds >= MONTH / 2
    parts = [speeds[first : first + count] for first, count in zip(firsts[kept], counts[kept], strict=True)]
    statistics = np.reshape([(part.mean(), part.std()) for part in parts], (-1, 2))
    return Months(numbers[kept], statistics, np.reshape([histogram(part) for part in parts], (-1, BINS)))


def weibull_shares(statistics: Floats) -> Floats:
    """From each row's mean and standard deviation, floored so that a stuck or calm month still has a Weibull."""
    below = [Weibull.from_moments(mean, max(std, mean / 20)).cdf(EDGES[:-1]) for mean, std in statistics + 1e-9]
    return np.diff(below, append=1)


def power_density(shares: Floats) -> Floats:
    """½ ρ Σ v³ f at the bins' middles, W/m²."""
    return STANDARD_DENSITY / 2 * shares @ MIDDLES**3


def rmse(predicted: Floats, measured: Floats) -> Floats:
    return np.sqrt(np.mean((predicted - measured) ** 2, axis=-1))


def learn(
    x: Floats,
    shares: Floats,
    settings: NeuralSettings,
    seed: int,
    on_epoch: Callable[[list[Epoch]], None] = lambda _: None,
) -> Network:
    return train(x, shares, settings.units, settings.trainer, seed, on_epoch)


def shares_from(network: Network, x: Floats) -> Floats:
    """The outputs, clipped at zero and renormalised."""
    shares = np.maximum(network(x), 0) + 1e-12
    return shares / shares.sum(axis=1, keepdims=True)
