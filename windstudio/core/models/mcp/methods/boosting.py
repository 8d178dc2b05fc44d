"""Gradient-boosted trees on the reference's speed and direction, the hour and the season."""

import numpy as np

from windstudio.core.base.constants import DAY, YEAR_SECONDS
from windstudio.core.base.errors import InputError
from windstudio.core.base.model import Floats
from windstudio.core.models.mcp.methods.lines import linear
from windstudio.core.models.mcp.pairs import Pairs, Transfer
from windstudio.core.stats.regression import LinePrior

_FEWEST_PAIRS = 200
_SEASONAL_MONTHS = 18  # with less, the trees would learn one year's weather as its seasons


def gradient_boosting(pairs: Pairs, prior: LinePrior) -> Transfer:
    """y = line(x) + trees(x, hour, season, direction), m/s. Source of the trees: Friedman (2001).

    They learn what the least-squares line leaves, so that speeds beyond the campaign's still follow the line.
    The three angles enter by their sines and cosines.
    """
    from sklearn.ensemble import HistGradientBoostingRegressor
    from threadpoolctl import threadpool_limits

    if len(pairs) < _FEWEST_PAIRS:
        raise InputError(f"Gradient boosting needs at least {_FEWEST_PAIRS} pairs, and there are {len(pairs)}.")
    line, vane = linear(pairs, LinePrior()), pairs.reference_directions
    has_vane = vane is not None and bool(np.isfinite(vane).any())

    def features(speeds: Floats, directions: Floats | None, starts: Floats) -> Floats:
        angles: list[Floats] = [2 * np.pi * (starts % DAY) / DAY]
        if pairs.months >= _SEASONAL_MONTHS:
            angles.append(2 * np.pi * starts / YEAR_SECONDS)
        if has_vane:
            angles.append(np.full(len(speeds), np.nan) if directions is None else np.radians(directions))
        return np.column_stack([speeds, *np.sin(angles), *np.cos(angles)])

    trees = HistGradientBoostingRegressor(
        max_iter=60, max_leaf_nodes=12, min_samples_leaf=50, early_stopping=False, random_state=0
    )
    residuals = pairs.site - line(pairs.reference, None, pairs.starts)
    # On data this small, OpenMP's threads only wait for one another.
    with threadpool_limits(1, "openmp"):
        trees.fit(features(pairs.reference, vane, pairs.starts), residuals, sample_weight=pairs.weights)

    def transfer(speeds: Floats, directions: Floats | None, starts: Floats) -> Floats:
        with threadpool_limits(1, "openmp"):
            return line(speeds, None, starts) + trees.predict(features(speeds, directions, starts))

    return transfer
