"""How far a short record's mean speed may lie from the long term's, as deviations of its logarithm.

The figures are round values for mid-latitude sites, and are not fitted to any record.
"""

import math

from windstudio.core.base.constants import DAY
from windstudio.core.data.series.averaging import Series
from windstudio.core.data.series.seasons import imbalance, season_weights
from windstudio.core.stats.distributions.speeds import Speeds

WEATHER = 0.45  # of the speed as weather systems pass
WEATHER_DAYS = 1.0  # in which its correlation falls to 1/e
SEASON = 0.15  # of the yearly cycle
YEAR = 0.06  # of one year's mean
_YEAR_DAYS = 365.25


def allowances(speeds: Speeds, fitted: float) -> dict[str, float]:
    """`fitted` is the posterior's own deviation. Speeds without stamps may all be from one season of one year."""
    if speeds.starts is None or speeds.step_seconds is None:
        return {"Sample": fitted, "Season": SEASON, "Year measured": YEAR}
    series = Series(starts=speeds.starts, values=speeds.values, step_seconds=speeds.step_seconds)
    days = float(series.durations.sum()) / DAY
    # A few days cannot show how long weather lasts, so their own estimate has a floor: the error of a mean
    # of an exponentially correlated series.
    spells = days / WEATHER_DAYS
    weather = WEATHER * math.sqrt(2 * (spells + math.expm1(-spells))) / spells
    lopsided = imbalance(speeds.starts, season_weights(series))
    return {
        "Weather": max(fitted, weather),
        "Season": SEASON * lopsided,
        "Year measured": YEAR / math.sqrt(max(days / _YEAR_DAYS, 1)),
    }
