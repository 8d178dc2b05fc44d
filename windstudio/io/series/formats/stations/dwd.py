"""Deutscher Wetterdienst, Climate Data Center: hourly, 10-minute and daily station files."""

import re
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from windstudio.core.monitor import Monitor
from windstudio.core.series.description import Clock, Position
from windstudio.core.series.units import Quantity
from windstudio.io.series.formats.stations.columns import Meanings, channels_of, header_line, numbers_in
from windstudio.io.series.general import Reading, SeriesHints, series_from_table
from windstudio.io.series.options import ReadOptions
from windstudio.io.tables.files import File
from windstudio.io.tables.reading import TableHints, read_table

_HEADER = re.compile(r"^(?=.*\bSTATIONS_ID\b).*\bMESS_DATUM\b", re.I | re.M)
_MEANINGS: Meanings = {
    name: (quantity, quantity.unit)
    for quantity, names in {
        Quantity.SPEED: "F FF FF_10 FM",
        Quantity.GUST: "FX FX_10 FX_911",
        Quantity.SPEED_MIN: "FNX_10",
        Quantity.DIRECTION: "D DD DD_10",
        Quantity.TEMPERATURE: "TT TT_TU TT_10 TMK",
        Quantity.PRESSURE: "P0 PP_10 PM",
        Quantity.SEA_LEVEL_PRESSURE: "P",
        Quantity.HUMIDITY: "RF_TU RF_10 UPM",
    }.items()
    for name in names.split()
}
_WIND = (Quantity.SPEED, Quantity.GUST, Quantity.SPEED_MIN, Quantity.DIRECTION)


class _Mounting(NamedTuple):
    first_day: int
    """As YYYYMMDD."""
    last_day: int
    height_m: float
    position: Position


def recognises(file: File) -> bool:
    return bool(_HEADER.search(file.head))


def read(file: File, options: ReadOptions, monitor: Monitor) -> Reading:
    table = read_table(file, hints=TableHints(header_line=header_line(file, _HEADER)), monitor=monitor.part(0, 0.5))
    stamps = np.sort(numbers_in(table, "MESS_DATUM"))
    stamps = stamps[(stamps > 1e7) & (stamps < 1e12)]
    digits = len(f"{np.median(stamps):.0f}") if len(stamps) else len("YYYYMMDDHH")
    days = stamps // 10 ** (digits - len("YYYYMMDD"))
    # The 10-minute archive is in Central European Time up to 1999, and its files end with that year.
    is_cet = digits == len("YYYYMMDDHHMM") and np.median(days) < 2000_00_00
    clock = Clock(utc_offset_hours=1 if is_cet else 0, stamps="start" if digits == len("YYYYMMDD") else "end")

    channels = channels_of(table, _MEANINGS, without=("eor",))
    warnings, position = [], None
    stations = np.unique(numbers_in(table, "STATIONS_ID"))
    stations = stations[np.isfinite(stations)]
    mountings = _mountings(file, stations[0]) if len(stations) == 1 else []
    if used := [m for m in mountings if ((days >= m.first_day) & (days <= m.last_day)).any()] or mountings[-1:]:
        height, position = used[-1].height_m, used[-1].position
        channels |= {name: c.changed(height_m=height) for name, c in channels.items() if c and c.quantity in _WIND}
        if len({m.height_m for m in used}) > 1:
            history = ", ".join(f"{m.height_m:g} m from {m.first_day // 10_000}" for m in used)
            warnings.append(f"{file.name}: the anemometer's height changed ({history}). The last is used.")
    hints = SeriesHints("DWD", channels, (-999,), clock=clock, position=position, warnings=warnings)
    return series_from_table(table, options, hints, monitor.part(0.5, 1))


def _mountings(file: File, station: float) -> list[_Mounting]:
    """The history of the station's anemometer, oldest first."""
    found = []
    for companion in file.companions:
        if companion.name.startswith("Metadaten_Geraete_Windgeschwindigkeit"):
            for line in companion.content.decode("latin-1").splitlines():
                with suppress(ValueError):  # The heading, the footer, or a period with no height.
                    number, _, east, north, ground, height, first, last = line.split(";")[:8]
                    place = Position(latitude=float(north), longitude=float(east), elevation_m=float(ground))
                    if int(number) == station and 0 < float(height) < 500:
                        found.append(_Mounting(int(first), int(last.strip() or 9999_99_99), float(height), place))
    return sorted(dict.fromkeys(found), key=lambda mounting: mounting.first_day)
