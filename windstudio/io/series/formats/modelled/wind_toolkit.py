"""NREL's WIND Toolkit CSV: the site as keys and values, then rows that start with Year, Month, Day."""

from windstudio.core.base.monitor import Monitor
from windstudio.io.files.opening import File
from windstudio.io.plausible import (
    UTC_OFFSETS_HOURS,
)
from windstudio.io.series.formats.modelled import header
from windstudio.io.series.general import Reading, SeriesHints, series_from_table
from windstudio.io.series.options import ReadOptions
from windstudio.io.tables.reading import TableHints, read_table

_SITE = r"(?:site ?id|source\W+location id)\W.*(?:longitude|latitude)"
_NAMES = r"(?=.*\byear\b)(?=.*\bmonth\b)"


def recognises(file: File) -> bool:
    lines = file.head.split("\n")[:8]
    return header.find_line(lines, _SITE) is not None and header.find_line(lines, _NAMES) is not None


def read(file: File, options: ReadOptions, monitor: Monitor) -> Reading:
    lines = header.top_lines(file)
    first = header.needed_line(file, lines, _SITE, "its line about the site")
    at = header.needed_line(file, lines, _NAMES, "the line of column names")
    keys = header.cells(lines[first].casefold())
    if any(header.number(key) is not None for key in keys):
        keys, values = keys[::2], keys[1::2]
    else:  # Some downloads put the values on a line of their own.
        values = header.cells(lines[min(first + 1, at)])
    site = dict(zip(keys, values, strict=False))
    # "Site Timezone" and "Local Time Zone" are the site's, not the stamps'.
    offset = header.number(site.get("data timezone") or site.get("time zone"), *UTC_OFFSETS_HOURS)
    hints = SeriesHints(
        format="NSRDB CSV" if site.get("source") == "NSRDB" else "WIND Toolkit CSV",
        clock=header.instants(offset),
        position=header.position(*(header.number(site.get(key)) for key in ("latitude", "longitude", "elevation"))),
    )
    table = read_table(file, hints=TableHints(header_line=at), monitor=monitor.part(0, 0.5))
    return series_from_table(table, options, hints, monitor.part(0.5, 1))
