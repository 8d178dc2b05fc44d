"""The network's two trainers, Levenberg-Marquardt with and without Bayesian regularisation."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from windstudio.core.base.model import Floats
from windstudio.core.models.neural.layout import Layout
from windstudio.core.models.neural.settings import Trainer

MOST_EPOCHS = 100
_PATIENCE = 5  # epochs in a row that gain too little
_LEAST_GAIN = 1e-4  # of the objective in an epoch
_DAMPINGS = 1e-6, 1e10
_FIRST_RIDGE = 0.01
_LEAST_RIDGE = 1e-6  # below it, rounding swamps γ


class Epoch(NamedTuple):
    """`effective` is γ, the number of weights that the data determines. The plain trainer leaves all of them free."""

    rmse: float
    effective: float


@dataclass(frozen=True)
class Network:
    """Trained on inputs (x − centre) × scale and outputs (y − level) / spread."""

    layout: Layout
    weights: Floats
    centre: Floats
    scale: Floats
    level: Floats
    spread: float
    history: list[Epoch]

    def __call__(self, x: Floats) -> Floats:
        return self.level + self.spread * self.layout.forward(self.weights, (x - self.centre) * self.scale)


def train(
    x: Floats,
    y: Floats,
    units: int,
    trainer: Trainer,
    seed: int,
    on_epoch: Callable[[list[Epoch]], None] = lambda _: None,
) -> Network:
    """Levenberg-Marquardt on F = α E_w + β E_D, of which only the ridge α/β matters. It is 0 for the plain trainer.

    Bayesian regularisation sets, after each step, γ = n − 2α tr(H⁻¹) with H = 2β JᵀJ + 2α I, then α = γ/(2 E_w) and
    β = (N − γ)/(2 E_D). This corrects equation 13 of Aghbalou et al. E_w is the sum of the n squared weights, and E_D
    that of the N squared errors, whose Jacobian is J. `x` and `y` have a row a sample. A constant input is ignored.
    """
    varies = np.ptp(x, axis=0) > 1e-9
    centre, scale = x.mean(axis=0), varies / np.where(varies, x.std(axis=0), 1)
    level, spread = y.mean(axis=0), float((y - y.mean(axis=0)).std()) or 1.0
    inputs, target = (x - centre) * scale, (y - level) / spread
    layout = Layout(x.shape[1], units, y.shape[1])
    weights = np.random.default_rng(seed).normal(0, 0.5, layout.size)
    errors, jacobian = layout.forward(weights, inputs) - target, layout.jacobian(weights, inputs)
    ridge = _FIRST_RIDGE if trainer == "bayesian" else 0.0
    damping, idle, history = 1.0, 0, []
    for _ in range(MOST_EPOCHS):
        before = after = _objective(errors, weights, ridge)
        gradient = jacobian.gradient(errors) + ridge * weights
        # The damping rises, and so the step shortens, until the objective falls.
        while damping < _DAMPINGS[1]:
            trial = weights - jacobian.solve(ridge + damping, gradient)
            trial_errors = layout.forward(trial, inputs) - target
            if (objective := _objective(trial_errors, trial, ridge)) < before:
                weights, errors, after = trial, trial_errors, objective
                damping = max(damping / 10, _DAMPINGS[0])
                break
            damping *= 10
        jacobian = layout.jacobian(weights, inputs)
        effective = jacobian.determined(ridge) if ridge else float(layout.size)
        history.append(Epoch(spread * float(np.sqrt(np.mean(errors**2))), effective))
        on_epoch(history)
        idle = idle + 1 if before - after <= _LEAST_GAIN * before else 0
        if idle == _PATIENCE:
            break
        if ridge:
            ridge = _bayesian_ridge(errors, weights, effective)
    return Network(layout, weights, centre, scale, level, spread, history)


def _objective(errors: Floats, weights: Floats, ridge: float) -> float:
    """F/β = E_D + (α/β) E_w."""
    return float(np.sum(errors**2) + ridge * weights @ weights)


def _bayesian_ridge(errors: Floats, weights: Floats, effective: float) -> float:
    """α/β, from γ, the effective number of weights."""
    alpha = effective / (2 * max(float(weights @ weights), 1e-9))
    beta = max(errors.size - effective, 1) / (2 * max(float(np.sum(errors**2)), 1e-12))
    return max(alpha / beta, _LEAST_RIDGE)
