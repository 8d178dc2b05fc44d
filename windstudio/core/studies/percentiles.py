"""A distribution cut down to what tables and curves need, so that many can be kept."""

from typing import Self

import numpy as np

from windstudio.core.base.model import Array, Floats, Result

PERCENTS = np.arange(1.0, 100)


class Percentiles(Result):
    """P1 to P99: the values that are exceeded with these probabilities."""

    values: Array

    @classmethod
    def of(cls, draws: Floats) -> Self:
        return cls(values=np.percentile(draws, 100 - PERCENTS))

    def exceeded(self, percent: int) -> float:
        return float(self.values[percent - 1])
