"""Conjugate Bayesian regression of a straight line, shared by MCP and shear.

The model is y = intercept + slope·x + e, with e ~ N(0, σ² d²) and d known for each record.
Source: Jung, Vanli and Kwon (2013), equations 14 to 16 and 21 to 23.
"""

from typing import NamedTuple, Self

import numpy as np
from pydantic import Field, model_validator
from scipy import special

from windstudio.core.base.errors import InputError
from windstudio.core.base.model import Array, Floats, Model, Result

FEWEST_RECORDS = 5
_LEAST_VARIANCE = 1e-18  # keeps the posterior proper when the line fits exactly


class NormalPrior(Model):
    """What is known of one quantity beforehand: a value ± one standard deviation, in its own unit."""

    mean: float = Field(ge=-1e6, le=1e6, title="The prior's value")
    deviation: float = Field(ge=1e-9, le=1e6, title="The prior's deviation")

    def density(self, value: Floats) -> Floats:
        return np.exp(-(((value - self.mean) / self.deviation) ** 2) / 2) / (self.deviation * np.sqrt(2 * np.pi))

    @property
    def records(self) -> float:
        """The effective sample size ν of a prior on σ: ν records estimate it to within about 1/√(2ν) of itself."""
        return (self.mean / self.deviation) ** 2 / 2


class LinePrior(Model):
    """A normal-inverse-gamma prior in plain terms. Whatever is left out stays flat.

    `level` is about the line's value at an anchor, and `scatter` is about σ.
    """

    level: NormalPrior | None = None
    slope: NormalPrior | None = None
    scatter: NormalPrior | None = None

    @model_validator(mode="after")
    def _scatter_is_positive(self) -> Self:
        if self.scatter and self.scatter.mean <= 0:
            raise ValueError(f"The prior's scatter must be greater than 0, not {self.scatter.mean:g}.")
        return self


def inverse_gamma_density(variance: Floats, estimate: float, dof: float) -> Floats:
    """Of σ² ~ InvGamma(dof/2, dof·estimate/2)."""
    ratio = dof / 2 * estimate / variance
    return np.exp(dof / 2 * np.log(ratio) - ratio - special.gammaln(dof / 2)) / variance


class LineDraws(NamedTuple):
    """One or many lines, with the standard deviation σ of the records about them."""

    intercept: Floats
    slope: Floats
    scatter: Floats


class LinePosterior(Result):
    """σ² ~ InvGamma(dof/2, dof·variance/2), and (intercept, slope) ~ N(estimate, σ²·unit_covariance)."""

    intercept: float
    slope: float
    variance: float
    dof: float
    unit_covariance: Array

    def estimate(self, count: int) -> LineDraws:
        """The point estimate, repeated: what the frequentist simulation uses in place of draws."""
        return LineDraws(*(np.full(count, value) for value in (self.intercept, self.slope, self.variance**0.5)))

    def draw(self, count: int, rng: np.random.Generator) -> LineDraws:
        scatter = np.sqrt(self.dof * self.variance / rng.chisquare(self.dof, count))
        error = np.linalg.cholesky(self.unit_covariance) @ rng.standard_normal((2, count)) * scatter
        return LineDraws(self.intercept + error[0], self.slope + error[1], scatter)

    @property
    def slope_scale(self) -> float:
        """The scale of the slope's marginal posterior, a Student t."""
        return float(np.sqrt(self.variance * self.unit_covariance[1, 1]))

    def slope_quantile(self, probability: Floats) -> Floats:
        return self.slope + self.slope_scale * special.stdtrit(self.dof, probability)

    def slope_density(self, slope: Floats) -> Floats:
        return self._student_density(slope - self.slope, self.slope_scale)

    @property
    def intercept_scale(self) -> float:
        return float(np.sqrt(self.variance * self.unit_covariance[0, 0]))

    def intercept_quantile(self, probability: Floats) -> Floats:
        return self.intercept + self.intercept_scale * special.stdtrit(self.dof, probability)

    def intercept_density(self, intercept: Floats) -> Floats:
        return self._student_density(intercept - self.intercept, self.intercept_scale)

    def _student_density(self, distance: Floats, scale: float) -> Floats:
        log_density = -(self.dof + 1) / 2 * np.log1p((distance / scale) ** 2 / self.dof)
        return np.exp(log_density - special.betaln(0.5, self.dof / 2)) / (scale * np.sqrt(self.dof))

    def variance_quantile(self, probability: Floats) -> Floats:
        return self.dof * self.variance / special.chdtri(self.dof, probability)

    def variance_density(self, variance: Floats) -> Floats:
        return inverse_gamma_density(variance, self.variance, self.dof)

    def predictive_band(self, x: Floats, deviation: Floats | float = 1.0) -> tuple[Floats, Floats]:
        """The central 95% of a new record at each x."""
        (level, cross), (_, slope) = self.unit_covariance
        spread = np.sqrt(self.variance * (deviation**2 + level + 2 * cross * x + slope * x**2))
        centre, half = self.intercept + self.slope * x, special.stdtrit(self.dof, 0.975) * spread
        return centre - half, centre + half


def fit_line(
    x: Floats,
    y: Floats,
    deviation: Floats | float = 1.0,
    prior: LinePrior | None = None,
    anchor: float = 0.0,
    effective_share: float = 1.0,
) -> LinePosterior:
    """The posterior of the line through records (x, y), in their own units.

    `deviation` is d for each record, `anchor` the x at which the prior states its level, and `effective_share` the
    effective sample size over n: under 1 for correlated records.

    With no prior, p(β, σ²) ∝ 1/σ² as in Jung et al. (2013). With weights W = effective_share/d², that gives
    β ~ N((XᵀWX)⁻¹XᵀWy, σ²(XᵀWX)⁻¹) and σ² ~ InvGamma(ν/2, SSE/2), where ν = effective_share × n − 2.

    A conjugate prior's spread is a multiple of σ. The multiple is set with the data's estimate of σ, so that the
    prior's standard deviation means what it says.
    """
    if len(x) < FEWEST_RECORDS or np.ptp(x) == 0:
        raise InputError(f"A line needs at least {FEWEST_RECORDS} records, with speeds that differ.")
    weight = np.broadcast_to(np.sqrt(effective_share) / np.asarray(deviation), x.shape)
    extra_dof = (effective_share - 1) * len(x)  # negative: what the correlation of the records takes away
    design, response = np.column_stack([weight, x * weight]), y * weight
    flat = _solve(design, response, extra_dof)
    if prior is None or prior == LinePrior():
        return flat
    for row, known in (((1.0, anchor), prior.level), ((0.0, 1.0), prior.slope)):
        if known:  # a normal prior acts as one more record
            strength = np.sqrt(flat.variance) / known.deviation
            design = np.vstack([design, np.multiply(row, strength)])
            response = np.append(response, known.mean * strength)
    if prior.scatter is None:
        return _solve(design, response, extra_dof)
    records = prior.scatter.records
    return _solve(design, response, extra_dof + records, records * prior.scatter.mean**2)


def _solve(design: Floats, response: Floats, extra_dof: float = 0, prior_squares: float = 0) -> LinePosterior:
    orthogonal, triangle = np.linalg.qr(design)
    inverse = np.linalg.inv(triangle)
    intercept, slope = estimate = inverse @ (orthogonal.T @ response)
    squares = float(np.sum((response - design @ estimate) ** 2)) + prior_squares
    dof = len(response) - 2 + extra_dof
    return LinePosterior(
        intercept=intercept,
        slope=slope,
        variance=max(squares / dof, _LEAST_VARIANCE),
        dof=dof,
        unit_covariance=inverse @ inverse.T,
    )
