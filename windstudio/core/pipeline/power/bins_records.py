"""Which series and channels a measured curve is made from, and the air density of each record."""

from typing import NamedTuple

from windstudio.core.base.errors import IncompleteError
from windstudio.core.data.series.dataset import Dataset
from windstudio.core.data.series.description import Channel
from windstudio.core.data.series.selection import well_covered
from windstudio.core.data.series.units import Quantity
from windstudio.core.project.project import Project


def with_power(project: Project) -> list[Dataset]:
    return [dataset for dataset in project.datasets if dataset.description.measuring(Quantity.POWER)]


def scada_series(project: Project) -> Dataset | None:
    found = {dataset.name: dataset for dataset in with_power(project)}
    return found.get(project.settings.scada.series or "") or next(iter(found.values()), None)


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
