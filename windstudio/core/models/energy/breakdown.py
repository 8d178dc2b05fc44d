"""When the gross energy comes, and from where: the power curve on the long-term wind at the hub."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from windstudio.core.base.constants import DAY, HOUR, HOURS_A_YEAR, MONTH, MONTH_DAYS, SECTORS, YEAR_DAYS
from windstudio.core.base.model import Array, Floats
from windstudio.core.base.notices import Findings, NoticeKind
from windstudio.core.data.series.averaging import LEAST_COVERAGE, Series, calendar_months, month_numbers, step_text
from windstudio.core.data.series.seasons import season_weights
from windstudio.core.data.wind_bins import WindBins

_MONTH_HOURS = np.array(MONTH_DAYS) * HOURS_A_YEAR / YEAR_DAYS
_NEARLY_ALL = 0.95  # of the time, with a direction

INCOMPLETE = NoticeKind(
    "breakdown_incomplete", "info", "gross", "The record cannot give the energy of every month, hour, sector or year."
)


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

    def sharing(self, gross_mwh: float) -> "Breakdown":
        """With months, hours and sectors that share out this forecast as they did the past. The past years stay."""
        ratio = gross_mwh / self.total if self.total else 1
        parts = {"months": self.months, "hours": self.hours, "sectors": self.sectors}
        scaled = {name: ratio * mwh for name, mwh in parts.items() if mwh is not None}
        return self.model_copy(update={"total": ratio * self.total, **scaled})


def breakdown(
    wind: Series, directions: Floats | None, curve: Callable[[Floats], Floats], rose: WindBins | None = None
) -> Breakdown:
    """From hub speeds in m/s, a direction or NaN for each, and a power curve in kW.

    The site's own `rose` gives the sectors in place of those directions.
    """
    power, weights = wind.with_values(curve(wind.values)), season_weights(wind)
    total, notices = float(weights @ power.values) * HOURS_A_YEAR / 1000, []

    months = _means(calendar_months(power.starts), 12, power.values, power.durations, MONTH / 4 - 1)
    if np.isnan(months).any():
        said = "Months with less than a week of data are left out, and the seasons are not in balance."
        notices.append(INCOMPLETE(said, part="months"))

    hours = None
    if power.step_seconds > HOUR:
        said = f"Means over {step_text(power.step_seconds)} do not tell the hours of the day."
        notices.append(INCOMPLETE(said, part="hours"))
    else:
        hour = ((power.starts + (power.step_seconds - 1) / 2) % DAY // HOUR).astype(np.intp)
        # By each hour's mean power, so that an hour which is often missing is not taken for a calm one.
        hours = _summing_to(total, _means(hour, 24, power.values, weights))

    covered = 0 if directions is None else weights[np.isfinite(directions)].sum()
    sectors = (rose or WindBins.of(wind, directions)).energy_by_sector(curve, SECTORS)
    if sectors is None:
        notices.append(INCOMPLETE("The long record has no directions, so there are no sectors.", part="sectors"))
    else:
        sectors = _summing_to(total, sectors)
        if covered < _NEARLY_ALL:
            said = f"{covered:.0%} of the long record has a direction, so the sectors' shares rest on a shorter time."
            notices.append(INCOMPLETE(said, part="sectors"))

    years, by_year = _whole_years(power)
    if not years:
        notices.append(INCOMPLETE("The long record holds no whole calendar year.", part="years"))
    return Breakdown(
        total=total,
        months=months * _MONTH_HOURS / 1000,
        hours=hours,
        sectors=sectors,
        years=years,
        by_year=by_year,
        notices=tuple(notices),
    )


def _summing_to(total: float, parts: Floats) -> Floats:
    return parts * total / (np.nansum(parts) or 1)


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
