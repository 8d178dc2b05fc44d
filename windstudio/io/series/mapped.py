"""Reading a file by a column mapping, and by the corrections made to it in a preview.

`read_mapped` acts on each table, before its values are screened or converted. `whole_series` acts once they are
joined, since a format has the last word on its clock and its speed.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from windstudio.core.base.errors import InputError
from windstudio.core.base.notices import Notice
from windstudio.core.data.series.dataset import Dataset, Records
from windstudio.core.data.series.description import Channel, Description
from windstudio.core.data.series.joining import join
from windstudio.core.data.series.mapping import ColumnMapping, components_of, folded, heading_of
from windstudio.core.data.series.notices import MAPPING_CONTRADICTS_FILE, MAPPING_USED
from windstudio.core.data.series.selection import chosen_speed
from windstudio.core.data.series.units import UNITS, Quantity
from windstudio.io.series.components import derive_from_components
from windstudio.io.series.headings import Heading
from windstudio.io.series.mapping_notices import (
    all_contradictions,
    belied_by_values,
    contradictions,
    misfits,
    other_clock,
)
from windstudio.io.series.options import ReadOptions
from windstudio.io.series.overrides import Overrides, Told
from windstudio.io.series.text_columns import text_columns
from windstudio.io.tables.times.date_order import Decision

Read = Callable[[ReadOptions, Told], tuple[Dataset, Decision]]


@dataclass(frozen=True)
class Part:
    """What some files or a frame gave. It lacks the mapping's heights, clock and speed until `whole_series` has it."""

    _dataset: Dataset


def read_mapped(file_name: str, options: ReadOptions, read: Read) -> tuple[Dataset, Decision]:
    """`read` gives the series of the file's table, told of some columns as a format would tell.

    The table is first read untold, to learn what the file itself states.
    """
    given, mapping, notices = options, options.mapping, list[Notice]()
    options = options.changed(mapping=None, corrections=())
    own, dates = read(options, {})
    if mapping and mapping.date_order and dates.order and not options.date_order:
        own, dates, options = _in_date_order(mapping, own, dates, options, read, notices)
    said = Overrides(given, own.description.notices)
    if mapping:
        notices += contradictions(mapping, said, own.description)
    told = _told(said, own.description)
    dataset = _with_stated_axes(_corrected(read(options, told)[0] if told else own, said))
    if mapping:
        notices += belied_by_values(mapping, said, dataset, told, notices)
    # A format's notices about a column are given whatever the reader is told.
    corrected = own.description.changed(channels=dataset.description.channels)
    settled = set(own.description.notices) - set(corrected.notices)
    kept = (notice for notice in dataset.description.notices if notice not in settled)
    return dataset.described(notices=(*kept, *(notice.about(file_name) for notice in notices))), dates


def _in_date_order(
    mapping: ColumnMapping, own: Dataset, dates: Decision, options: ReadOptions, read: Read, notices: list[Notice]
) -> tuple[Dataset, Decision, ReadOptions]:
    if dates == Decision(mapping.date_order):
        return own, dates, options
    ordered = options.changed(date_order=mapping.date_order)
    try:
        found = (*read(ordered, {}), ordered)
    except InputError:
        found = own, dates, options
    if not dates.rival or found[2] is options:
        message = (
            f"its dates look {dates.order}, but the mapping '{mapping.name}' says {mapping.date_order}. "
            f"They are read {found[1].order}."
        )
        notices.append(MAPPING_CONTRADICTS_FILE(message, fact="date_order").changed(setting="series.date_order"))
    return found


def screened_as(channel: Channel | None) -> object:
    """What of a channel decides its missing codes, and what is derived from it."""
    if channel is None:
        return None
    is_component = channel.quantity is Quantity.SPEED_COMPONENT
    return channel.quantity, channel.unit, (channel.axis, channel.height_m) if is_component else None


def _told(said: Overrides, own: Description) -> Told:
    """The columns that must be read anew. One that several turbines share is so only where they all agree."""
    sharing: dict[str, list[Channel]] = {}
    for channel in own.channels:
        sharing.setdefault(heading_of(channel), []).append(channel)
    told: dict[str, Channel | None] = {}
    asked_for = {name for name in text_columns(own) if said.names(name)}
    for heading in own.as_read.headings:
        channels = sharing.get(heading) or [Channel(name=heading)]  # the reader passed it over, as text or empty
        first, *others = map(said.in_table, channels)
        agree = all(screened_as(each) == screened_as(first) for each in others)
        if heading in asked_for or (agree and screened_as(first) != screened_as(channels[0])):
            told[heading] = first and first.changed(name=heading, group="")
    return told


def _corrected(dataset: Dataset, said: Overrides, wholly: bool = False) -> Dataset:
    """Heights and derived channels are corrected only `wholly`."""
    description, records = dataset.description, dataset.records
    found = (
        said.of(each) if wholly else each if components_of(each, description) else said.in_table(each)
        for each in description.channels
    )
    if not (channels := list(filter(None, found))):
        raise InputError(f"Every column of {dataset.name} is left out.")
    if len(channels) < len(description.channels):
        records = Records(records.stamps, {each.name: records.columns[each.name] for each in channels})
    return Dataset(records, description.changed(channels=channels))


def _in_unit_of_components(dataset: Dataset) -> Dataset:
    """A derived speed stays in the unit that the user gave u and v, so that files appended later take that unit too."""
    description, columns = dataset.description, dict(dataset.records.columns)
    for speed in dataset.description.measuring(Quantity.SPEED):
        units = {each.unit if each.unit_basis == "user" else speed.unit for each in components_of(speed, description)}
        if len(units) == 1 and (unit := units.pop()) != speed.unit:
            scales = UNITS[Quantity.SPEED]
            columns[speed.name] = columns[speed.name] * (scales[speed.unit].scale / scales[unit].scale)
            description = description.with_channel(speed.changed(unit=unit, unit_basis="user"))
    return (
        dataset
        if description is dataset.description
        else Dataset(Records(dataset.records.stamps, columns), description)
    )


def _with_stated_axes(dataset: Dataset) -> Dataset:
    """A speed and a direction from components whose headings do not say which is which."""
    channels, columns = dataset.description.channels, dict(dataset.records.columns)
    derived = []
    for group in dict.fromkeys(each.group for each in channels if each.axis):
        own = [each for each in channels if each.group == group]
        axes = {each.name: Heading(each.quantity, axis=each.axis) for each in own if each.axis}
        derived += derive_from_components(own, axes, columns)
    if not derived:
        return dataset
    description = dataset.description.changed(channels=(*channels, *(each.changed(axis=None) for each in derived)))
    return Dataset(Records(dataset.records.stamps, columns), description)


def whole_series(parts: Sequence[Part], options: ReadOptions) -> Dataset:
    """The parts that were read with these options, joined, with their clock and speed and a notice of the mapping.

    Raises InputError where the mapping has no column of the series.
    """
    dataset = join([each._dataset for each in parts])
    if not (options.mapping or options.corrections):
        return dataset
    said, mapping = Overrides(options), options.mapping
    contrary = all_contradictions(mapping, said, dataset.description) if mapping else []
    dataset = _with_stated_axes(_corrected(dataset, said))  # u and v may be in files of their own
    dataset = _corrected(_in_unit_of_components(dataset), said, wholly=True)
    description = dataset.description.changed(notices=tuple(dict.fromkeys([*dataset.description.notices, *contrary])))
    entries = {folded(each.name): each for each in (*(mapping.columns if mapping else ()), *options.corrections)}
    endings = tuple(map(folded, description.as_read.headings))  # a turbine's name may come before the heading
    left_out = [each.name for name, each in entries.items() if each.left_out and name.endswith(endings)]
    description = description.changed(as_read=description.as_read.changed(left_out=left_out))
    if description.speed_channel not in dataset.records.columns:
        description = description.changed(speed_channel=None)
    dataset = Dataset(dataset.records, description)
    return _with_choices(dataset, mapping) if mapping else dataset


def _with_choices(dataset: Dataset, mapping: ColumnMapping) -> Dataset:
    own, speed = dataset.description, _speed(dataset, mapping)
    stated = {part: value for part in ("utc_offset_hours", "stamps") if (value := getattr(mapping, part)) is not None}
    chosen = own.changed(clock=own.clock.changed(**stated), speed_channel=speed or own.speed_channel)
    used = MAPPING_USED(f"its columns are read by the mapping '{mapping.name}'.", mapping=mapping.name)
    notices = (used, *misfits(mapping, own, speed), *other_clock(mapping, own))
    return Dataset(dataset.records, chosen.changed(notices=(*chosen.notices, *(n.about(own.name) for n in notices))))


def _speed(dataset: Dataset, mapping: ColumnMapping) -> str | None:
    """None where the series has no such speed. Two anemometers stand for their merged speed."""
    if mapping.speed is None:
        return None
    try:
        channel = chosen_speed(dataset, mapping.speed)
    except InputError:
        return None
    if channel.quantity is not Quantity.SPEED:
        return None
    return channel.name if folded(channel.name) == folded(mapping.speed) else mapping.speed
