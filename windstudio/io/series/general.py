"""The general reader: a table with stamps and numbers becomes a series."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from windstudio.core.base.monitor import SILENT, Monitor
from windstudio.core.base.notices import Notice
from windstudio.core.data.series.dataset import Dataset
from windstudio.core.data.series.description import AsRead, Channel, Clock, Description, Position
from windstudio.core.data.series.notices import NO_WIND_SPEED
from windstudio.core.data.series.tally import RowTally
from windstudio.core.data.series.units import Quantity
from windstudio.io.files.opening import stem
from windstudio.io.series.calendar_means import on_calendar
from windstudio.io.series.channels import with_highs_and_lows, with_lone_statistics
from windstudio.io.series.columns import ChannelReader
from windstudio.io.series.components import derive_from_components, why_no_speed
from windstudio.io.series.headings import Heading, read_heading
from windstudio.io.series.legend import with_legend
from windstudio.io.series.long_form import are_stations, choose_group, find_groups, pivot, several_stations
from windstudio.io.series.mapped import read_mapped
from windstudio.io.series.mean_components import noting_mean_components
from windstudio.io.series.notices import SEVERAL_STATIONS
from windstudio.io.series.options import ReadOptions
from windstudio.io.series.place import find_position
from windstudio.io.series.rivals import with_measured_preferred
from windstudio.io.series.rows import (
    not_chosen,
    ordered,
    refuse_dates_alone,
    stamped_rows,
    stray_stamps,
    summer_time,
    without_copies,
)
from windstudio.io.series.speed_units import with_units_from_elsewhere
from windstudio.io.series.text_columns import text_notices
from windstudio.io.series.vanes import with_vanes_told, without_calms
from windstudio.io.series.variable_rows import spread_variables
from windstudio.io.tables.numbers import NumberReader
from windstudio.io.tables.table import Table
from windstudio.io.tables.times.date_order import Decision
from windstudio.io.tables.times.dates import DateOrder
from windstudio.io.tables.times.stamps import find_stamps


@dataclass(frozen=True)
class SeriesHints:
    """What a named format knows of its content. Whatever is left out is detected."""

    format: str | None = None
    channels: Mapping[str, Channel | None] = field(default_factory=dict)
    """By column name. None leaves the column out."""
    missing_codes: Sequence[float] = ()
    """Missing in every column, beyond the usual codes."""
    stamp_columns: Sequence[str] = ()
    date_order: DateOrder | None = None
    clock: Clock | None = None
    position: Position | None = None
    keep_all_rows: bool = False
    """Rows that share a stamp are reports in their own right: none is dropped, and none is a group."""
    notices: Sequence[Notice] = ()


@dataclass(frozen=True)
class Reading:
    dataset: Dataset
    dates: Decision = Decision(None)  # noqa: RUF009
    """A file of one day leaves its date order open, which the files beside it can settle."""


def series_from_table(
    table: Table, options: ReadOptions, hints: SeriesHints | None = None, monitor: Monitor = SILENT
) -> Reading:
    hints = hints or SeriesHints()
    if options.mapping or options.corrections:
        return Reading(*read_mapped(table.name, options, partial(_read_told, table, hints, monitor.part(1, 1))))
    numbers = NumberReader(table)
    found = find_stamps(table, numbers, options.date_order or hints.date_order, hints.stamp_columns)
    notices: list[Notice] = []
    stamped, tally = stamped_rows(table, found, notices)
    stamps = found.seconds[stamped].astype(np.int64).astype("datetime64[s]")

    rest = [c for c in table.columns if c not in found.columns and hints.channels.get(c.name, c) is not None]
    if spread := None if hints.channels else spread_variables(rest, stamps, stamped, table.name):
        rest, stamps, stamped = spread.columns, spread.stamps, spread.stamped
    groups = None if hints.keep_all_rows else find_groups(rest, stamps, stamped, table.name)
    if options.group is not None:
        listed, groups = groups, choose_group(groups, options.group, table.name)
        tally += RowTally() if spread else not_chosen(listed, groups)
    rest = [column for column in rest if not groups or column is not groups.column]

    headings = {column.name: read_heading(column.name, column.note) for column in rest}
    headings |= with_vanes_told(rest, _untold(headings, hints))
    headings |= with_legend(table.preamble, _untold(headings, hints))
    headings |= with_units_from_elsewhere(table, _untold(headings, hints), notices)
    elevation_m = hints.position.elevation_m if hints.position else None
    reader = ChannelReader(table, numbers, hints.channels, hints.missing_codes, notices)
    channels, columns = reader.read(rest, headings, stamped, monitor, stamps, elevation_m)
    notices += [] if hints.format else text_notices(rest, columns)  # a format knows what its text is for
    channels = with_lone_statistics(channels, _untold(headings, hints), columns)
    channels = with_highs_and_lows(channels, columns, notices)
    columns |= {} if hints.format else without_calms(channels, columns)
    channels += derive_from_components(channels, headings, columns)
    name = stem(table.name)
    every_row = groups.rows if groups else {"": np.arange(len(stamps))}
    kept, counts = without_copies(stamps, columns, every_row, hints.keep_all_rows, notices)
    counts = spread.tally(every_row, kept) if spread else counts
    if groups:
        if are_stations(groups, channels) and all(each.code != SEVERAL_STATIONS.code for each in hints.notices):
            notices.append(several_stations(list(groups.rows)))
        stamps, channels, columns = pivot(groups._replace(rows=kept), stamps, channels, columns, table.name)
        name = f"{name} {next(iter(groups.rows))}" if options.group is not None else name
    channels = with_measured_preferred(channels, columns, notices)
    if not any(channel.quantity is Quantity.SPEED for channel in channels):
        notices.append(NO_WIND_SPEED(f"there is no wind speed: {why_no_speed(channels, headings)}."))

    records = ordered(stamps, columns, None if groups else kept[""], hints.keep_all_rows, notices)
    if not hints.keep_all_rows:
        refuse_dates_alone(records, table.name)
    clock = hints.clock or found.clock
    if strays := stray_stamps(records.stamps):
        notices.append(strays)
    is_loose = clock.utc_offset_hours is None or (found.is_zone_named and not hints.clock)
    may_keep_summer_time = is_loose and not hints.keep_all_rows
    if may_keep_summer_time and (change := summer_time(records.stamps, records.step_seconds)):
        notices.append(change)
    description = Description(
        name=name,
        format=hints.format or table.format,
        channels=tuple(channels),
        as_read=_as_read(table, found.decision),
        clock=clock,
        position=hints.position or find_position(table.preamble, records.columns),
        tally=table.tally + tally + counts,
        notices=(
            *hints.notices,
            *table.notices,
            *found.notices,
            *dict.fromkeys(numbers.notices),
            *(notice.about(table.name) for notice in notices),
        ),
    )
    dataset = noting_mean_components(Dataset(records, description), table.name)
    return Reading(dataset if hints.clock else on_calendar(dataset, table.name), found.decision)


def _read_told(
    table: Table, hints: SeriesHints, monitor: Monitor, options: ReadOptions, told: Mapping[str, Channel | None]
) -> tuple[Dataset, Decision]:
    reading = series_from_table(table, options, replace(hints, channels={**hints.channels, **told}), monitor)
    return reading.dataset, reading.dates


def _as_read(table: Table, dates: Decision) -> AsRead:
    order = None if dates.rival or dates.order == "year-first" else dates.order
    return AsRead(headings=tuple(column.name for column in table.columns), date_order=order)


def _untold(headings: Mapping[str, Heading], hints: SeriesHints) -> dict[str, Heading]:
    """Of the columns about which the format says nothing."""
    return {name: heading for name, heading in headings.items() if name not in hints.channels}
