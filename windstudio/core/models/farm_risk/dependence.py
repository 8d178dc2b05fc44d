"""How the turbines' winds go together: the copula, and where its correlations come from.

At each step, turbine i has the speed F⁻¹(uᵢ), where F is the distribution of the wind. In the Gaussian copula u = Φ(z),
with z normal and correlated by the matrix R. In Student's t copula u = Tν(z / √(χ²ν / ν)), with one χ² for all the
turbines, so that their extremes come together more often. Source: D'Amico, Petroni and Prattico.
"""

import numpy as np

from windstudio.core.base.errors import IncompleteError, InputError
from windstudio.core.base.model import Array, Floats
from windstudio.core.base.notices import Findings, Notice, NoticeKind
from windstudio.core.models.farm_risk.estimation import Estimate
from windstudio.core.models.farm_risk.matrices import fault_text, is_positive_definite, mean_correlation
from windstudio.core.models.farm_risk.settings import DEFAULT_DOF, DependenceSettings
from windstudio.core.models.farm_risk.steps import Copula

MEAN_CORRELATION_USED = NoticeKind(
    "farm_mean_correlation_used",
    "info",
    "risk",
    "The farm has another number of turbines than were measured, so every pair takes the mean correlation.",
    "farm.turbines",
)


class Dependence(Findings):
    """With a `matrix`, `correlation` is its mean over the pairs. No `dof` is the Gaussian copula."""

    correlation: float
    matrix: Array | None
    dof: float | None

    @property
    def copula(self) -> Copula:
        return Copula(self.correlation if self.matrix is None else self.matrix, self.dof)

    @property
    def title(self) -> str:
        family = "Gaussian copula" if self.dof is None else f"t copula with {self.dof:g} degrees of freedom"
        return f"{family}, {'' if self.matrix is None else 'mean '}correlation {self.correlation:.3g}"


def choose_dependence(settings: DependenceSettings, turbines: int, estimate: Estimate | None = None) -> Dependence:
    """The copula of a farm of so many turbines. `estimate` is given where the settings take it from turbines' data."""
    correlation, matrix, automatic_dof = settings.correlation, None, DEFAULT_DOF
    notices: tuple[Notice, ...] = ()
    if settings.source == "matrix":
        matrix = _checked_matrix(np.array(settings.matrix), turbines)
        correlation = mean_correlation(matrix)
    elif estimate is not None:
        correlation, automatic_dof, notices = mean_correlation(estimate.matrix), estimate.dof, estimate.notices
        if len(estimate.names) == turbines:
            matrix = estimate.matrix
        else:
            message = f"The farm has {turbines} turbines, so the mean correlation serves for every pair."
            notices += (MEAN_CORRELATION_USED(message, turbines=turbines, correlation=correlation),)
    if matrix is None:
        _check_common_correlation(correlation, turbines)
    dof = (settings.dof or automatic_dof) if settings.copula == "t" else None
    return Dependence(correlation=correlation, matrix=matrix, dof=dof, notices=notices)


def _checked_matrix(matrix: Floats, turbines: int) -> Floats:
    setting = "farm.dependence.matrix"
    if not matrix.size:
        raise IncompleteError("Type or paste a matrix of correlations.", setting)
    if len(matrix) != turbines:
        raise InputError(f"The matrix is for {len(matrix)} turbines, but the farm has {turbines}.", setting)
    if not is_positive_definite(matrix):
        raise InputError(f"{fault_text(matrix)} Take the nearest valid matrix.", setting)
    return matrix


def _check_common_correlation(correlation: float, turbines: int) -> None:
    """With one ρ for every pair of n turbines, the eigenvalue 1 + (n − 1)ρ must not be negative."""
    if 1 + (turbines - 1) * correlation < -1e-12:
        lowest = np.ceil(-1e4 / (turbines - 1)) / 1e4
        raise InputError(
            f"{turbines} turbines cannot all have a correlation of {correlation:.3g} with each other: the matrix is "
            f"not positive definite. The nearest possible value is {lowest:g}.",
            "farm.dependence.correlation",
        )
