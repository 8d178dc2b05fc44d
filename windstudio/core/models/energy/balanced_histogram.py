"""The histogram of a long record with its seasons in balance, made quickly enough to follow an edit."""

import numpy as np

from windstudio.core.base.remembering import remembered
from windstudio.core.data.histogram import Histogram
from windstudio.core.data.series.averaging import Series
from windstudio.core.data.series.seasons import season_weights


@remembered(8)
def balanced_histogram(series: Series) -> Histogram:
    """Of the speeds that `seasons_in_balance` picks. With no directions to carry, equal speeds may swap places."""
    order = np.argsort(series.values)
    reached = np.cumsum(season_weights(series)[order])
    times_picked = np.diff(np.floor(reached * len(order) + 0.5), prepend=0).astype(np.intp)
    return Histogram.of_speeds(series.values[order].repeat(times_picked))
