"""NOAA's Local Climatological Data. Version 1 is in US units and version 2 is metric; neither says so."""

import re
from collections import Counter
from dataclasses import replace

import numpy as np

from windstudio.core.monitor import Monitor
from windstudio.core.series.description import Clock
from windstudio.core.series.units import Quantity
from windstudio.io.series.formats.stations import columns
from windstudio.io.series.formats.stations.reports import one_station, station_position, with_usable_step
from windstudio.io.series.general import Reading, SeriesHints, series_from_table
from windstudio.io.series.options import ReadOptions
from windstudio.io.tables.files import File
from windstudio.io.tables.reading import TableHints, read_table
from windstudio.io.tables.table import Table

_HEADER = re.compile(r"^(?=.*\bSTATION\b)(?=.*\bDATE\b).*\bHourly[ _]?Wind[ _]?Speed\b", re.I | re.M)
# The quantity, the US unit and the metric one.
_COLUMNS = {
    "HourlyWindSpeed": (Quantity.SPEED, "mph", "m/s"),
    "HourlyWindGustSpeed": (Quantity.GUST, "mph", "m/s"),
    "HourlyWindDirection": (Quantity.DIRECTION, "°", "°"),
    "HourlyDryBulbTemperature": (Quantity.TEMPERATURE, "°F", "°C"),
    "HourlyStationPressure": (Quantity.PRESSURE, "inHg", "hPa"),
    "HourlySeaLevelPressure": (Quantity.SEA_LEVEL_PRESSURE, "inHg", "hPa"),
    "HourlyRelativeHumidity": (Quantity.HUMIDITY, "%", "%"),
}


def recognises(file: File) -> bool:
    return bool(_HEADER.search(file.head))


def read(file: File, options: ReadOptions, monitor: Monitor) -> Reading:
    layout = TableHints(header_line=columns.header_line(file, _HEADER))
    whole = one_station(read_table(file, hints=layout, monitor=monitor.part(0, 0.5)), options.group)
    is_metric = _is_metric(whole)
    meanings = {name: (quantity, metric if is_metric else us) for name, (quantity, us, metric) in _COLUMNS.items()}
    kept = [column for name in ("DATE", *_COLUMNS) if (column := columns.column_named(whole, name))]
    table = columns.without_calm_directions(replace(whole, columns=kept or whole.columns), "HourlyWindDirection")
    hints = SeriesHints(
        f"NOAA LCD ({'metric' if is_metric else 'US'} units)",
        columns.channels_of(table, meanings),
        clock=Clock(utc_offset_hours=_utc_offset(whole), stamps="middle"),
        position=station_position(whole),
        keep_all_rows=True,
    )
    reading = series_from_table(table, options.changed(group=None), hints, monitor.part(0.5, 1))
    return with_usable_step(reading, file.name)


def _is_metric(table: Table) -> bool:
    """Pressures show the units beyond doubt. Without any, version 2 shows by the letters of its station ids."""
    for name in ("HourlyStationPressure", "HourlyAltimeterSetting", "HourlySeaLevelPressure"):
        if np.isfinite(values := columns.numbers_in(table, name)).any():
            return bool(np.nanmedian(values) > 100)
    station = columns.column_named(table, "STATION")
    return station is not None and any(label[:2].isalpha() for label in station.sample)


def _utc_offset(table: Table) -> float | None:
    """Stamps are in local standard time, and the remarks quote each METAR with its time in UTC."""
    date, remarks = columns.column_named(table, "DATE"), columns.column_named(table, "REM")
    if not date or not remarks:
        return None
    offsets: Counter[float] = Counter()
    for stamp, remark in zip(date.cells[:2000].to_pylist(), remarks.cells[:2000].to_pylist(), strict=True):
        local, utc = re.search(r"[T ](\d\d?):(\d\d)", str(stamp)), re.search(r" \d\d(\d\d)(\d\d)Z ", str(remark))
        if local and utc and local[2] == utc[2]:
            offsets[(int(local[1]) - int(utc[1]) + 11) % 24 - 11] += 1
    return max(offsets, key=offsets.__getitem__, default=None)
