"""Several references as one weighted mean."""

from collections.abc import Sequence
from functools import reduce
from typing import NamedTuple

import numpy as np

from windstudio.core.base.model import Floats
from windstudio.core.data.series.averaging import Series
from windstudio.core.data.series.folds import held_out_months

_RECORDS_A_WEIGHT = 20


class Combination(NamedTuple):
    """`gain` is the share by which its error on held-out months is under that of the first reference alone."""

    series: Series
    weights: Floats
    gain: float


def combine(site: Series, references: Sequence[Series]) -> Combination | None:
    """V = Σ wᵢ Vᵢ, m/s, with weights that sum to one. None where all share too little time with the site.

    The weights are in proportion to the non-negative least-squares coefficients (Lawson and Hanson, 1974) of the
    site's speed on the references', each about its concurrent mean. The first reference is the best.
    """
    starts, table = _side_by_side(references)
    shared, site_rows, table_rows = np.intersect1d(site.starts, starts, assume_unique=True, return_indices=True)
    if len(shared) < _RECORDS_A_WEIGHT * len(references):
        return None
    x, y = table[table_rows], site.values[site_rows]
    weights, errors = _weights(x, y), np.zeros(2)
    if not weights.any():
        return None
    for test in held_out_months(shared):
        for index, columns in enumerate((x, x[:, :1])):
            fitted = (columns[test] - columns[~test].mean(axis=0)) @ _weights(columns[~test], y[~test])
            errors[index] += np.sum((y[test] - y[~test].mean() - fitted) ** 2)
    weights = weights / weights.sum()
    used = [0, *np.flatnonzero(weights[1:]) + 1]  # one without weight must not shorten the period
    starts, table = _side_by_side([references[index] for index in used])
    series = Series(starts=starts, values=table @ weights[used], step_seconds=site.step_seconds)
    return Combination(series, weights, float(1 - np.sqrt(errors[0] / errors[1])) if errors[1] else 0.0)


def _side_by_side(references: Sequence[Series]) -> tuple[Floats, Floats]:
    starts = reduce(lambda a, b: np.intersect1d(a, b, assume_unique=True), (each.starts for each in references))
    return starts, np.column_stack([each.values[np.searchsorted(each.starts, starts)] for each in references])


def _weights(x: Floats, y: Floats) -> Floats:
    from scipy.optimize import nnls

    return nnls(x - x.mean(axis=0), y - y.mean())[0]
