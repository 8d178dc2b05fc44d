"""A plausible turbine from its rating and rotor alone."""

import math

import numpy as np

from windstudio.core.errors import InputError
from windstudio.core.turbine.curve import HIGHEST_POWER, STANDARD_DENSITY, PowerCurve, Turbine

POWER_COEFFICIENT = 0.45  # electrical, below rated speed
SPECIFIC_POWERS = (100, 1000)  # W/m²
_CUT_IN, _CUT_OUT, _STEP = 3.0, 25.0, 0.5  # m/s
_KNEE = 8  # the higher, the sharper the turn into rated power
_DRIVE_TRAIN = 0.85  # electrical power over that of an ideal rotor with the same thrust


def swept_area(diameter_m: float) -> float:
    return math.pi * diameter_m**2 / 4


def generic_turbine(rated_kw: float, diameter_m: float) -> Turbine:
    """Pitch-regulated: P = ½ρA·Cp·v³, faded in above cut-in and rounded into the rating.

    Thrust follows from momentum theory: Cp = 4a(1 − a)² and Ct = 4a(1 − a).
    """
    if not (0 < rated_kw <= HIGHEST_POWER and 0 < diameter_m <= 500):
        raise InputError(f"Give a rating above 0 and up to {HIGHEST_POWER:,.0f} kW, and a rotor of up to 500 m.")
    area, (lowest, highest) = swept_area(diameter_m), SPECIFIC_POWERS
    if not lowest * area <= 1000 * rated_kw <= highest * area:
        raise InputError(
            f"{rated_kw:,g} kW does not suit a rotor of {diameter_m:g} m. "
            f"A generic curve needs {lowest} to {highest:,} W for each m² of the rotor."
        )
    speed = np.arange(_CUT_IN - _STEP, _CUT_OUT + _STEP / 2, _STEP)
    in_wind = 0.5 * STANDARD_DENSITY * area * speed**3 / 1000
    free = POWER_COEFFICIENT * in_wind * (1 - (speed[0] / speed) ** 4) / rated_kw
    share = np.tanh(free ** (_KNEE / 2)) ** (2 / _KNEE)
    power = rated_kw * np.round(share, 4)
    induction = np.linspace(0, 1 / 3, 200)
    ideal = 4 * induction * (1 - induction) ** 2
    thrust = np.interp(power / in_wind / _DRIVE_TRAIN, ideal, 4 * induction * (1 - induction))
    curve = PowerCurve.of(speed=speed.tolist(), power_kw=power.round(4).tolist(), thrust=thrust.round(3).tolist())
    rating = f"{rated_kw / 1000:g} MW" if rated_kw >= 1000 else f"{rated_kw:g} kW"
    return Turbine(
        name=f"Generic {rating}, {diameter_m:g} m",
        tables=(curve,),
        rotor_diameter_m=diameter_m,
        source="Computed from its rating and rotor: no real machine",
    )
