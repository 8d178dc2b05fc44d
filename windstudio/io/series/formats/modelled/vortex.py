"""Vortex's SERIES and TIMES text: position, height and zone on the first line, then columns between spaces."""

from windstudio.core.base.monitor import Monitor
from windstudio.core.data.series.description import Channel, Clock
from windstudio.core.data.series.units import Quantity
from windstudio.io.files.opening import File
from windstudio.io.plausible import (
    HIGHEST_SENSOR_M,
    UTC_OFFSETS_HOURS,
)
from windstudio.io.series.formats.modelled import header
from windstudio.io.series.general import Reading, SeriesHints, series_from_table
from windstudio.io.series.options import ReadOptions
from windstudio.io.tables.reading import TableHints, read_table

_COLUMNS = {
    "m(m/s)": (Quantity.SPEED, "m/s"),
    "sd(m/s)": (Quantity.SPEED_STD, "m/s"),
    "vmax(m/s)": (Quantity.GUST, "m/s"),
    "d(deg)": (Quantity.DIRECTION, "°"),
    "dsd(deg)": (Quantity.DIRECTION_STD, "°"),
    "t(c)": (Quantity.TEMPERATURE, "°C"),
    "de(k/m3)": (Quantity.DENSITY, "kg/m³"),
    "pre(hpa)": (Quantity.PRESSURE, "hPa"),
    "rh(%)": (Quantity.HUMIDITY, "%"),
}


def recognises(file: File) -> bool:
    return header.find_line(file.head.split("\n")[:5], r"lat ?=.*lon ?=.*hub-height ?=") is not None


def read(file: File, options: ReadOptions, monitor: Monitor) -> Reading:
    lines = header.top_lines(file)
    at = header.needed_line(file, lines, "yyyymmdd", "the line of column names, 'YYYYMMDD HHMM'")
    title = "\n".join(lines[:at])
    table = read_table(file, hints=TableHints(header_line=at), monitor=monitor.part(0, 0.5))
    height = header.number_after("hub-height", title, 0, HIGHEST_SENSOR_M)
    channels = {}
    for name in (column.name for column in table.columns):
        if known := _COLUMNS.get(name.casefold()):
            channels[name] = Channel.of_format(name, known[0], known[1], height)
    hints = SeriesHints(
        format="Vortex",
        channels=channels,
        clock=Clock(utc_offset_hours=header.number_after("timezone", title, *UTC_OFFSETS_HOURS)),
        position=header.position(
            header.number_after(r"\blat", title),
            header.number_after(r"\blon", title),
            header.number_after("asl-height[^=\n]*=", title),
        ),
    )
    return header.with_wind_at(series_from_table(table, options, hints, monitor.part(0.5, 1)), height)
