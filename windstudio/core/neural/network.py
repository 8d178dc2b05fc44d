"""One sigmoid layer with linear outputs, and its two trainers: Aghbalou et al."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import special

from windstudio.core.model import Floats
from windstudio.core.neural.settings import Trainer

MOST_EPOCHS = 60
_LEAST_GAIN = 1e-4  # of the objective in an epoch


@dataclass(frozen=True)
class Layout:
    """The weights are one vector: the hidden layer's rows, then the outputs' rows, each row ending in its bias."""

    inputs: int
    units: int
    outputs: int

    @property
    def size(self) -> int:
        return self.units * (self.inputs + 1) + self.outputs * (self.units + 1)

    def layers(self, weights: Floats, x: Floats) -> tuple[Floats, Floats]:
        """The hidden values with their bias, and the output layer's weights."""
        first, second = np.split(weights, [self.units * (self.inputs + 1)])
        return _biased(special.expit(_biased(x) @ first.reshape(self.units, -1).T)), second.reshape(self.outputs, -1)

    def forward(self, weights: Floats, x: Floats) -> Floats:
        hidden, second = self.layers(weights, x)
        return hidden @ second.T

    def jacobian(self, weights: Floats, x: Floats) -> Floats:
        """A row for each output of each sample, and a column a weight."""
        hidden, second = self.layers(weights, x)
        slope = hidden[:, :-1] * (1 - hidden[:, :-1])
        inner = np.einsum("ou,nu,ni->noui", second[:, :-1], slope, _biased(x))
        outer = np.einsum("op,nh->noph", np.eye(self.outputs), hidden)
        rows = len(x) * self.outputs
        return np.hstack([inner.reshape(rows, -1), outer.reshape(rows, -1)])


class Epoch(NamedTuple):
    """`effective` is γ, the number of weights that the data determines."""

    rmse: float
    effective: float


@dataclass(frozen=True)
class Network:
    layout: Layout
    weights: Floats
    centre: Floats
    scale: Floats
    level: Floats
    spread: float
    history: list[Epoch]

    def __call__(self, x: Floats) -> Floats:
        return self.level + self.spread * self.layout.forward(self.weights, (x - self.centre) * self.scale)


def _biased(x: Floats) -> Floats:
    return np.column_stack([x, np.ones(len(x))])


def train(
    x: Floats,
    y: Floats,
    units: int,
    trainer: Trainer,
    seed: int,
    on_epoch: Callable[[list[Epoch]], None] = lambda _: None,
) -> Network:
    """Levenberg-Marquardt on F = α E_w + β E_D, with α = 0 for the plain trainer.

    Bayesian regularisation (MacKay 1992) sets, after each step, γ = n − 2α tr(H⁻¹) with H = 2β JᵀJ + 2α I, then
    α = γ/(2 E_w) and β = (N − γ)/(2 E_D). An input that is constant in training is ignored.
    """
    varies = np.ptp(x, axis=0) > 1e-9
    centre, scale = x.mean(axis=0), varies / np.where(varies, x.std(axis=0), 1)
    level, spread = y.mean(axis=0), float((y - y.mean(axis=0)).std()) or 1.0
    inputs, target = (x - centre) * scale, ((y - level) / spread).ravel()
    layout = Layout(x.shape[1], units, y.shape[1])
    weights = np.random.default_rng(seed).normal(0, 0.5, layout.size)
    alpha, beta, damping, history = 0.01 * (trainer == "bayesian"), 1.0, 1.0, []

    def objective(trial: Floats) -> tuple[float, Floats]:
        error = layout.forward(trial, inputs).ravel() - target
        return float(alpha * trial @ trial + beta * error @ error), error

    for _ in range(MOST_EPOCHS):
        (before, error), jacobian = objective(weights), layout.jacobian(weights, inputs)
        # One decomposition serves every damping that is tried, and the trace.
        values, vectors = np.linalg.eigh(jacobian.T @ jacobian)
        curvature = beta * np.maximum(values, 0)
        gradient = vectors.T @ (beta * jacobian.T @ error + alpha * weights)
        while damping < 1e10:
            trial = weights - vectors @ (gradient / (curvature + alpha + damping))
            after, trial_error = objective(trial)
            if after < before:
                weights, error, damping = trial, trial_error, max(damping / 10, 1e-9)
                break
            damping *= 10
        effective = float(np.sum(curvature / (curvature + alpha))) if alpha else float(layout.size)
        history.append(Epoch(spread * float(np.sqrt(np.mean(error**2))), effective))
        on_epoch(history)
        if before - after < _LEAST_GAIN * before and len(history) > 5:
            break
        if alpha:
            alpha = max(effective, 1e-3) / (2 * max(float(weights @ weights), 1e-9))
            beta = max(len(target) - effective, 1) / (2 * max(float(error @ error), 1e-12))
    return Network(layout, weights, centre, scale, level, spread, history)
