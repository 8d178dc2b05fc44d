"""Dates and times as seconds since 1970 (NaN where there is none)."""

from typing import Literal, NamedTuple

import numpy as np

from windstudio.core.base.constants import DAY, HOUR, YEAR_SECONDS
from windstudio.core.base.model import Floats

DateOrder = Literal["day-first", "month-first", "year-first"]
Midnights = dict[DateOrder | None, Floats]

FIRST_YEAR, LAST_YEAR = 1800, 2200
LAST_SHORT_YEAR = 49  # of two digits; 50 is 1950


class Times(NamedTuple):
    seconds: Floats
    """Since midnight."""
    offsets: Floats
    """Seconds ahead of UTC; NaN where not given."""


class Dates(NamedTuple):
    """The midnights of a column under each order that its spelling allows; None if it allows only one."""

    midnights: Midnights
    times: Times | None = None


def midnights(year: Floats, month: Floats, day: Floats) -> Floats:
    year = np.where(year < 100, year + np.where(year > LAST_SHORT_YEAR, 1900, 2000), year)
    valid = (year >= FIRST_YEAR) & (year <= LAST_YEAR) & (month >= 1) & (month <= 12) & (day >= 1)
    year, month, day = np.where(valid, year, 1970), np.where(valid, month, 1), np.clip(day, 0, 32)
    months = ((year - 1970) * 12 + month - 1).astype(np.int64).astype("datetime64[M]")
    first, following = (m.astype("datetime64[D]").astype(np.int64) for m in (months, months + 1))
    return np.where(valid & (day <= following - first), (first + day - 1) * DAY, np.nan)


def day_of_year(year: Floats, day: Floats) -> Floats:
    one = np.ones_like(year)
    return midnights(year, one, one) + np.where((day >= 1) & (day < 367), day - 1, np.nan) * DAY


def time_of_day(hour: Floats, minute: Floats | float = 0, second: Floats | float = 0) -> Floats:
    seconds = hour * HOUR + minute * 60 + second
    return np.where((seconds >= 0) & (seconds < DAY + HOUR) & (minute <= 60) & (second <= 60), seconds, np.nan)


def within_years(seconds: Floats) -> Floats:
    year = 1970 + seconds / YEAR_SECONDS
    return np.where((year >= FIRST_YEAR) & (year <= LAST_YEAR), seconds, np.nan)
