"""The air density that the energy is computed for."""

import math
from typing import NamedTuple

import numpy as np

from windstudio.core.climate.density import measured_density, standard_density
from windstudio.core.series.averaging import Series
from windstudio.core.series.dataset import Dataset
from windstudio.core.series.seasons import imbalance, season_weights
from windstudio.core.settings import DensitySettings

# Relative deviations of the long-term density, by judgement.
_MEASURED, _SEASONAL, _FROM_ELEVATION, _UNKNOWN = 0.005, 0.02, 0.02, 0.04


class Air(NamedTuple):
    """kg/m³ at the hub, its relative error, and the ends of its uniform spread from hour to hour."""

    density: float
    error: float
    ends: tuple[float, float]
    note: str
    known: bool = True


def site_air(site: Dataset | None, hub_m: float, settings: DensitySettings, curve_density: float) -> Air:
    """As typed, else from the site's sensors, else from its elevation, else the curve's own."""

    def steady(density: float, error: float, source: str, known: bool = True) -> Air:
        ends = (density * settings.lowest_ratio, density * settings.highest_ratio)
        return Air(density, error, ends, f"Air density at the hub: {density:.3f} kg/m³, {source}.", known)

    if settings.value is not None:
        return steady(settings.value, _MEASURED, "as typed")
    if site and settings.from_data and (densities := measured_density(site, hub_m)) is not None:
        series = Series.of(site, densities)
        weights = season_weights(series)
        mean, half = float(weights @ series.values), math.sqrt(3) * float(np.std(series.values))
        error = math.hypot(_MEASURED, _SEASONAL * imbalance(series.starts, weights))
        note = f"Air density at the hub, from the site's data: {mean:.3f} kg/m³. Its hours vary by ±{half:.3f}."
        note += " The given elevation is not needed, and not used." * (settings.elevation_m is not None)
        return Air(mean, error, (mean - half, mean + half), note)
    elevation = site.description.position.elevation_m if site and settings.elevation_m is None else settings.elevation_m
    if elevation is None:
        return steady(curve_density, _UNKNOWN, "the curve's own", known=False)
    return steady(standard_density(elevation + hub_m), _FROM_ELEVATION, f"standard for a site at {elevation:,.0f} m")
