"""The air density that the energy is computed for."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from windstudio.core.base.model import Floats
from windstudio.core.data.series.averaging import Series
from windstudio.core.data.series.dataset import Dataset
from windstudio.core.data.series.seasons import imbalance, season_weights
from windstudio.core.data.series.selection import cleaned, well_covered
from windstudio.core.data.series.units import Quantity
from windstudio.core.models.climate.density import density_from_temperature, measured_density, standard_density
from windstudio.core.models.climate.density_settings import DensitySettings

# Relative deviations of the long-term density, by judgement.
_MEASURED, _SEASONAL, _FROM_ELEVATION, _UNKNOWN = 0.005, 0.02, 0.02, 0.04
_HOTTEST_MEAN, _HIGH_SITE_M = 35, 2000  # °C and m; few sites pass either
_UNUSUAL = 0.1  # of the standard density; as much as air 30 °C warmer or colder


class Air(NamedTuple):
    """kg/m³ at the hub, its relative error, and the ends of its uniform spread from hour to hour."""

    density: float
    error: float
    ends: tuple[float, float]
    note: str
    known: bool = True
    warnings: tuple[str, ...] = ()
    from_temperature: bool = False


def _doubts(site: Dataset, density: float, hub_m: float, elevation_m: float | None) -> Iterator[str]:
    """Degrees Fahrenheit and millimetres of mercury pass for °C and hPa, and cost a tenth of the energy."""
    for thermometer in well_covered(site, Quantity.TEMPERATURE)[:1]:
        if (mean := np.nanmean(cleaned(site, thermometer.name))) > _HOTTEST_MEAN:
            yield f"{thermometer.name} averages {mean:.0f} °C. Check whether it is in °F."
            return
    if elevation_m is None and density < standard_density(_HIGH_SITE_M):
        yield (
            f"The measured air density, {density:.2f} kg/m³, is that of a site above {_HIGH_SITE_M:,} m. "
            "Check the units of pressure and temperature, or give the elevation."
        )
    elif elevation_m is not None and abs(density / (usual := standard_density(elevation_m + hub_m)) - 1) > _UNUSUAL:
        yield (
            f"The measured air density, {density:.2f} kg/m³, is far from the {usual:.2f} "
            f"usual at {elevation_m:,.0f} m. Check the elevation and the units. A sea-level pressure will not do."
        )


def site_air(site: Dataset | None, hub_m: float, settings: DensitySettings, curve_density: float) -> Air:
    """As typed, else from the site's sensors, else from its elevation and any thermometer, else the curve's own."""

    def steady(density: float, error: float, source: str, known: bool = True) -> Air:
        warnings = () if known else ("The air density is not known. Give it, or the elevation, in the Losses panel.",)
        ends = (density * settings.lowest_ratio, density * settings.highest_ratio)
        return Air(density, error, ends, f"Air density at the hub: {density:.3f} kg/m³, {source}.", known, warnings)

    if settings.value is not None:
        return steady(settings.value, _MEASURED, "as typed")
    elevation = site.description.position.elevation_m if site and settings.elevation_m is None else settings.elevation_m

    def recorded(site: Dataset, densities: Floats, origin: str, error: float) -> Air:
        series = Series.of(site, densities)
        weights = season_weights(series)
        mean, half = float(weights @ series.values), math.sqrt(3) * float(np.std(series.values))
        error = math.hypot(error, _SEASONAL * imbalance(series.starts, weights))
        note = f"Air density at the hub, {origin}: {mean:.3f} kg/m³. Its hours vary by ±{half:.3f}."
        return Air(mean, error, (mean - half, mean + half), note, True, tuple(_doubts(site, mean, hub_m, elevation)))

    if site and settings.from_data:
        if (densities := measured_density(site, hub_m)) is not None:
            air = recorded(site, densities, "from the site's data", _MEASURED)
            checked = " The given elevation only serves to check it." * (settings.elevation_m is not None)
            return air._replace(note=air.note + checked)
        if elevation is not None and (found := density_from_temperature(site, hub_m, elevation)):
            return recorded(site, *found, _FROM_ELEVATION)._replace(from_temperature=True)
    if elevation is None:
        return steady(curve_density, _UNKNOWN, "the curve's own", known=False)
    return steady(standard_density(elevation + hub_m), _FROM_ELEVATION, f"standard for a site at {elevation:,.0f} m")
