"""Annual energy as one figure: Jung, Vanli and Kwon (2013), section 3."""

import numpy as np

from windstudio.core.base.constants import HOURS_A_YEAR
from windstudio.core.data.turbine import PowerCurve
from windstudio.core.stats.distributions.base import Distribution


def annual_energy(distribution: Distribution, curve: PowerCurve) -> float:
    """8760 ∫ P(v) f(v) dv in MWh, by the midpoint rule on a grid that holds each point of the curve."""
    edges = np.union1d(np.linspace(curve.speed[0], curve.speed[-1], 2001), curve.speed)
    mean_kw = curve.power((edges[1:] + edges[:-1]) / 2) @ np.diff(distribution.cdf(edges))
    return float(mean_kw) * HOURS_A_YEAR / 1000
