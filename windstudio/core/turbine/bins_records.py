"""Which series and channels a measured curve is made from, and the air density of each record."""

from typing import NamedTuple

import numpy as np

from windstudio.core.climate.density import density_from_temperature, measured_density, standard_density
from windstudio.core.errors import IncompleteError
from windstudio.core.model import Floats
from windstudio.core.project import Project
from windstudio.core.series.dataset import Dataset, Stamps
from windstudio.core.series.description import Channel
from windstudio.core.series.selection import well_covered
from windstudio.core.series.units import Quantity


def with_power(project: Project) -> list[Dataset]:
    return [dataset for dataset in project.datasets if dataset.description.measuring(Quantity.POWER)]


def scada_series(project: Project) -> Dataset | None:
    found = {dataset.name: dataset for dataset in with_power(project)}
    return found.get(project.settings.scada.series or "") or next(iter(found.values()), None)


def calendar_years(starts: Stamps) -> np.ndarray:
    return starts.astype("datetime64[Y]").astype(int) + 1970


class Scada(NamedTuple):
    """`dataset` describes only the channels of the one turbine, and those that belong to none."""

    dataset: Dataset
    speed: Channel
    power: Channel

    @classmethod
    def of(cls, project: Project) -> "Scada":
        settings, dataset = project.settings.scada, scada_series(project)
        if dataset is None:
            raise IncompleteError(
                "Import a turbine's SCADA records, with its wind speed and power. "
                "If they are in the project already, make their power column a Power in the Data panel."
            )
        description = dataset.description
        powers, speeds = description.measuring(Quantity.POWER), description.measuring(Quantity.SPEED)
        power = next((channel for channel in powers if channel.name == settings.power_channel), powers[0])
        own = dataset.described(channels=[c for c in description.channels if c.group in (power.group, "")])
        chosen = [channel for channel in speeds if channel.name == settings.speed_channel]
        # A nacelle's anemometer has no height in its name, unlike those of a mast or lidar in the same file.
        chosen += sorted(well_covered(own, Quantity.SPEED), key=lambda channel: channel.height_m is not None)
        if not chosen:
            raise IncompleteError(f"{dataset.name} has no wind speeds to go with {power.name}. Choose the speed.")
        return cls(own, chosen[0], power)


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
