"""What the plots show of the speeds themselves."""

from typing import Self

import numpy as np

from windstudio.core.base.model import Array, Floats, Result
from windstudio.core.data.histogram import Histogram
from windstudio.core.stats.distributions.tally import Tally

_POINTS = 150
_FEWEST_ABOVE = 5


class Observed(Result):
    """Chosen order statistics in m/s, close together in the tail, with their plotting positions (i − ½)/n.

    `mean_excess` is the mean of V − v over the speeds above each; NaN where too few are.
    """

    histogram: Histogram
    speeds: Array
    probabilities: Array
    mean_excess: Array

    @classmethod
    def of(cls, values: Floats) -> Self:
        rising, count = Tally(values).unrounded, len(values)
        ranks = np.concatenate([np.linspace(0, count - 1, _POINTS), count - np.geomspace(1, count, _POINTS)])
        ranks = np.unique(ranks.round().astype(int))
        above = count - 1 - ranks
        excess = (rising.sum() - np.cumsum(rising)[ranks]) / np.maximum(above, 1) - rising[ranks]
        return cls(
            histogram=Histogram.of_speeds(values),
            speeds=rising[ranks],
            probabilities=(ranks + 0.5) / count,
            mean_excess=np.where(above >= _FEWEST_ABOVE, excess, np.nan),
        )

    def percent_above(self, speed: float) -> float:
        return 100 * (1 - float(np.interp(speed, self.speeds, self.probabilities)))
