"""Matrices of correlations: whether one is possible, and the nearest that is."""

import numpy as np

from windstudio.core.models.farm_risk.matrices import (
    Offer,
    fault_text,
    is_positive_definite,
    nearest_correlation,
)
from windstudio.core.pipeline.stage import Run, Stage


def _offer(run: Run) -> Offer:
    matrix = np.array(run.settings.farm.dependence.matrix)
    if not matrix.size or is_positive_definite(matrix):
        return Offer()
    nearest = nearest_correlation(matrix, run.monitor)
    change = f"The nearest valid matrix changes no value by more than {np.abs(nearest - matrix).max():.2g}."
    return Offer(message=f"{fault_text(matrix)} {change}", nearest=nearest)


NEAREST_MATRIX = Stage(
    "nearest_matrix", Offer, _offer, reads=lambda project: repr(project.settings.farm.dependence.matrix), stored=False
)
