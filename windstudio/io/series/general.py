"""The general reader: a table with stamps and numbers becomes a series."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from windstudio.core.errors import InputError
from windstudio.core.model import Floats, Mask
from windstudio.core.monitor import SILENT, Monitor
from windstudio.core.series.dataset import Dataset, Stamps
from windstudio.core.series.description import Channel, Clock, Description, Position
from windstudio.core.series.joining import shared_rows
from windstudio.core.series.units import UNITS, Quantity
from windstudio.io.files.opening import TooLargeError, stem
from windstudio.io.series.channels import (
    archive_units,
    channel_of,
    derive_from_components,
    speed_unit_elsewhere,
    why_no_speed,
    with_lone_statistics,
)
from windstudio.io.series.compass import read_compass
from windstudio.io.series.headings import Heading, read_heading
from windstudio.io.series.long_form import Groups, choose_group, find_groups
from windstudio.io.series.missing import POSSIBLE, find_codes
from windstudio.io.series.options import ReadOptions
from windstudio.io.series.place import find_position
from windstudio.io.series.rows import ordered, stray_stamps, summer_time
from windstudio.io.tables.date_order import Decision
from windstudio.io.tables.dates import DateOrder
from windstudio.io.tables.numbers import NumberReader
from windstudio.io.tables.stamps import TableStamps, find_stamps
from windstudio.io.tables.table import Column, Table
from windstudio.io.tables.workbook import MOST_CELLS
from windstudio.io.wording import counted, quoted

NO_SPEED = "there is no wind speed"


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
    warnings: Sequence[str] = ()


@dataclass(frozen=True)
class Reading:
    dataset: Dataset
    dates: Decision = Decision(None)  # noqa: RUF009
    """A file of one day leaves its date order open, which the files beside it can settle."""


def series_from_table(
    table: Table, options: ReadOptions, hints: SeriesHints | None = None, monitor: Monitor = SILENT
) -> Reading:
    hints = hints or SeriesHints()
    numbers = NumberReader(table)
    found = find_stamps(table, numbers, options.date_order or hints.date_order, hints.stamp_columns)
    notes: list[str] = []
    stamped = _stamped_rows(table, found, notes)
    stamps = found.seconds[stamped].astype(np.int64).astype("datetime64[s]")

    rest = [c for c in table.columns if c not in found.columns and hints.channels.get(c.name, c) is not None]
    groups = None if hints.keep_all_rows else find_groups(rest, stamps, stamped, table.name)
    if options.group is not None:
        groups = choose_group(groups, options.group, table.name)
    rest = [column for column in rest if not groups or column is not groups.column]

    headings = {column.name: read_heading(column.name, column.note) for column in rest}
    bare = [
        name for name, h in headings.items() if not h.unit and h.quantity.unit == "m/s" and name not in hints.channels
    ]
    if bare and (unit := speed_unit_elsewhere(table)):
        headings |= {name: replace(headings[name], unit=unit) for name in bare}
        notes.append(f"speeds with no unit of their own are read in {unit}, which the file names elsewhere")
    elif units := archive_units(bare):
        headings |= {name: replace(headings[name], unit=unit) for name, unit in units.items()}
        listed = ", ".join(f"{name} in {unit}" for name, unit in units.items())
        notes.append(
            f"the file states no unit, so its speeds are read as in the archives that use their names ({listed})"
        )
    channels, columns = _read_columns(table, rest, headings, numbers, stamped, hints, notes, monitor)
    channels = with_lone_statistics(channels, {n: h for n, h in headings.items() if n not in hints.channels}, columns)
    channels += derive_from_components(channels, headings, columns)
    name = stem(table.name)
    if groups:
        stamps, channels, columns = _pivot(groups, stamps, channels, columns, table.name)
        name = f"{name} {next(iter(groups.rows))}" if options.group is not None else name
    if not any(channel.quantity is Quantity.SPEED for channel in channels):
        reason = why_no_speed(channels, headings)
        notes.append(f"{NO_SPEED}: {reason}")

    records = ordered(stamps, columns, hints.keep_all_rows, notes)
    clock = hints.clock or found.clock
    notes += filter(None, [stray_stamps(records.stamps)])
    if clock.utc_offset_hours is None and not hints.keep_all_rows:
        notes += filter(None, [summer_time(records.stamps, records.step_seconds)])
    description = Description(
        name=name,
        format=hints.format or table.format,
        channels=tuple(channels),
        clock=clock,
        position=hints.position or find_position(table.preamble, records.columns),
        warnings=(
            *hints.warnings,
            *table.warnings,
            *found.warnings,
            *dict.fromkeys(numbers.warnings),
            *(f"{table.name}: {note}." for note in notes),
        ),
    )
    return Reading(Dataset(records, description), found.decision)


def _stamped_rows(table: Table, found: TableStamps, notes: list[str]) -> Mask:
    """Rows without a stamp are left out: silently if they are blank, comments or the headings again."""
    stamped = np.isfinite(found.seconds)
    if stamped.all():
        return stamped
    unstamped = np.flatnonzero(~stamped)
    texts = [column.cells.take(unstamped).cast("string").to_pylist() for column in table.columns[:12]]
    keys = found.columns[0].cells.take(unstamped).cast("string").to_pylist()
    lost = [
        key or " ".join(filter(None, row))
        for key, *row in zip(keys, *texts, strict=True)
        if (key or "").strip("# ") != found.columns[0].name
        and not (row[0] or "").lstrip().startswith("#")
        and "".join(filter(None, [key, *row])).strip()
    ]
    if not stamped.any() or len(lost) > max(3, stamped.sum()):
        example = f", such as {quoted(lost[0])}" if lost else ""
        raise InputError(f"Most time stamps of {table.name} cannot be read{example}.")
    if lost:
        notes.append(f"left out {counted(len(lost), 'row')} with no readable time stamp, such as {quoted(lost[0])}")
    return stamped


def _read_columns(
    table: Table,
    candidates: list[Column],
    headings: Mapping[str, Heading],
    numbers: NumberReader,
    stamped: Mask,
    hints: SeriesHints,
    notes: list[str],
    monitor: Monitor,
) -> tuple[list[Channel], dict[str, Floats]]:
    axes = {heading.axis for heading in headings.values()}
    channels, columns = [], {}
    unreadable, impossible = {}, {}
    coded: dict[str, int] = {}
    all_stamped = stamped.all()
    for done, column in enumerate(candidates):
        monitor.progress(done / len(candidates), f"Reading {table.name}")
        heading = headings[column.name]
        is_known = heading.quantity is not Quantity.OTHER or column.name in hints.channels
        if column.kind in ("date", "time") or (column.kind == "text" and not is_known):
            continue
        if not all_stamped:
            column = replace(column, cells=column.cells.filter(stamped))
        # A direction may stand under the speed's merged heading.
        is_of_wind = heading.quantity in (Quantity.DIRECTION, Quantity.SPEED)
        if points := (read_compass(column) if is_of_wind and column.kind == "text" else None):
            heading = replace(heading, quantity=Quantity.DIRECTION, unit="", letter="")
        values, unreadable[column.name] = points or numbers(column)
        if _is_row_number(column, values) or (not is_known and np.isnan(values).all()):
            del unreadable[column.name]
            continue
        channel = hints.channels.get(column.name) or channel_of(column.name, heading, values, {"u", "v"} <= axes, notes)
        for codes in (
            np.isin(values, hints.missing_codes) if hints.missing_codes else None,
            find_codes(values, channel),
        ):
            if codes is not None:
                coded[column.name] = coded.get(column.name, 0) + int(np.isfinite(values[codes]).sum())
                values = np.where(codes, np.nan, values)
        if channel.quantity is Quantity.SPEED:
            highest = POSSIBLE[Quantity.SPEED][1] / UNITS[Quantity.SPEED][channel.unit].scale
            impossible[column.name] = int(np.count_nonzero((values < 0) | (values > highest)))
        channels.append(channel)
        columns[channel.name] = values
    if not any(np.isfinite(values).any() for values in columns.values()):
        raise InputError(f"{table.name} has time stamps, but no column of numbers, and so no wind speed.")
    for counts, text in (
        (unreadable, "took {} holding no number as missing"),
        (coded, "took {} holding a missing-value code as missing"),
        (impossible, "kept {} holding an impossible wind speed"),
    ):
        if listed := [f"{name} {count:,}" for name, count in counts.items() if count]:
            more = f" and {counted(len(listed) - 6, 'more column')}" if len(listed) > 6 else ""
            notes.append(f"{text.format(counted(sum(counts.values()), 'cell'))} ({', '.join(listed[:6])}{more})")
    return channels, columns


def _is_row_number(column: Column, values: Floats) -> bool:
    """The index that data frames are saved with."""
    is_unnamed = re.fullmatch(r"Column 1|Unnamed: 0|__index_level_0__", column.name)
    return bool(is_unnamed) and bool((np.diff(values) > 0).all() and not (values % 1).any())


def _pivot(
    groups: Groups, stamps: Stamps, channels: list[Channel], columns: dict[str, Floats], file_name: str
) -> tuple[Stamps, list[Channel], dict[str, Floats]]:
    """One set of channels for each group, named after it unless it is the only one."""
    shared, places = shared_rows([stamps[rows] for rows in groups.rows.values()])
    if len(shared) * len(places) * len(channels) > 2 * MOST_CELLS:
        raise TooLargeError(file_name, f"{2 * MOST_CELLS:,} values; choose one turbine or station")
    wide_channels, wide = [], {}
    for (label, rows), place in zip(groups.rows.items(), places, strict=True):
        for channel in channels:
            name = f"{label} {channel.name}".strip() if len(places) > 1 else channel.name
            wide[name] = np.full(len(shared), np.nan)
            wide[name][place] = columns[channel.name][rows]
            if channel.name.casefold() == "value":  # The labels name the quantities.
                channel = channel_of(name, read_heading(label), wide[name], False, [])
            height = groups.height_m(label) or channel.height_m
            wide_channels.append(channel.changed(name=name, height_m=height, group=label))
    return shared, wide_channels, wide
