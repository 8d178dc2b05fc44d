"""The variation within a step as a table, for a simulation that draws its hours independently."""

from typing import NamedTuple

import numpy as np

from windstudio.core.base.model import Floats

_CLASSES, _QUANTILES = 32, 256


class HourRatios(NamedTuple):
    """Quantiles of an hour's speed over its step's mean: a row for each class of the mean, between `edges` (m/s)."""

    edges: Floats
    quantiles: Floats

    @classmethod
    def of(cls, hours: Floats) -> "HourRatios | None":
        """From speeds in m/s, a row for each step. None where the steps have no parts, or no wind."""
        means = hours.mean(axis=1)
        if hours.shape[1] == 1 or not means.any():
            return None
        order = np.argsort(means)[np.count_nonzero(means == 0) :]
        classes = np.array_split(order, min(_CLASSES, len(order)))
        levels = (np.arange(_QUANTILES) + 0.5) / _QUANTILES
        table = np.array([np.quantile(hours[rows] / means[rows, np.newaxis], levels) for rows in classes])
        return cls(means[[rows[0] for rows in classes[1:]]], table / table.mean(axis=1, keepdims=True))

    def hours(self, means: Floats, rng: np.random.Generator) -> Floats:
        """One hour's speed, drawn for each of these means."""
        ratios = self.quantiles[np.searchsorted(self.edges, means), rng.integers(_QUANTILES, size=means.shape)]
        return np.asarray(means * ratios, dtype=means.dtype)
