"""A power curve and its scatter as tables, for simulations that look up millions of speeds."""

import math

import numpy as np

from windstudio.core.base.model import Floats
from windstudio.core.data.turbine import PowerCurve

_CELLS_PER_SPEED = 200  # cells of 0.005 m/s


def published_scatter(curve: PowerCurve, speed: Floats) -> Floats:
    """The standard deviation of hourly power about the curve, kW: Jung et al. (2013), equation 11.

    σ = (0.1 + 0.35 (V_rated − V)/(V_rated − V_cut-in)) P/√6 from cut-in to rated speed, and 0.1 P/√6 above.
    """
    below_rated = np.clip((curve.rated_speed - speed) / max(curve.rated_speed - curve.cut_in, 1e-9), 0, 1)
    return (0.1 + 0.35 * below_rated) * curve.power(speed) / math.sqrt(6)


def power_scatter(curve: PowerCurve, speed: Floats) -> Floats:
    """One standard deviation of power, kW: the curve's own where it has one, else that of Jung et al. (2013)."""
    if curve.scatter_kw is None:
        return published_scatter(curve, speed)
    return np.interp(speed, curve.speed, curve.scatter_kw, left=0, right=0)


class PowerLookup:
    """Values at the middle of each cell, in single precision. The last cell lies past the curve's end."""

    def __init__(self, curve: PowerCurve) -> None:
        middles = (np.arange(math.ceil(curve.speed[-1] * _CELLS_PER_SPEED) + 1) + 0.5) / _CELLS_PER_SPEED
        self.power_kw = curve.power(middles).astype(np.float32)
        self.scatter_kw = power_scatter(curve, middles).astype(np.float32)

    def cells(self, speed: Floats) -> np.ndarray:
        return np.minimum(speed * _CELLS_PER_SPEED, len(self.power_kw) - 1).astype(np.intp)
