"""Statistics of records that do not all count alike. With weights of None they are the plain ones."""

import math

import numpy as np

from windstudio.core.base.model import Floats


def mean(values: Floats, weights: Floats | None) -> float:
    return float(np.average(values, weights=weights))


def variance(values: Floats, weights: Floats | None) -> float:
    return mean((values - mean(values, weights)) ** 2, weights)


def std(values: Floats, weights: Floats | None) -> float:
    return math.sqrt(variance(values, weights))


def correlation(first: Floats, second: Floats, weights: Floats | None) -> float:
    (first_variance, covariance), (_, second_variance) = np.cov(first, second, aweights=weights)
    return float(np.clip(covariance / np.sqrt(first_variance * second_variance), -1, 1))


def in_order(values: Floats, weights: Floats | None) -> Floats:
    """As many values, rising, that count alike and have the weighted distribution."""
    if weights is None:
        return np.sort(values)
    order = np.argsort(values, kind="stable")
    reached = np.cumsum(weights[order]) / weights.sum()
    return values[order[np.searchsorted(reached, (np.arange(len(values)) + 0.5) / len(values))]]


def effective_share(weights: Floats | None) -> float:
    """The share of the effective sample size that unequal weights leave: (Σw)² / (n Σw²), after Kish (1965)."""
    return 1.0 if weights is None else float(weights.mean() ** 2 / np.mean(weights**2))
