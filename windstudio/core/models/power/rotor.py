"""What a rotor can do: its power coefficient and thrust, and the doubts that they raise about a curve."""

import math
from collections.abc import Iterator

import numpy as np

from windstudio.core.base.model import Floats
from windstudio.core.base.notices import Notice, from_strings
from windstudio.core.data.turbine import PowerCurve

BETZ_LIMIT = 16 / 27
SPECIFIC_POWERS = (100, 1000)  # W/m²: the ratings of real machines lie between
_DRIVE_TRAIN = 0.78  # electrical power over that of an ideal rotor with the same thrust, by judgement
_EARLIEST_CUT_OUT = 18.0  # m/s; turbines for light winds stop at about 20
_ABRUPT, _CLOSE = 0.15, 1.0  # of the rating, and m/s between points
_INDUCTION = np.linspace(0, 1 / 3, 400)
_IDEAL_POWER, _IDEAL_THRUST = 4 * _INDUCTION * (1 - _INDUCTION) ** 2, 4 * _INDUCTION * (1 - _INDUCTION)


def swept_area(diameter_m: float) -> float:
    return math.pi * diameter_m**2 / 4


def power_in_wind(speed: Floats, diameter_m: float, density: float) -> Floats:
    """½ρAv³, kW."""
    return 0.5 * density * swept_area(diameter_m) * speed**3 / 1000


def power_coefficients(curve: PowerCurve, diameter_m: float) -> Floats:
    """At each point of the curve."""
    return np.array(curve.power_kw) / power_in_wind(np.maximum(curve.speed, 0.01), diameter_m, curve.density)


def estimated_thrust(power_coefficient: Floats) -> Floats:
    """From the electrical Cp by momentum theory: Cp = 4a(1 − a)² and Ct = 4a(1 − a)."""
    return np.interp(power_coefficient / _DRIVE_TRAIN, _IDEAL_POWER, _IDEAL_THRUST)


def thrust_at_share(thrust: Floats, share: Floats) -> Floats:
    """The thrust coefficient of a rotor pitched to give a share of its power, by the same theory."""
    ideal = np.clip(thrust, 1e-9, _IDEAL_THRUST[-1])
    power = share * np.interp(ideal, _IDEAL_THRUST, _IDEAL_POWER)
    return thrust * np.interp(power, _IDEAL_POWER, _IDEAL_THRUST) / ideal


def _odd_shapes(curve: PowerCurve) -> Iterator[str]:
    """The marks of a table that was cut short or mistyped."""
    power, rated = np.array(curve.power_kw), curve.rated_kw
    if curve.cut_out < _EARLIEST_CUT_OUT:
        yield (
            f"The curve gives no power above {curve.cut_out:g} m/s. If the turbine runs on, move its cut-out, "
            "or the energy is too low."
        )
    if power[0] > _ABRUPT * rated:
        yield f"The curve starts at {power[0] / rated:.0%} of its rating, at {curve.speed[0]:g} m/s. Is a part missing?"
    depths = np.minimum(np.maximum.accumulate(power), np.maximum.accumulate(power[::-1])[::-1]) - power
    heights = power[1:-1] - np.maximum(power[:-2], power[2:])
    close = np.subtract(curve.speed[2:], curve.speed[:-2]) <= 2 * _CLOSE
    if (spikes := np.flatnonzero(close & (heights > _ABRUPT * rated) & (power[2:] > 0))).size:
        yield f"The power leaps at {curve.speed[spikes[0] + 1]:g} m/s and falls back. Check that point."
    elif depths.max() > _ABRUPT * rated:
        yield f"The power dips at {curve.speed[depths.argmax()]:g} m/s and rises again. Check that point."


def doubts(curve: PowerCurve, diameter_m: float | None) -> list[str]:
    """The gravest first."""
    found, rated = [], curve.rated_kw
    if diameter_m:
        specific, coefficients = 1000 * rated / swept_area(diameter_m), power_coefficients(curve, diameter_m)
        if not SPECIFIC_POWERS[0] / 2 <= specific <= 2 * SPECIFIC_POWERS[1]:
            found.append(
                f"{rated:,g} kW on a rotor of {diameter_m:g} m is {specific:,.1f} W/m², where 200 to 600 is usual. "
                "Check that the power is in kW and the diameter in m."
            )
        if (highest := coefficients.max()) > BETZ_LIMIT:
            found.append(
                f"The power coefficient is {highest:,.2f} at {curve.speed[coefficients.argmax()]:g} m/s: "
                f"past the Betz limit of {BETZ_LIMIT:.3f}, which no rotor can beat."
            )
    elif not 20 <= rated <= 30_000:
        found.append(
            f"The highest power is {rated:,g} kW. If the figures are in {'MW' if rated < 20 else 'W'}, scale them."
        )
    if curve.rated_speed > 22 and curve.cut_out > 35:
        found.append(f"Rated power comes only at {curve.rated_speed:g} m/s. Are the speeds in km/h, mph or knots?")
    found += _odd_shapes(curve)
    if curve.thrust and max(curve.thrust) > 2:
        found.append(f"A thrust coefficient of {max(curve.thrust):,g} is too high. Is it in percent, or in kN?")
    return found


def curve_notices(curve: PowerCurve, diameter_m: float | None) -> list[Notice]:  # TRANSITION
    return list(from_strings({"warnings": doubts(curve, diameter_m)})["notices"])
