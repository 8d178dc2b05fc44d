"""How far predicted speeds are from measured ones."""

import numpy as np

from windstudio.core.base.model import Floats, Result
from windstudio.core.data.series.averaging import month_numbers
from windstudio.core.data.turbine import PowerCurve, Turbine
from windstudio.core.models.mcp import weighted

# Stands in until there is a turbine: cubic from 3 m/s to 1 MW at 12 m/s.
_PLAIN_CURVE = PowerCurve(
    speed=(*range(3, 13), 25), power_kw=(*(1000 * (v**3 - 27) / 1701 for v in range(3, 13)), 1000)
)


class Scores(Result):
    """Relative errors. A bias is that of all months together, and an error the root mean square of the months' own.

    `distribution` is the Kolmogorov-Smirnov distance between all predicted and all measured speeds.
    """

    speed_bias: float
    speed_error: float
    distribution: float
    energy_bias: float
    energy_error: float


def scoring_curve(turbine: Turbine | None) -> PowerCurve:
    return turbine.curve if turbine else _PLAIN_CURVE


def plain_power(speeds: Floats) -> float:
    """The mean power of a plain turbine in kW, by which to tell roughly what a change of the speeds does."""
    return float(_PLAIN_CURVE.power(speeds).mean())


def scored(
    starts: Floats, measured: Floats, predicted: Floats, curve: PowerCurve, weights: Floats | None = None
) -> Scores:
    """Each record counts by its weight, so that a method is judged on the year that it was fitted for."""
    shares = np.ones(len(starts)) if weights is None else weights
    months = np.unique(month_numbers(starts), return_inverse=True)[1]

    def errors(truth: Floats, guess: Floats) -> tuple[float, float]:
        counts, mean = np.bincount(months, shares), max(weighted.mean(truth, weights), 1e-9)
        monthly = np.bincount(months, shares * (guess - truth)) / counts
        return weighted.mean(guess - truth, weights) / mean, float(
            np.sqrt(np.average(monthly**2, weights=counts))
        ) / mean

    grid = np.linspace(0, measured.max(), 300)
    below = [
        np.searchsorted(weighted.in_order(speeds, weights), grid, side="right") / len(speeds)
        for speeds in (measured, predicted)
    ]
    speed, energy = errors(measured, predicted), errors(curve.power(measured), curve.power(predicted))
    return Scores(
        speed_bias=speed[0],
        speed_error=speed[1],
        distribution=float(np.abs(below[0] - below[1]).max()),
        energy_bias=energy[0],
        energy_error=energy[1],
    )
