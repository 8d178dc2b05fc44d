"""Time steps of a farm: a copula's scores, and a table that takes each straight to power.

A score x is squeezed to y = x/(2 + |x|), so that one table over −1 < y < 1 holds even the t copula's tails.
"""

import math
from collections.abc import Callable, Iterator
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.special import ndtr, ndtri, stdtr

from windstudio.core.base.model import Floats

_HALF = 4096  # cells on each side of zero
_SQUEEZE = 2.0
_BLOCK = 65_536  # values; a block stays in the processor's cache
_SMALL_PRODUCT = 2**18  # multiplications; OpenBLAS keeps to the caller's thread up to here
Curves = Callable[[Floats], Floats]  # from probabilities to values, a row a turbine


class Copula(NamedTuple):
    """One coefficient for every pair, or a positive-definite matrix. No `dof` is the Gaussian copula."""

    correlation: float | Floats
    dof: float | None = None


@cache
def _normals() -> Floats:
    """Equally likely normal values, one for each 16 random bits: a look-up is faster than a normal generator."""
    values = ndtri((np.arange(2**16) + 0.5) / 2**16)
    return (values / values.std()).astype(np.float32)


def _product(factor: Floats, scores: Floats) -> Floats:
    """In narrow strips: BLAS's own threads fight with ours, which made a whole product over ten times slower."""
    product, width = np.empty_like(scores), max(_SMALL_PRODUCT // factor.size, 1)
    whole = scores.shape[1] // width * width
    strips, out = (each[:, :whole].reshape(len(factor), -1, width).swapaxes(0, 1) for each in (scores, product))
    np.matmul(factor, strips, out=out)
    product[:, whole:] = factor @ scores[:, whole:]
    return product


class Steps:
    """Draws the power of every turbine at independent time steps, with their winds joined by a copula."""

    def __init__(self, copula: Copula, curves: Curves) -> None:
        squeezed = (np.arange(2 * _HALF) + 0.5) / _HALF - 1
        scores = _SQUEEZE * squeezed / (1 - np.abs(squeezed))
        probabilities = ndtr(scores) if copula.dof is None else stdtr(copula.dof, scores)
        table = curves(np.clip(probabilities, 1e-12, 1 - 1e-12))
        self.turbines = count = len(table)
        table = np.pad(table, ((0, 0), (0, 1)), "edge")  # rounding can give y = 1
        self._table = table.astype(np.float32).ravel()
        self._first_cells = np.arange(count, dtype=np.int32)[:, None] * np.int32(table.shape[1])
        self._dof, self._factor = copula.dof, None
        if isinstance(copula.correlation, np.ndarray):
            self._factor = np.linalg.cholesky(copula.correlation).astype(np.float32)
        else:  # the matrix's square root is own × I + shared × ones, so the cost grows only as the turbines do
            self._own = math.sqrt(1 - copula.correlation)
            self._shared = (math.sqrt(max(1 + (count - 1) * copula.correlation, 0)) - self._own) / count

    def blocks(self, count: int, rng: np.random.Generator) -> Iterator[Floats]:
        """So many independent steps, in blocks with a row a turbine and a column a step."""
        size = _BLOCK // self.turbines
        for start in range(0, count, size):
            scores = self._normal_scores(min(size, count - start), rng)
            yield self._table.take(self._cells(scores, rng), mode="wrap")

    def _normal_scores(self, count: int, rng: np.random.Generator) -> Floats:
        """Standard normal values with the copula's correlations."""
        values = self.turbines * count
        bits = rng.bit_generator.random_raw(values // 4 + 1).view(np.uint16)[:values]
        scores = _normals().take(bits, mode="wrap").reshape(self.turbines, count)
        if self._factor is None:
            shared = scores.sum(axis=0) * self._shared
            scores *= self._own
            scores += shared
        else:
            scores = _product(self._factor, scores)
        return scores

    def _cells(self, scores: Floats, rng: np.random.Generator) -> NDArray[np.int32]:
        """Where the table holds each score's power. For speed, the scores are squeezed in place."""
        count = scores.shape[1]
        divisor = np.abs(scores)
        if self._dof is None:
            divisor += _SQUEEZE
        else:  # x = z/√(χ²/ν), with one χ² a step
            gammas = rng.standard_gamma(self._dof / 2, count, dtype=np.float32)
            divisor += np.sqrt(gammas * (2 * _SQUEEZE**2 / self._dof) + 1e-30)
        scores /= divisor
        scores *= _HALF
        scores += _HALF
        cells = scores.astype(np.int32)
        cells += self._first_cells
        return cells
