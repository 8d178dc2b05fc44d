"""The copula that a project's settings ask for."""

from windstudio.core.base.errors import IncompleteError, InputError
from windstudio.core.base.model import Array, Floats
from windstudio.core.base.notices import Findings
from windstudio.core.models.farm_risk.matrices import fault_text, is_positive_definite
from windstudio.core.models.farm_risk.steps import Copula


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


def _typed(matrix: Floats, turbines: int) -> Floats:
    if not matrix.size:
        raise IncompleteError("Type or paste a matrix of correlations in the Dependence tab.")
    if len(matrix) != turbines:
        raise InputError(f"The matrix is for {len(matrix)} turbines, but the farm has {turbines}.")
    if not is_positive_definite(matrix):
        raise InputError(
            f"{fault_text(matrix)} Take the nearest valid matrix: in the Dependence tab, or with --nearest-matrix."
        )
    return matrix
