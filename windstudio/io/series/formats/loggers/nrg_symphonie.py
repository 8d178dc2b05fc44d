"""NRG SymphoniePRO exports and LOGR files: a block for each channel, then the table."""

import re

from windstudio.core.base.monitor import Monitor
from windstudio.core.data.series.description import Channel, Clock
from windstudio.core.data.series.units import Quantity
from windstudio.io.files.opening import File
from windstudio.io.series.formats.loggers.export import Export, blocks, opens_with
from windstudio.io.series.formats.loggers.fields import (
    measured_in,
    metres,
    number,
    position,
    sensor_channel,
    unit_named,
    utc_offset,
)
from windstudio.io.series.general import Reading, SeriesHints
from windstudio.io.series.notices import SENSOR_CHANGED
from windstudio.io.series.options import ReadOptions

_LOGR = "NRG Systems Data Logger"
_NAME = re.compile(r"ch([0-9]{1,5})_(?:([a-z]+)_([^_]*)_[a-z]*_)?(gust_?dir|[a-z]+)_?(.*)")
_LOWEST_MAST_SENSOR_M = 10


def recognises(file: File) -> bool:
    return opens_with(file, f"NRG Systems Symphonie ?PRO|NRG Export Service|{_LOGR}")


def read(file: File, options: ReadOptions, monitor: Monitor) -> Reading:
    export = Export(file, "NRG LOGR" if opens_with(file, _LOGR) else "NRG SymphoniePRO", "timestamp", options, monitor)
    in_feet = export.value("site units").casefold() in ("imperial", "english", "us")
    sensors: dict[float | None, dict[str, str]] = {}
    for _, sensor in blocks(export.entries, "channel"):
        key = number(sensor["channel"], 0, 1e5)
        sensor.setdefault("bearing", sensor.get("boom bearing", ""))
        if key in sensors and any(sensors[key].get(f) != sensor.get(f) for f in ("height", "bearing", "units")):
            date = sensor.get("effective date", "an unknown date")
            message = (
                f"the height, boom or unit of channel {sensor['channel']} changes on {date}; "
                "one setting is used for all records."
            )
            export.note(SENSOR_CHANGED(message, logger_channel=sensor["channel"], date=date))
        sensors[key] = sensor
    table = export.table()
    names = {c.name: match for c in table.columns if (match := _NAME.fullmatch(c.name.casefold()))}
    has_cups = any(match[2] == "anem" for match in names.values())
    has_gust = {match[1] for match in names.values() if match[4] == "gust"}
    channels: dict[str, Channel | None] = {}
    for name, match in names.items():
        key_text, kind, written_height, statistic, unit = match.groups("")
        sensor = sensors.get(int(key_text), {})
        unit = unit or sensor.get("units", "")
        height = metres(written_height or sensor.get("height", ""), in_feet)
        measured = _measured(kind, unit, sensor)
        # Beside anemometers, a low sensor on a serial line is a compact weather station.
        if measured is Quantity.SPEED and has_cups and kind != "anem" and (height or 0) < _LOWEST_MAST_SENSOR_M:
            measured = Quantity.OTHER
        if key_text in has_gust:  # The gust lasts three seconds, and the maximum one.
            statistic = {"gust": "max", "max": ""}.get(statistic, statistic)
        channel = sensor_channel(name, measured, statistic, unit, height, number(sensor.get("bearing", ""), 0, 360))
        channels[name] = None if statistic == "notused" else channel
    hints = SeriesHints(
        channels=channels,
        missing_codes=(-1000,),
        clock=Clock(utc_offset_hours=utc_offset(export.value("time zone"))),
        position=position(export.value("latitude"), export.value("longitude"), export.value("elevation"), in_feet),
    )
    return export.series(table, hints)


def _measured(kind: str, unit: str, sensor: dict[str, str]) -> Quantity:
    about = " ".join(sensor.get(key, "") for key in ("description", "measurand", "measurement type")).casefold()
    if kind == "calculated" or re.search(r"\bpv|panel|module|soil|dew|internal|body", about):
        return Quantity.OTHER
    is_vane = "vane mounting angle" in sensor or re.search("vane|direction", about)
    if kind == "vane" or (is_vane and unit_named(unit) == "°"):
        return Quantity.DIRECTION
    measured = measured_in(unit)
    if measured is Quantity.SPEED and re.search(r"\bvert|propeller", about):
        return Quantity.SPEED_COMPONENT
    if measured is Quantity.SPEED and re.search(r"gust|\bmax|\bmin\b|sound", about):
        return Quantity.OTHER
    return Quantity.HUMIDITY if unit == "%" and re.search(r"humid|\brh", about) else measured
