"""The power law's exponent as a function of speed: Jung, Vanli and Kwon (2013), sections 3.3 and 4.5."""

import math
from typing import Self

import numpy as np

from windstudio.core.base.errors import InputError
from windstudio.core.base.model import Floats, Result
from windstudio.core.models.shear.settings import ShearModel
from windstudio.core.stats.regression import FEWEST_RECORDS, LinePosterior, LinePrior, fit_line

LEAST_SPEED = 0.1  # m/s; keeps ln V finite in a calm
STALL_SPEED = 1.0  # m/s; below it anemometers stall, and a ratio of speeds says little
PRIOR_SPEED = 7.0  # m/s; where a prior states its exponent
_HIGHEST_SPEED = 40.0  # m/s; the published standard deviation would reach zero at 67 m/s


def log_speed(speed: Floats) -> Floats:
    return np.log(np.maximum(speed, LEAST_SPEED))


def _justus(speed: Floats) -> Floats:
    """The exponent of Justus and Mikhail (1976) from a height of 10 m, for a speed in m/s."""
    return 0.37 - 0.0881 * log_speed(speed)


class ExponentModel(Result):
    """ᾱ, and the regression of the exponent on ln V. A typed exponent has no regression.

    The standard deviation about the line is σ_ξ times `deviation`: equation 19 of Jung et al. (2013), or a power of
    speed where `deviation_power` is set. Where there is a `prior`, `data_alone` is the posterior without it.
    """

    mean: float
    posterior: LinePosterior | None = None
    deviation_power: float | None = None
    prior: LinePrior | None = None
    data_alone: LinePosterior | None = None

    def exponent(self, model: ShearModel, speed: Floats) -> Floats:
        """The exponent α at the lower speed V (m/s), by Jung et al. (2013).

        Constant: ᾱ. Justus: 5ᾱ (0.37 − 0.0881 ln V), equation 7. Fitted: γ₀ + γ₁ ln V, equation 8.
        """
        if model == "justus":
            return 5 * self.mean * _justus(speed)
        if model == "fitted" and self.posterior:
            return self.posterior.intercept + self.posterior.slope * log_speed(speed)
        return np.full_like(speed, self.mean)

    def deviation(self, speed: Floats) -> Floats:
        """The scale of the exponent's scatter at the lower speed V (m/s)."""
        if self.deviation_power is not None:
            at_prior_speed = _published_deviation(self.mean, np.array(PRIOR_SPEED)).item()
            return at_prior_speed * (np.maximum(speed, STALL_SPEED) / PRIOR_SPEED) ** self.deviation_power
        return _published_deviation(self.mean, speed)

    @classmethod
    def fit(cls, lower: Floats, exponents: Floats, prior: LinePrior | None = None, fit_deviation: bool = False) -> Self:
        """ᾱ is the mean of the exponents in (0, 1), as published.

        The regression keeps negative exponents too, since cutting one side of its scatter would bias it.
        """
        realistic, usable = (exponents > 0) & (exponents < 1), regressed(lower, exponents)
        if min(realistic.sum(), usable.sum()) < FEWEST_RECORDS:
            raise InputError(
                f"Only {min(realistic.sum(), usable.sum())} records give a shear exponent between 0 and 1. "
                "Check the two sensors and their heights, or type an exponent."
            )
        model = cls(mean=float(exponents[realistic].mean()))
        speed, exponents = lower[usable], exponents[usable]
        if fit_deviation:
            plain = fit_line(log_speed(speed), exponents)
            residuals = np.abs(exponents - plain.intercept - plain.slope * log_speed(speed))
            power = fit_line(log_speed(speed), np.log(np.maximum(residuals, 1e-6))).slope
            model = cls(mean=model.mean, deviation_power=power)
        records = log_speed(speed), exponents, model.deviation(speed)
        flat = fit_line(*records)
        if prior is None or prior == LinePrior():
            return model.model_copy(update={"posterior": flat})
        informed = fit_line(*records, prior, math.log(PRIOR_SPEED))
        return model.model_copy(update={"posterior": informed, "prior": prior, "data_alone": flat})


def about_prior_speed(line: LinePosterior) -> LinePosterior:
    """The same line against ln(V / PRIOR_SPEED), so that its intercept is the exponent that a prior speaks of."""
    shift = np.array([[1, math.log(PRIOR_SPEED)], [0, 1]])
    intercept = line.intercept + line.slope * math.log(PRIOR_SPEED)
    return line.model_copy(update={"intercept": intercept, "unit_covariance": shift @ line.unit_covariance @ shift.T})


def _published_deviation(mean_exponent: float, speed: Floats) -> Floats:
    """2.5 ᾱ exp(−0.1 V) (0.37 − 0.0881 ln V)."""
    speed = np.minimum(speed, _HIGHEST_SPEED)
    return 2.5 * mean_exponent * np.exp(-0.1 * speed) * _justus(speed)


def regressed(lower: Floats, exponents: Floats) -> np.ndarray:
    """The records that enter the regression. An exponent beyond ±1 is a sensor's fault, not shear."""
    return (lower >= STALL_SPEED) & (np.abs(exponents) < 1)


def record_exponents(lower: Floats, upper: Floats, height_ratio: float) -> Floats:
    """α = ln(V₂/V₁) / ln(z₂/z₁) for each record of positive speeds."""
    return (np.log(upper) - np.log(lower)) / math.log(height_ratio)
