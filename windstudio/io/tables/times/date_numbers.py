"""Stamps that are written as one number: compact digits, Unix time or a count of days."""

import re

import numpy as np

from windstudio.core.base.constants import DAY
from windstudio.core.base.model import Floats
from windstudio.io.tables.times.dates import (
    FIRST_YEAR,
    LAST_SHORT_YEAR,
    LAST_YEAR,
    Dates,
    Midnights,
    day_of_year,
    midnights,
    time_of_day,
    within_years,
)

# What each count of days reads at the start of 1970.
_SPREADSHEET, _MODIFIED_JULIAN, _MATLAB, _JULIAN = 25569, 40587, 719529, 2440587.5
_UNIX_SECONDS = (1e8, 4e9)  # 1973 to 2096
_DAYS_SINCE_1970 = (-15_000, 55_000)  # 1928 to 2120
_ROUNDING_SECONDS = 4.5  # days saved with four decimals miss their minute by up to 4.3 s


def _from_digits(values: Floats, digits: int) -> Floats:
    """YYYYMMDD, followed by as much of HHMMSS as `digits` says."""
    full = np.where(np.abs(values) < 1e14, values, np.nan) * 10.0 ** (14 - digits)
    year = full // 10**10
    month, day, hour, minute, second = (full // 10**power % 100 for power in (8, 6, 4, 2, 0))
    return midnights(np.where(year < 100, np.nan, year), month, day) + time_of_day(hour, minute, second)


def from_numbers(values: Floats, name: str = "") -> tuple[Floats, bool] | None:
    """Compact digits, Unix time or a count of days, told apart by size; and whether they are UTC.

    Only the column's `name` tells modified Julian days from a spreadsheet's.
    """
    known = values[np.isfinite(values)]
    typical = float(np.median(known.clip(-1e30, 1e30))) if len(known) else 0.0
    digits = len(f"{typical:.0f}")
    if digits in (8, 10, 12, 14):
        seconds = _from_digits(values, digits)
        if np.isfinite(seconds).sum() >= 0.95 * len(known):
            return seconds, False
    # YYMMDDHHMM has the size of Unix time, of which hardly a day of stamps spells dates throughout.
    if 1e7 < typical < 1e10 and len(known) >= 24 and np.ptp(known) >= 100:
        seconds = _from_digits(values + np.where(values // 1e8 > LAST_SHORT_YEAR, 19e10, 20e10), 12)
        if np.isfinite(seconds).sum() == len(known):
            return seconds, False
    for per_second in (1, 1e3, 1e6, 1e9):
        if _UNIX_SECONDS[0] < typical / per_second < _UNIX_SECONDS[1]:
            return within_years(values / per_second), True
    for in_1970 in (_MODIFIED_JULIAN if re.search("mjd|modified", name) else _SPREADSHEET, _MATLAB, _JULIAN):
        if _DAYS_SINCE_1970[0] < typical - in_1970 < _DAYS_SINCE_1970[1]:
            seconds = (np.clip(values, -1e7, 1e7) - in_1970) * DAY
            return within_years(to_minutes(seconds)), False
    return None


def to_minutes(seconds: Floats) -> Floats:
    """Whole minutes, if all are within rounding of one."""
    minutes = np.round(seconds / 60) * 60
    return seconds if (np.abs(seconds - minutes) >= _ROUNDING_SECONDS).any() else minutes


def from_day_digits(values: Floats) -> Dates | None:
    """Days as YYYYDDD, or as six or eight digits in an order that is yet to be decided."""
    known = values[np.isfinite(values)]
    if not len(known) or (known % 1).any() or known.min() < 100 or known.max() >= 1e8:
        return None
    found: Midnights = {None: day_of_year(values // 1000, values % 1000)}
    if not FIRST_YEAR <= known.min() // 1000 <= known.max() // 1000 <= LAST_YEAR:
        size = 100 if known.max() < 1e6 else 10_000
        a, b, c = values // size // 100, values // size % 100, values % size
        found = {"day-first": midnights(c, b, a), "month-first": midnights(c, a, b), "year-first": midnights(a, b, c)}
    return Dates(found) if any(np.isfinite(seconds).sum() == len(known) for seconds in found.values()) else None
