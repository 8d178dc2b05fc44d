"""The copula that a project's settings ask for."""

from typing import Any

import numpy as np

from windstudio.core.base.errors import InputError
from windstudio.core.base.notices import Findings
from windstudio.core.models.farm_risk.dependence import Dependence, _typed
from windstudio.core.models.farm_risk.matrices import mean_correlation
from windstudio.core.models.farm_risk.settings import DEFAULT_DOF
from windstudio.core.pipeline.farm_risk.estimation import FARM_ESTIMATE
from windstudio.core.pipeline.stage import Run, Stage
from windstudio.core.project.project import Project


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
