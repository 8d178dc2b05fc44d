"""NRG Symphonie Data Retriever text: site and sensor blocks, then four statistics for each channel."""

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
    utc_offset,
)
from windstudio.io.series.general import Reading, SeriesHints
from windstudio.io.series.options import ReadOptions


def recognises(file: File) -> bool:
    # A spreadsheet takes the lines of dashes for formulas, and leaves "#NAME?".
    return opens_with(file, r'SDR"?(?:[\t,;]|$)|-+Sensor Information') and opens_with(
        file, r".{0,8}(?:Logger|Site) Information|Site #"
    )


def read(file: File, options: ReadOptions, monitor: Monitor) -> Reading:
    export = Export(file, "NRG SDR", "date & time stamp", options, monitor)
    sensors = {number(sensor["channel #"], 0, 99): sensor for _, sensor in blocks(export.entries, "channel #")}
    in_feet = any("f" in sensor.get("height", "").casefold() for sensor in sensors.values())
    table = export.table()
    channels: dict[str, Channel | None] = {}
    for column in table.columns:
        match = re.fullmatch(r"ch([0-9]{1,2}) ?([a-z]+)", column.name.casefold())
        if not match or not (sensor := sensors.get(int(match[1]))):
            continue
        measured, height = _measured(sensor), metres(sensor.get("height", ""), in_feet)
        channel = sensor_channel(column.name, measured, match[2], sensor.get("units", ""), height)
        channels[column.name] = None if sensor.get("type") == "0" else channel
    hints = SeriesHints(
        channels=channels,
        clock=Clock(utc_offset_hours=utc_offset(export.value("time offset.*"))),
        position=position(export.value("latitude"), export.value("longitude"), export.value("site elevation"), in_feet),
    )
    return export.series(table, hints, usual_order="month-first")


def _measured(sensor: dict[str, str]) -> Quantity:
    about, measured = sensor.get("description", "").casefold(), measured_in(sensor.get("units", ""))
    if measured is Quantity.SPEED and re.search(r"\bvert|propeller", about):
        return Quantity.SPEED_COMPONENT
    is_vane = measured is Quantity.OTHER and (sensor.get("type") == "3" or "vane" in about)
    return Quantity.DIRECTION if is_vane else measured
