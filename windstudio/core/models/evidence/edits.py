"""The edits that set or confirm the unit and the height of anemometers, with their other statistics."""

from collections.abc import Iterable, Mapping

from windstudio.core.base.remedies import Edit, Remedy
from windstudio.core.data.series.description import Channel, Description
from windstudio.core.data.series.selection import merged_name, speed_channel
from windstudio.core.data.series.units import Quantity
from windstudio.core.models.cleaning.clean import Cleaned
from windstudio.core.models.cleaning.sensors import companions
from windstudio.core.models.cleaning.shadow import sensors_behind


def anemometers_in_use(cleaned: Cleaned) -> list[Channel]:
    """The file's channel that gives the series' speed, or the two that were merged into it."""
    names = sensors_behind(speed_channel(cleaned.dataset).name, cleaned.pairs)
    return [channel for channel in cleaned.raw.description.measuring(Quantity.SPEED) if channel.name in names]


def unit_edits(description: Description, anemometers: Iterable[Channel], unit: str) -> tuple[Edit, ...]:
    """Standard deviations, gusts and minima go with their anemometer, where they have its unit."""
    return tuple(
        Edit(series=description.name, channel=channel.name, path=path, value=value)
        for anemometer in anemometers
        for channel in (anemometer, *companions(description, anemometer).values())
        if channel.unit == anemometer.unit
        for path, value in (("unit", unit), ("unit_basis", "user"))
    )


def height_edits(description: Description, heights_m: Mapping[Channel, float | None]) -> tuple[Edit, ...]:
    edits = [
        Edit(series=description.name, channel=channel.name, path=path, value=value)
        for anemometer, height_m in heights_m.items()
        for channel in (anemometer, *companions(description, anemometer).values())
        for path, value in (("height_m", height_m), ("height_basis", "user"))
    ]
    # A merged pair is named after its height, so the choice of one that moves cannot stand.
    moved = (each.height_m for each, height_m in heights_m.items() if each.height_m not in (None, height_m))
    if description.speed_channel in [merged_name(height_m) for height_m in moved if height_m]:
        edits.append(Edit(series=description.name, path="speed_channel", value=None))
    return tuple(edits)


def confirming_unit(description: Description, anemometers: list[Channel]) -> Remedy:
    edits = (edit for each in anemometers for edit in unit_edits(description, [each], each.unit))
    return Remedy(label="Confirm this unit", edits=tuple(edits))


def confirming_height(description: Description, anemometers: list[Channel]) -> Remedy:
    edits = height_edits(description, {each: each.height_m for each in anemometers})
    return Remedy(label="Confirm this height", edits=edits)


def choosing(label: str, description: Description, path: str, value: str) -> Remedy:
    """Sets one field of the series' description."""
    return Remedy(label=label, edits=(Edit(series=description.name, path=path, value=value),))
