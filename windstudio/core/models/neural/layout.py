"""One sigmoid layer with linear outputs: its values, and their derivatives by its weights."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import special

from windstudio.core.base.model import Floats


@dataclass(frozen=True)
class Jacobian:
    """J, without its zeros.

    `inner[sample, output]` is the derivative by the hidden layer's weights. An output's derivative by its own weights
    is `hidden[sample]`, and by those of another output zero. So JᵀJ is one small block repeated for each output, with
    a border, and only the border's Schur complement needs inverting: 36 rows in place of 197.
    """

    inner: Floats
    hidden: Floats

    def gradient(self, errors: Floats) -> Floats:
        """Jᵀe, for a row of errors a sample."""
        return np.append(np.einsum("now,no->w", self.inner, errors), errors.T @ self.hidden)

    def solve(self, ridge: float, vector: Floats) -> Floats:
        """(JᵀJ + ridge I)⁻¹ vector."""
        corner, border, block = self._inverse(ridge)
        first, second = vector[: len(corner)], vector[len(corner) :].reshape(len(border), -1)
        first = corner @ (first - np.einsum("owh,oh->w", border, second))
        return np.append(first, second @ block - first @ border)

    def determined(self, ridge: float) -> float:
        """γ = n − ridge tr((JᵀJ + ridge I)⁻¹), the number of weights that the data determines."""
        corner, border, block = self._inverse(ridge)
        trace = np.trace(corner) + len(border) * np.trace(block) + np.sum(border * (corner @ border))
        return float(len(corner) + len(border) * len(block) - ridge * trace)

    @cached_property
    def _products(self) -> tuple[Floats, Floats, Floats]:
        by_output = self.inner.transpose(1, 2, 0)
        return (by_output @ by_output.mT).sum(axis=0), by_output @ self.hidden, self.hidden.T @ self.hidden

    def _inverse(self, ridge: float) -> tuple[Floats, Floats, Floats]:
        corner, border, block = self._products
        block = np.linalg.inv(block + ridge * np.eye(len(block)))
        scaled = border @ block
        complement = corner - (scaled @ border.mT).sum(axis=0)
        return np.linalg.inv(complement + ridge * np.eye(len(corner))), scaled, block


@dataclass(frozen=True)
class Layout:
    """The weights are one vector: the hidden layer's rows, then the outputs' rows, each row ending in its bias."""

    inputs: int
    units: int
    outputs: int

    @property
    def size(self) -> int:
        return self.units * (self.inputs + 1) + self.outputs * (self.units + 1)

    def forward(self, weights: Floats, x: Floats) -> Floats:
        hidden, second = self._layers(weights, x)
        return hidden @ second.T

    def jacobian(self, weights: Floats, x: Floats) -> Jacobian:
        hidden, second = self._layers(weights, x)
        slope = hidden[:, :-1] * (1 - hidden[:, :-1])
        inner = np.einsum("ou,nu,ni->noui", second[:, :-1], slope, _biased(x))
        return Jacobian(inner.reshape(len(x), self.outputs, -1), hidden)

    def _layers(self, weights: Floats, x: Floats) -> tuple[Floats, Floats]:
        """The hidden values with their bias, and the output layer's weights."""
        count = self.units * (self.inputs + 1)
        first, second = weights[:count].reshape(self.units, -1), weights[count:].reshape(self.outputs, -1)
        return _biased(special.expit(_biased(x) @ first.T)), second


def _biased(x: Floats) -> Floats:
    return np.column_stack([x, np.ones(len(x))])
