"""The copula that a project's settings ask for."""

from typing import Any

import numpy as np

from windstudio.core.errors import IncompleteError, InputError
from windstudio.core.farm.estimation import FARM_ESTIMATE
from windstudio.core.farm.matrices import fault_text, is_positive_definite, mean_correlation
from windstudio.core.farm.settings import DEFAULT_DOF
from windstudio.core.farm.steps import Copula
from windstudio.core.model import Array, Floats
from windstudio.core.project import Project
from windstudio.core.stage import Findings, Run, Stage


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


def _compute(run: Run) -> Dependence:
    turbines, settings = run.settings.farm.turbines, run.settings.farm.dependence
    correlation, matrix, dof, findings = settings.correlation, None, DEFAULT_DOF, Findings()
    if settings.source == "matrix":
        matrix = _typed(np.array(settings.matrix), turbines)
        correlation = mean_correlation(matrix)
    elif settings.source == "data":
        findings = found = run[FARM_ESTIMATE]
        correlation, matrix, dof = mean_correlation(found.matrix), found.matrix, found.dof
        if len(found.names) != turbines:
            matrix, note = None, f"The farm has {turbines} turbines, so that mean serves for every pair."
            findings = Findings(notes=(*found.notes, note), warnings=found.warnings)
    if matrix is None and 1 + (turbines - 1) * correlation < -1e-12:
        raise InputError(
            f"{turbines} turbines cannot all have a correlation of {correlation:.3g} with each other: the matrix is "
            f"not positive definite. The nearest possible value is {np.ceil(-1e4 / (turbines - 1)) / 1e4:g}."
        )
    return Dependence(
        correlation=correlation,
        matrix=matrix,
        dof=settings.dof or dof if settings.copula == "t" else None,
        notes=findings.notes,
        warnings=findings.warnings,
    )


def _after(project: Project) -> tuple[Stage[Any], ...]:
    return (FARM_ESTIMATE,) if project.settings.farm.dependence.source == "data" else ()


FARM_DEPENDENCE = Stage(
    "farm_dependence",
    Dependence,
    _compute,
    reads=lambda project: (project.settings.farm.turbines, project.settings.farm.dependence),
    after=_after,
)
