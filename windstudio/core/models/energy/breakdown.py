"""The stage that tells when the gross energy comes, and from where: the curve on the long-term wind at the hub."""

import numpy as np
from numpy.typing import NDArray

from windstudio.core.base.constants import DAY, HOUR, HOURS_A_YEAR, MONTH
from windstudio.core.base.model import Array, Floats
from windstudio.core.base.notices import Findings
from windstudio.core.data.series.averaging import LEAST_COVERAGE, Series, calendar_months, month_numbers, step_text
from windstudio.core.data.series.directions import sector_of
from windstudio.core.data.series.seasons import season_weights

SECTORS = 12
_MONTH_HOURS = np.array([31, 28.25, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]) * HOURS_A_YEAR / 365.25
_NEARLY_ALL = 0.95  # of the time, with a direction


class Breakdown(Findings):
    """Gross MWh a year. `months`, `hours` and `sectors` each sum to `total`, unless NaN marks a part without data.

    Sector 0 is centred on north. `by_year` is the energy of each whole calendar year in `years`, over 8,760 hours.
    """

    total: float
    months: Array
    hours: Array | None
    sectors: Array | None
    years: tuple[int, ...]
    by_year: Array


def _means(groups: NDArray[np.intp], count: int, values: Floats, weights: Floats, least: float = 0) -> Floats:
    """NaN for a group whose weights sum to no more than `least`."""
    sums = np.bincount(groups, weights, count)
    return np.bincount(groups, weights * values, count) / np.where(sums > least, sums, np.nan)


def _whole_years(power: Series) -> tuple[tuple[int, ...], Floats]:
    """Each month counts by its length, so a gap does not lower its year."""
    months, durations = month_numbers(power.starts), power.durations
    first, count = months[0] // 12, months[-1] // 12 - months[0] // 12 + 1
    months = months - 12 * first
    mwh = _means(months, 12 * count, power.values, durations, MONTH / 2).reshape(count, 12) @ _MONTH_HOURS / 1000
    whole = np.isfinite(mwh) & (np.bincount(months // 12, durations) >= LEAST_COVERAGE * 12 * MONTH)
    return tuple((1970 + first + np.flatnonzero(whole)).tolist()), mwh[whole]


def breakdown(power: Series, directions: Floats | None) -> Breakdown:
    """From power in kW, with a direction or NaN for each value."""
    weights, notes = season_weights(power), []
    mwh = weights * power.values * HOURS_A_YEAR / 1000
    months = _means(calendar_months(power.starts), 12, power.values, power.durations, MONTH / 4 - 1)
    if np.isnan(months).any():
        notes.append("Months with less than a week of data are left out, and the seasons are not in balance.")
    hours = sectors = None
    if power.step_seconds > HOUR:
        notes.append(f"Means over {step_text(power.step_seconds)} do not tell the hours of the day.")
    else:
        hour = ((power.starts + (power.step_seconds - 1) / 2) % DAY // HOUR).astype(np.intp)
        # By each hour's mean power, so that an hour which is often missing is not taken for a calm one.
        hours = _means(hour, 24, power.values, weights)
        hours = hours * mwh.sum() / (np.nansum(hours) or 1)
    if directions is None or not (known := np.isfinite(directions)).any():
        notes.append("The long record has no directions, so there are no sectors.")
    else:
        sectors = np.bincount(sector_of(directions[known], SECTORS), mwh[known], SECTORS)
        sectors = sectors * mwh.sum() / (sectors.sum() or 1)
        if (covered := weights[known].sum()) < _NEARLY_ALL:
            notes.append(f"The sectors' shares come from the {covered:.0%} of the time that has a direction.")
    years, by_year = _whole_years(power)
    if not years:
        notes.append("The long record holds no whole calendar year.")
    return Breakdown(
        total=mwh.sum(),
        months=months * _MONTH_HOURS / 1000,
        hours=hours,
        sectors=sectors,
        years=years,
        by_year=by_year,
        notes=tuple(notes),
    )
