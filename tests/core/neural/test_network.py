"""The derivatives and the trainers, against finite differences, dense algebra and known functions."""

import numpy as np
import pytest

from windstudio.core.models.neural.layout import Layout
from windstudio.core.models.neural.network import train


@pytest.mark.parametrize("units", [6, 7])
def test_the_jacobian_and_what_is_solved_with_it_match_finite_differences(units):
    rng, layout = np.random.default_rng(units), Layout(5, units, 23)
    weights, x, errors = rng.normal(size=layout.size), rng.normal(size=(9, 5)), rng.normal(size=(9, 23))
    nudges = 1e-6 * np.eye(layout.size)
    dense = (
        np.array([(layout.forward(weights + h, x) - layout.forward(weights - h, x)).ravel() for h in nudges]).T / 2e-6
    )
    jacobian = layout.jacobian(weights, x)
    rows = [jacobian.gradient(unit.reshape(errors.shape)) for unit in np.eye(errors.size)]
    np.testing.assert_allclose(rows, dense, atol=1e-8)
    alpha, beta, gradient = 0.3, 4.0, dense.T @ errors.ravel()
    inverse = np.linalg.inv(2 * beta * dense.T @ dense + 2 * alpha * np.eye(layout.size))
    np.testing.assert_allclose(jacobian.solve(alpha / beta, gradient), 2 * beta * inverse @ gradient, atol=1e-6)
    assert jacobian.determined(alpha / beta) == pytest.approx(layout.size - 2 * alpha * np.trace(inverse))


def truth(x):
    return np.column_stack([np.sin(x[:, 0]), x[:, 0] * x[:, 1] / 3])


def test_regularisation_generalises_better_on_small_noisy_samples():
    errors = []
    for seed in range(10):
        rng = np.random.default_rng(seed)
        x, unseen = rng.uniform(-2, 2, (20, 2)), rng.uniform(-2, 2, (500, 2))
        y = truth(x) + rng.normal(0, 0.2, (20, 2))
        networks = (train(x, y, 6, trainer, seed) for trainer in ("bayesian", "levenberg-marquardt"))
        errors.append([np.sqrt(np.mean((network(unseen) - truth(unseen)) ** 2)) for network in networks])
    regularised, plain = np.array(errors).T
    assert (regularised < plain).sum() >= 9 and np.median(regularised / plain) < 0.7


@pytest.mark.parametrize("trainer", ["bayesian", "levenberg-marquardt"])
def test_a_clean_function_is_learnt_whatever_the_scale_and_despite_a_constant_input(trainer):
    x = np.random.default_rng(0).uniform(-2, 2, (120, 2))
    inputs = np.column_stack([1000 * x + 5e4, np.full(120, 37.7)])
    network = train(inputs[:100], truth(x[:100]), 7, trainer, 1)
    assert network(inputs[100:] + np.array([0, 0, 50])) == pytest.approx(truth(x[100:]), abs=0.05)


@pytest.mark.parametrize(("samples", "noise", "signal"), [(3, 0.1, 1), (9, 1, 0), (9, 0, 0), (40, 0, 1), (40, 0.1, 1)])
def test_effective_parameters_stay_between_zero_and_the_weights(samples, noise, signal):
    for seed in range(3):
        rng = np.random.default_rng(seed)
        x = rng.uniform(-2, 2, (samples, 5))
        y = signal * truth(x) + rng.normal(0, noise, (samples, 2))
        network = train(x, y, 6, "bayesian", seed)
        assert all(0 <= epoch.effective <= min(network.layout.size, y.size) for epoch in network.history)
        assert np.isfinite(network(x)).all()
