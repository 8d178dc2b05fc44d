"""NOAA's Integrated Surface Database: lines of fixed positions, or the same fields as "global hourly" CSV."""

import re
from dataclasses import replace

import pyarrow as pa
import pyarrow.compute as pc

from windstudio.core.base.errors import InputError
from windstudio.core.base.monitor import Monitor
from windstudio.core.data.series.description import Clock
from windstudio.core.data.series.units import Quantity
from windstudio.io.files.opening import HEAD_BYTES, File
from windstudio.io.series.formats.stations.columns import Meanings, channels_of, column_named, header_line
from windstudio.io.series.formats.stations.reports import one_station, station_position, with_usable_step
from windstudio.io.series.general import Reading, SeriesHints, series_from_table
from windstudio.io.series.notices import MARKED_SUSPECT
from windstudio.io.series.options import ReadOptions
from windstudio.io.tables.notices import LINES_LEFT_OUT, severity_by_share
from windstudio.io.tables.reading import TableHints, read_table
from windstudio.io.tables.table import Column, Table
from windstudio.io.wording import counted

_LINE = (
    r"^\d{4}(?P<STATION>\w{6}\d{5})(?P<DATE>\d{12}).(?P<LATITUDE>[+-]\d{5})(?P<LONGITUDE>[+-]\d{6}).{5}"
    r"(?P<ELEVATION>[+-]\d{4}).{9}(?P<WND>\d{3}\w\w\d{4}\w).{17}(?P<TMP>[+-]\d{4}).{7}(?P<SLP>\d{5})"
)
_HEADER = re.compile(r"^(?=.*\bDATE\b)(?=.*\b(STATION|SOURCE|REPORT_TYPE|TMP)\b).*\bWND\b", re.I | re.M)
_WIND = re.compile(rb"\b\d{3},\w,\w,\d{4},\w\b")
# Each channel's group of fields, and its place within the group. All nines mark a missing value.
_FIELDS = {
    "Direction": ("WND", r"^(?:999|(?P<value>\d{3}))"),
    "Speed": ("WND", r"^\d{3},?.,?.,?(?:9999|(?P<value>\d{4}))"),
    "Temperature": ("TMP", r"^(?:\+9999|(?P<value>[+-]\d{4}))"),
    "Sea-level pressure": ("SLP", r"^(?:99999|(?P<value>\d{5}))"),
}
MEANINGS: Meanings = {
    "Direction": (Quantity.DIRECTION, "°"),
    "Speed": (Quantity.SPEED, "0.1 m/s"),
    "Temperature": (Quantity.TEMPERATURE, "0.1 °C"),
    "Sea-level pressure": (Quantity.SEA_LEVEL_PRESSURE, "0.1 hPa"),
}
CLOCK = Clock(utc_offset_hours=0, stamps="middle")


def recognises(file: File) -> bool:
    return bool(
        re.search(_LINE, file.head, re.M) or (_HEADER.search(file.head) and _WIND.search(file.text[:HEAD_BYTES]))
    )


def read(file: File, options: ReadOptions, monitor: Monitor) -> Reading:
    is_csv = _HEADER.search(file.head)
    groups = read_table(file, hints=TableHints(header_line=header_line(file, _HEADER))) if is_csv else _groups(file)
    groups = one_station(groups, options.group)
    date, wind = column_named(groups, "DATE"), column_named(groups, "WND")
    if not date or not wind or not wind.is_text:
        raise InputError(f"{file.name} lacks the DATE or the WND column of an ISD file.")
    columns = [date]
    for name, (group, pattern) in _FIELDS.items():
        if column := column_named(groups, group):
            cells = pc.struct_field(pc.extract_regex(column.cells.cast("string"), pattern), "value")
            columns.append(Column(name, pc.if_else(pc.equal(cells, ""), None, cells)))
    table = replace(groups, columns=columns)
    suspect = pc.sum(pc.match_substring_regex(wind.cells, "[2367]$")).as_py() or 0
    notice = MARKED_SUSPECT(
        f"kept {counted(suspect, 'speed')} that NOAA marks suspect or wrong.",
        severity=severity_by_share(suspect, len(table)),
        speeds=suspect,
    )
    hints = SeriesHints(
        "NOAA ISD",
        channels_of(table, MEANINGS),
        clock=CLOCK,
        position=station_position(groups, 1 if is_csv else 0.001),
        keep_all_rows=True,
        notices=[notice.about(file.name)] if suspect else [],
    )
    return with_usable_step(series_from_table(table, options.changed(group=None), hints, monitor), file.name)


def _groups(file: File) -> Table:
    """The groups of fields, under the names that the CSV form gives them."""
    lines = pa.array([line[:105] for line in file.text.split(b"\n") if line.strip()], pa.binary())
    found = pc.extract_regex(lines, _LINE)
    whole = found.drop_null()
    if not len(whole):
        raise InputError(f"{file.name} holds no complete ISD report.")
    columns = [
        Column(field.name, pa.chunked_array([cells.cast("string")]))
        for field, cells in zip(whole.type, whole.flatten(), strict=True)
    ]
    lost = found.null_count
    notice = LINES_LEFT_OUT(
        f"left out {counted(lost, 'line')} with no complete report.",
        severity=severity_by_share(lost, len(lines)),
        lines=lost,
    )
    return Table(file.name, "NOAA ISD", columns, notices=[notice.about(file.name)] if lost else [])
