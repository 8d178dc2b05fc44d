"""Matrices of correlations: whether one is possible, and the nearest that is."""

import numpy as np

from windstudio.core.base.model import Array, Floats, Result
from windstudio.core.base.monitor import SILENT, Monitor
from windstudio.core.models.farm_risk.settings import Matrix

_FLOOR = 1e-4  # of the eigenvalues, so that the matrix stays positive definite when rounded to six places
_ROUNDS = 500


def smallest_eigenvalue(matrix: Floats) -> float:
    return float(np.linalg.eigvalsh(matrix)[0])


def is_positive_definite(matrix: Floats) -> bool:
    return smallest_eigenvalue(matrix) > 1e-10


def mean_correlation(matrix: Floats) -> float:
    """Over the pairs."""
    return float(matrix[np.triu_indices(len(matrix), 1)].mean()) if len(matrix) > 1 else 0.0


def nearest_correlation(matrix: Floats, monitor: Monitor = SILENT) -> Floats:
    """The positive-definite one that is nearest in the sum of squares: Higham's (2002) alternating projections."""
    if is_positive_definite(matrix):
        return matrix
    unit, correction = matrix, np.zeros_like(matrix)
    for _ in range(_ROUNDS):
        monitor.check()
        values, vectors = np.linalg.eigh(unit - correction)
        definite = (vectors * np.maximum(values, _FLOOR)) @ vectors.T
        correction = definite - (unit - correction)
        unit = definite - np.diag(np.diag(definite) - 1)
        if np.abs(unit - definite).max() < 1e-8:
            break
    scales = np.sqrt(np.diag(definite))
    return np.round((definite + definite.T) / 2 / np.outer(scales, scales), 6)


def as_matrix(values: Floats) -> Matrix:
    return tuple(map(tuple, values.tolist()))


def fault_text(matrix: Floats) -> str:
    return (
        f"The matrix is not positive definite: its smallest eigenvalue is {smallest_eigenvalue(matrix):z.3g}. "
        "Its correlations contradict each other, or make one turbine a copy of others."
    )


class Offer(Result):
    """What is wrong with a typed matrix, and the nearest valid one. Empty where it needs no mending."""

    message: str = ""
    nearest: Array | None = None


def offer_nearest(typed: Matrix, monitor: Monitor = SILENT) -> Offer:
    matrix = np.array(typed)
    if not matrix.size or is_positive_definite(matrix):
        return Offer()
    nearest = nearest_correlation(matrix, monitor)
    change = f"The nearest valid matrix changes no value by more than {np.abs(nearest - matrix).max():.2g}."
    return Offer(message=f"{fault_text(matrix)} {change}", nearest=nearest)
