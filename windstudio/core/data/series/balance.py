"""A long record as the energy counts it, for figures that take plain speeds and no weights."""

import numpy as np

from windstudio.core.base.model import Floats
from windstudio.core.data.series.averaging import Series
from windstudio.core.data.series.seasons import season_weights


def seasons_in_balance(series: Series, directions: Floats | None = None) -> tuple[Floats, Floats | None]:
    """As many speeds and directions as the series has, with each season in its due share, in order of speed.

    They are the weighted quantiles, so a season that was measured twice gives half of its records.
    """
    order = np.argsort(series.values, kind="stable")
    reached = np.cumsum(season_weights(series)[order])
    picks = order[np.searchsorted(reached, (np.arange(len(order)) + 0.5) / len(order))]
    return series.values[picks], None if directions is None else directions[picks]
