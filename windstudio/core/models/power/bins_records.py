"""Which series and channels a measured curve is made from, and the air density of each record."""

from typing import NamedTuple

import numpy as np

from windstudio.core.base.model import Floats
from windstudio.core.data.series.dataset import Dataset, Stamps
from windstudio.core.models.climate.density import density_from_temperature, measured_density, standard_density


def calendar_years(starts: Stamps) -> np.ndarray:
    return starts.astype("datetime64[Y]").astype(int) + 1970


class RecordedAir(NamedTuple):
    """kg/m³ for each record, NaN where unknown; where it comes from; and whether its level is a guess."""

    density: Floats
    origin: str
    guessed: bool


def recorded_air(dataset: Dataset, hub_m: float, elevation_m: float | None) -> RecordedAir:
    """Without a barometer, the pressure is the standard atmosphere's at the hub."""
    if (density := measured_density(dataset, hub_m)) is not None:
        return RecordedAir(density, "as measured", False)
    if found := density_from_temperature(dataset, hub_m, elevation_m or 0):
        return RecordedAir(*found, elevation_m is None)
    altitude = (elevation_m or 0) + hub_m
    standard = np.full(len(dataset.records), standard_density(altitude))
    return RecordedAir(standard, f"standard at {altitude:,.0f} m, as there is no temperature", elevation_m is None)
