"""The air density that the energy is computed for: where it comes from, and how well it is known."""

import math
from typing import Literal, NamedTuple

import numpy as np

from windstudio.core.base.model import Floats, Indices
from windstudio.core.base.notices import Notice, NoticeKind
from windstudio.core.base.remembering import remembered
from windstudio.core.data.series.averaging import Series, calendar_months
from windstudio.core.data.series.dataset import Dataset
from windstudio.core.data.series.seasons import imbalance, season_weights
from windstudio.core.data.series.selection import well_covered
from windstudio.core.data.series.units import Quantity
from windstudio.core.models.climate.density import (
    ASSUMED_HUMIDITY_PERCENT,
    assumes_humidity,
    density_from_temperature,
    measured_density,
    standard_density,
)
from windstudio.core.models.climate.density_settings import DensitySettings

# Measured: by the site's sensors. Temperature: by its thermometer, at the standard pressure of its elevation.
# Elevation: the standard atmosphere. Unknown: the density of the power curve stands in.
AirSource = Literal["typed", "measured", "temperature", "elevation", "unknown"]

# Relative standard deviations of the long-term density, by judgement.
_UNCERTAINTY: dict[AirSource, float] = {
    "typed": 0.005,
    "measured": 0.005,
    "temperature": 0.02,
    "elevation": 0.02,
    "unknown": 0.04,
}
_SEASONAL_UNCERTAINTY = 0.02  # added for a record that is all of one season

_HIGH_SITE_M = 2000  # few sites pass it
_UNUSUAL = 0.15  # of the standard density; as much as air 40 °C colder

AIR_DENSITY = NoticeKind("air_density", "info", "gross", "The air density at the hub, and where it comes from.")
AIR_DENSITY_UNKNOWN = NoticeKind(
    "air_density_unknown",
    "warning",
    "gross",
    "The air density is unknown, so the power curve's stands in.",
    "density.elevation_m",
)
AIR_DENSITY_LOW = NoticeKind(
    "air_density_low", "warning", "gross", "The air density suits only a very high site.", "density.elevation_m"
)
AIR_DENSITY_UNUSUAL = NoticeKind(
    "air_density_unusual",
    "warning",
    "gross",
    "The pressure or air density does not suit the site's elevation.",
    "density.elevation_m",
)


class Air(NamedTuple):
    """The air at the hub.

    `density` is the long-term mean, kg/m³, and `error` its relative standard deviation. `ends` bound its uniform
    spread from hour to hour, kg/m³. `recorded_months` counts the calendar months in which the site's sensors gave it.
    `by_month` then has the mean of each calendar month, or None for one with no record.
    """

    density: float
    error: float
    ends: tuple[float, float]
    source: AirSource
    notices: tuple[Notice, ...]
    recorded_months: int = 0
    by_month: tuple[float | None, ...] = ()

    @property
    def known(self) -> bool:
        return self.source != "unknown"


def site_air(site: Dataset | None, hub_m: float, settings: DensitySettings, curve_density: float) -> Air:
    """The air at a hub `hub_m` above the ground.

    It is as typed, else from the site's sensors, else from its elevation and any thermometer, else `curve_density`,
    the density in kg/m³ for which the power curve holds.
    """
    if settings.value is not None:
        return _steady_air(settings.value, "typed", "as typed", settings)
    elevation_m = settings.elevation_m
    if site and elevation_m is None:
        elevation_m = site.description.position.elevation_m

    if site and settings.from_data:
        if (densities := measured_density(site, hub_m)) is not None:
            remark = _humidity_remark(site) if _has_own_sensors(site) else ""
            remark += "" if settings.elevation_m is None else " The given elevation only serves to check it."
            air = _recorded_air(site, densities, "measured", "from the site's data", remark)
            return _checked(air, site, hub_m, elevation_m)
        if elevation_m is not None and (found := density_from_temperature(site, hub_m, elevation_m)):
            densities, origin = found
            return _recorded_air(site, densities, "temperature", origin, _humidity_remark(site))

    if elevation_m is not None:
        origin = f"standard for a site at {elevation_m:,.0f} m"
        return _steady_air(standard_density(elevation_m + hub_m), "elevation", origin, settings)
    air = _steady_air(curve_density, "unknown", "the curve's own", settings)
    unknown = AIR_DENSITY_UNKNOWN("The air density is not known.", advice="Give it, or the elevation.")
    return air._replace(notices=(*air.notices, unknown))


def _has_own_sensors(site: Dataset) -> bool:
    return bool(well_covered(site, Quantity.PRESSURE) and well_covered(site, Quantity.TEMPERATURE))


def _humidity_remark(site: Dataset) -> str:
    return f" The humidity is taken as {ASSUMED_HUMIDITY_PERCENT:g}%." if assumes_humidity(site) else ""


def _steady_air(density: float, source: AirSource, origin: str, settings: DensitySettings) -> Air:
    """One figure, with the spread from hour to hour that the settings assume."""
    ends = (density * settings.lowest_ratio, density * settings.highest_ratio)
    notice = AIR_DENSITY(f"Air density at the hub: {density:.3f} kg/m³, {origin}.", density=density, source=source)
    return Air(density, _UNCERTAINTY[source], ends, source, (notice,))


def _recorded_air(site: Dataset, densities: Floats, source: AirSource, origin: str, remark: str) -> Air:
    """The seasonally balanced mean of a density for each record, and the uniform spread with their variance."""
    rows, months, weights, seasonal = _in_the_seasons(site, np.isfinite(densities).tobytes())
    values = densities[rows]
    mean = float(weights @ values)
    half_width = math.sqrt(3) * float(np.std(values))
    error = math.hypot(_UNCERTAINTY[source], _SEASONAL_UNCERTAINTY * seasonal)
    notice = AIR_DENSITY(
        f"Air density at the hub, {origin}: {mean:.3f} kg/m³. Its hours vary by ±{half_width:.3f}.{remark}",
        density=mean,
        source=source,
    )
    counts, sums = np.bincount(months, minlength=12), np.bincount(months, values, 12)
    by_month = tuple(float(total / count) if count else None for total, count in zip(sums, counts, strict=True))
    ends = mean - half_width, mean + half_width
    return Air(mean, error, ends, source, (notice,), int(np.count_nonzero(counts)), by_month)


@remembered(1)
def _in_the_seasons(site: Dataset, valid: bytes) -> tuple[Indices, Indices, Floats, float]:
    """The rows that count, their calendar months and weights, and the imbalance that is left.

    `valid` has a byte for each record, so that it matches by content: it is mostly the same at any hub height.
    """
    rows = Series.of(site, np.where(np.frombuffer(valid, bool), np.arange(len(valid)), np.nan))
    weights = season_weights(rows)
    return rows.values.astype(np.intp), calendar_months(rows.starts), weights, imbalance(rows.starts, weights)


def _checked(air: Air, site: Dataset, hub_m: float, elevation_m: float | None) -> Air:
    """A density that the file gives ready-made. A thermometer and a barometer are among the checks of the evidence."""
    if _has_own_sensors(site):
        return air
    fault = _density_fault(air.density, hub_m, elevation_m)
    return air._replace(notices=(*air.notices, fault)) if fault else air


def _density_fault(density: float, hub_m: float, elevation_m: float | None) -> Notice | None:
    if elevation_m is None:
        if density >= standard_density(_HIGH_SITE_M):
            return None
        return AIR_DENSITY_LOW(
            f"The measured air density, {density:.2f} kg/m³, is that of a site above {_HIGH_SITE_M:,} m.",
            advice="Check the units of pressure and temperature, or give the elevation.",
            density=density,
        )
    usual = standard_density(elevation_m + hub_m)
    if abs(density / usual - 1) <= _UNUSUAL:
        return None
    return AIR_DENSITY_UNUSUAL(
        f"The measured air density, {density:.2f} kg/m³, is far from the {usual:.2f} usual at {elevation_m:,.0f} m.",
        advice="Check the elevation and the units. A sea-level pressure will not do.",
        density=density,
        usual_density=usual,
    )
