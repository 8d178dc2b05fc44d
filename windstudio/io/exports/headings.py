"""Headings from which the reader, or a person, can tell what each exported column holds."""

from collections.abc import Iterator, Sequence

from windstudio.core.data.series.description import Channel, Clock
from windstudio.core.data.series.units import Quantity
from windstudio.io.exports.spreadsheet import as_text
from windstudio.io.series.headings import read_heading
from windstudio.io.tables.units import split_unit


def time_heading(clock: Clock) -> str:
    """For stamps at the end of their interval where the clock has them there, and else at its start."""
    zone = "" if clock.utc_offset_hours is None else f" (UTC{clock.utc_offset_hours:+g})"
    return f"{'End' if clock.stamps == 'end' else 'Start'} time{zone}"


def channel_headings(channels: Sequence[Channel], bare: bool = False) -> list[str]:
    """For channels in the product's units. Each keeps as much of its name as does not mislead, and all differ.

    `bare` adds no unit to a name that is read rightly without one.
    """
    headings: dict[str, str] = {}
    for number, channel in enumerate(channels, 2):
        candidates = [channel.name] * bare + [as_text(heading) for heading in _candidates(channel, number)]
        fresh = [heading for heading in candidates if heading.lower() not in headings]
        heading = next((heading for heading in fresh if _reads_as(heading, channel)), fresh[-1])
        headings[heading.lower()] = heading
    return list(headings.values())


def _candidates(channel: Channel, number: int) -> Iterator[str]:
    name, label = channel.name, channel.quantity.label
    if channel.quantity is Quantity.OTHER:
        yield from (name, f"{name} (status: not used)", f"Other, column {number}")
        return
    unit = "" if channel.unit == "fraction" else f" [{channel.unit}]"
    height = "" if channel.height_m is None else f" {channel.height_m:g} m"
    named_unit = split_unit(name)[1]
    if named_unit == channel.unit:
        yield name
    if named_unit in ("", channel.unit):  # another unit is that of the file, from which the values are converted
        yield from (f"{name}{unit}", f"{name}{height}{unit}", f"{label}{height} ({name}){unit}")
    yield from (f"{label}{height}{unit}", f"{label}{height}, column {number}{unit}")


def _reads_as(heading: str, channel: Channel) -> bool:
    read = read_heading(heading)
    if channel.quantity is Quantity.OTHER:
        return read.quantity is Quantity.OTHER
    found = (read.quantity, read.unit or read.quantity.unit, read.height_m)
    return found == (channel.quantity, channel.unit, channel.height_m and round(channel.height_m, 2))
