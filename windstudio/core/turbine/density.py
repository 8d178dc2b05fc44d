"""A turbine's curve in air of another density."""

import numpy as np

from windstudio.core.model import Floats
from windstudio.core.turbine.curve import PowerCurve, Turbine


def power_at_density(turbine: Turbine, speed: Floats, density: float) -> Floats:
    """kW at true speeds (m/s), in air of this density (kg/m³).

    Tables of the mode in use are interpolated. Beyond them, IEC 61400-12-1 scales the nearest: the speed by
    (ρ/ρ₀)^⅓ under pitch regulation, and the power by ρ/ρ₀ under stall regulation.
    """
    own = turbine.curve
    tables = {table.density: table for table in turbine.tables if table.mode == own.mode} | {own.density: own}
    thinner = max((each for each in tables if each <= density), default=None)
    denser = min((each for each in tables if each > density), default=None)
    if thinner is None or denser is None:
        nearest = tables[min(tables, key=lambda each: abs(each - density))]
        return _scaled(nearest, speed, density / nearest.density, turbine.regulation == "stall")
    share = (density - thinner) / (denser - thinner)
    return (1 - share) * tables[thinner].power(speed) + share * tables[denser].power(speed)


def _scaled(curve: PowerCurve, speed: Floats, ratio: float, stall: bool) -> Floats:
    if stall:
        return np.minimum(curve.power(speed) * ratio, curve.rated_kw)
    # The controller ramps down and cuts out at true speeds, so only the rising part of the curve moves.
    peak = curve.speed[len(curve.speed) - 1 - int(np.argmax(curve.power_kw[::-1]))]
    rising = curve.power(np.minimum(speed * ratio ** (1 / 3), peak))
    return np.where(speed <= peak, rising, np.minimum(curve.power(speed), rising))
