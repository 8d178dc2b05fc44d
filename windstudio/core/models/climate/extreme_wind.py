"""The 50-year wind at hub height: which record gives it, and for which averaging time."""

import calendar
from collections.abc import Callable
from typing import TypeVar

import numpy as np

from windstudio.core.base.errors import IncompleteError
from windstudio.core.base.model import Floats
from windstudio.core.base.notices import Findings
from windstudio.core.data.series.averaging import Series, step_text
from windstudio.core.data.series.seasons import seconds_by_month
from windstudio.core.models.climate import extremes
from windstudio.core.models.climate.extremes import ReturnLevels
from windstudio.core.models.climate.iec import TEN_MINUTES
from windstudio.core.models.climate.settings import ConditionSettings

T = TypeVar("T")
ENOUGH_YEARS = 10
_DOUBTFUL_FACTORS = (0.9, 1.3)
_MOST_TIES = 5  # of storms at the very top; rounding alone gives fewer


class ExtremeWind(Findings):
    """The levels are of means over `averaging_seconds`. They include `factor`, where the record was scaled."""

    record: str
    averaging_seconds: int
    factor: float | None
    annual: ReturnLevels | None
    storms: ReturnLevels | None
    why_no_annual: str
    why_no_storms: str

    @property
    def highest(self) -> tuple[float, float, float] | None:
        """The 50-year wind of the method that gives more, with its interval."""
        return max((fit.fifty_year for fit in (self.annual, self.storms) if fit), default=None)


def attempt(compute: Callable[[], T]) -> tuple[T | None, str]:
    """The value, or else the sentence that says why there is none."""
    try:
        return compute(), ""
    except IncompleteError as missing:
        return None, str(missing)


def _gaps_in_storms(series: Series, peaks: Floats) -> list[str]:
    """A record can be long and still hide its storms: by a season that it lacks, or by a limit of its sensor."""
    found, seconds = [], seconds_by_month(series)
    if len(thin := np.flatnonzero(seconds < seconds.max() / 4).tolist()) > 1:
        found.append(
            f"The record has little or nothing of {', '.join(calendar.month_abbr[month + 1] for month in thin)}. "
            "If storms come then, the 50-year wind is too low."
        )
    if (ties := int(np.sum(peaks > 0.999 * peaks[0]))) >= _MOST_TIES:
        found.append(f"{ties} storms all peak at {peaks[0]:.1f} m/s, as if capped. The 50-year wind is then too low.")
    return found


def extreme_wind(
    own: Series, long_term: Series | None, settings: ConditionSettings, place: str = "the hub"
) -> ExtremeWind:
    """Both series are at `place`: the site's own at its own step, and the long-term one if there is a reference."""
    if own.step_seconds < TEN_MINUTES and len(averaged := own.averaged(TEN_MINUTES)):
        own = averaged
    suffices = settings.record == "automatic" and len(extremes.annual_maxima(own)) >= ENOUGH_YEARS
    series = own if long_term is None or suffices or settings.record == "site" else long_term
    record = "the site's own record" if series is own else "the long-term series"
    notes = [f"Extremes: {record} at {place}, {series.period}, in steps of {step_text(series.step_seconds)}."]
    warnings, scaling = [], None
    if series is not own:
        scaling, why_not = attempt(lambda: extremes.peak_scaling(own, series))
        if scaling is None:
            warnings.append(f"{why_not} A reanalysis smooths storms, so the 50-year wind is probably too low.")
        else:
            notes.append(
                f"The site's {step_text(own.step_seconds)} storm peaks are {scaling.factor:.3f} times that series' "
                f"(± {scaling.deviation:.1%}) in the time they share. The levels and their intervals include this."
            )
            if not _DOUBTFUL_FACTORS[0] < scaling.factor < _DOUBTFUL_FACTORS[1]:
                warnings.append(f"The reference follows the site's storms poorly: the factor is {scaling.factor:.2f}.")
    averaging = (own if scaling else series).step_seconds
    scaled, power, years = scaling or extremes.UNSCALED, 2 if settings.squared else 1, series.months / 12
    annual, why_no_annual = attempt(lambda: extremes.by_annual_maxima(extremes.annual_maxima(series), scaled, power))
    peaks = extremes.storm_peaks(series, settings.separation_hours)
    storms, why_no_storms = attempt(lambda: extremes.by_storms(peaks, years, settings.storms_per_year, scaled, power))
    if averaging > TEN_MINUTES:
        warnings.append(
            f"The 50-year wind is that of {step_text(averaging)} records, which understate the ten-minute extreme. "
            "The site's data cannot give the conversion, and none is applied."
        )
    if years < ENOUGH_YEARS:
        warnings.append(f"The 50-year wind rests on only {years:.1f} years, which may have missed the rarer storms.")
    wind = ExtremeWind(
        record=record,
        averaging_seconds=averaging,
        factor=scaling.factor if scaling else None,
        annual=annual,
        storms=storms,
        why_no_annual=why_no_annual,
        why_no_storms=why_no_storms,
        notes=tuple(notes),
    )
    if wind.highest is None:
        return wind
    warnings += _gaps_in_storms(series, peaks)
    if own.values.max() > wind.highest[0]:
        warnings.append(
            f"The site's own record reaches {own.values.max():.1f} m/s at {place}, above the 50-year wind. "
            "It is a fault to flag, or a kind of storm that the fit does not describe."
        )
    return wind.model_copy(update={"warnings": tuple(warnings)})
