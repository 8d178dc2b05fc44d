"""What a mapping, and the corrections made in a preview, say of each column in place of the file."""

from collections.abc import Mapping, Sequence

from windstudio.core.base.errors import InputError
from windstudio.core.base.notices import Notice
from windstudio.core.data.series.description import Channel
from windstudio.core.data.series.mapping import Columns, heading_of
from windstudio.core.data.series.selection import unit_when_set_aside
from windstudio.core.data.series.units import UNITS, Quantity
from windstudio.io.series.headings import read_heading
from windstudio.io.series.options import ReadOptions

Told = Mapping[str, Channel | None]  # by heading; None leaves a column out


def in_stated_unit(channel: Channel, notices: Sequence[Notice]) -> Channel:
    """A column that the user has just named takes the unit that the file gives it. Setting it aside lost that."""
    if channel.unit_basis != "assumed":
        return channel
    unit = unit_when_set_aside(channel, notices) or read_heading(heading_of(channel)).unit
    return channel.changed(unit=unit, unit_basis="stated") if unit and unit in UNITS[channel.quantity] else channel


class Overrides:
    """The mapping's word on each column, and over it the user's."""

    def __init__(self, options: ReadOptions, notices: Sequence[Notice] = ()) -> None:
        self._notices = notices
        self.of_mapping = Columns(options.mapping.columns if options.mapping else ())
        self._layers = self.of_mapping, Columns(options.corrections)

    def names(self, heading: str) -> bool:
        return any(layer.of(Channel(name=heading)) for layer in self._layers)

    def of(self, channel: Channel) -> Channel | None:
        """None for one that is left out."""
        entries = [entry for layer in self._layers if (entry := layer.of(channel))]
        before = channel.quantity
        try:
            for entry in entries:
                channel = entry.corrected(channel)
        except InputError as error:
            raise InputError(f"The mapping does not fit the column {channel.name}: {error}") from None
        if channel.quantity is not before:
            channel = in_stated_unit(channel, self._notices)
        return None if entries and entries[-1].left_out else channel

    def in_table(self, channel: Channel) -> Channel | None:
        """Only a component's height matters yet. A format may still give the others theirs, to be compared later."""
        said = self.of(channel)
        if said is None or said.quantity is Quantity.SPEED_COMPONENT:
            return said
        return said.changed(height_m=channel.height_m, height_basis=channel.height_basis)
