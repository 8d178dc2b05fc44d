"""Dealing the predicted speeds to the hours, so that months, hours of the day and sectors get their expected means.

A variance ratio keeps the site's spread by stretching every swing of the reference by 1/r, and so overstates windy
months and sectors. The spread that the reference cannot explain is mostly passing weather, so here that alone is
stretched.
"""

import math

import numpy as np

from windstudio.core.base.constants import DAY
from windstudio.core.base.model import Floats
from windstudio.core.models.mcp.blend.terms import degrees_of, hours_of_day
from windstudio.core.stats.running import running_mean

_WEATHER_LASTS = 7 * DAY  # judgement: a few passing lows
_SECTOR_DEGREES = 30


def reordered(site: Floats, reference: Floats, directions: Floats | None, starts: Floats, correlation: float) -> Floats:
    """The same speeds of the site (m/s), in the order of s + k w.

    The reference is s + w: s is its running weekly mean with its means by hour and by sector, and w the weather that
    is left. k is such that s + k w has 1/`correlation` times the reference's standard deviation.
    """
    weather = reference - running_mean(starts, reference, _WEATHER_LASTS)
    sectors = [] if directions is None else [degrees_of(directions) // _SECTOR_DEGREES]
    for groups in (hours_of_day(starts), *sectors):
        weather -= (np.bincount(groups, weather) / np.maximum(np.bincount(groups), 1))[groups]
    of_weather, of_reference = float(weather.var()), float(reference.var())
    if of_weather <= 1e-9 * of_reference or not of_reference:
        return site
    shared = float(np.mean(weather * reference))  # their covariance, since the weather averages zero
    lacking = of_reference * (1 / correlation**2 - 1)
    stretch = (math.sqrt(shared**2 + of_weather * lacking) - shared) / of_weather  # k − 1
    dealt = np.empty(len(site))
    dealt[np.argsort(reference + stretch * weather)] = np.sort(site)
    return dealt
