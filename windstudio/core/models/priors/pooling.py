"""Several sensors or turbine positions as one predictive distribution that carries their spread."""

from windstudio.core.base.model import Floats, Result
from windstudio.core.base.notices import Findings
from windstudio.core.models.priors.rayleigh import BayesianRayleigh


class Position(Result):
    name: str
    height_m: float | None
    mean: float
    scale: float


class Pool(Findings):
    positions: tuple[Position, ...]
    predictive: BayesianRayleigh


def pool(thetas: Floats, size: float) -> BayesianRayleigh:
    """The Gamma with the mean and variance of the positions' θ.

    They share their weather, so the error θ²/n of `size` speeds is common to all, and adds to the variance once.
    """
    mean = float(thetas.mean())
    variance = float(thetas.var(ddof=1)) + mean**2 / size
    return BayesianRayleigh(shape=mean**2 / variance, rate=mean / variance)
