"""What every distribution of wind speed offers."""

from abc import abstractmethod

import numpy as np

from windstudio.core.base.model import Floats, Result

_GRID = 4000


class Distribution(Result):
    """Over speeds of zero or more, m/s. A family gives its density, CDF and quantile; the rest follows."""

    @property
    @abstractmethod
    def parameters(self) -> dict[str, float]: ...

    @abstractmethod
    def density(self, speed: Floats) -> Floats:
        """Per m/s."""

    @abstractmethod
    def cdf(self, speed: Floats) -> Floats: ...

    @abstractmethod
    def quantile(self, probability: Floats) -> Floats: ...

    def sample(self, shape: int | tuple[int, ...], rng: np.random.Generator) -> Floats:
        return self.quantile(rng.random(shape))

    def moment(self, order: int) -> float:
        """E[Vⁿ], by the midpoint rule on a grid of probabilities that crowds into the tail."""
        edges = 1 - np.linspace(1, 0, _GRID + 1) ** 3
        return float(self.quantile((edges[1:] + edges[:-1]) / 2) ** order @ np.diff(edges))

    @property
    def mean(self) -> float:
        return self.moment(1)

    @property
    def std(self) -> float:
        square = self.moment(2)
        return float(np.sqrt(max(square - self.mean**2, 0))) if np.isfinite(square) else np.inf
