"""Annual energy production (AEP) as one figure: Jung et al. (2013), section 3."""

import numpy as np

from windstudio.core.base.constants import HOURS_A_YEAR
from windstudio.core.data.turbine import PowerCurve
from windstudio.core.stats.distributions.base import Distribution


def annual_energy(distribution: Distribution, curve: PowerCurve) -> float:
    """AEP = 8760 h × ∫ P(v) f(v) dv, in MWh, for a power curve P in kW and a density f of hub speeds in m/s.

    The integral is by the midpoint rule, on a grid that holds each point of the curve.
    """
    edges = np.union1d(np.linspace(curve.speed[0], curve.speed[-1], 2001), curve.speed)
    mean_kw = curve.power((edges[1:] + edges[:-1]) / 2) @ np.diff(distribution.cdf(edges))
    return float(mean_kw) * HOURS_A_YEAR / 1000
