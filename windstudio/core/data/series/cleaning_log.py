"""Turning the rows of a cleaning log into flags on a series."""

from collections.abc import Sequence
from datetime import datetime
from typing import NamedTuple

from windstudio.core.base.errors import InputError
from windstudio.core.base.notices import NoticeKind
from windstudio.core.data.series.dataset import Dataset
from windstudio.core.data.series.description import Flag

LOG_SENSOR_UNKNOWN = NoticeKind(
    "log_sensor_unknown",
    "warning",
    "measured",
    "The cleaning log names a sensor that matches no column, so its periods are not flagged.",
    "series.flags",
)
LOG_OUTSIDE_DATA = NoticeKind(
    "log_outside_data", "warning", "measured", "No period of the cleaning log falls within the data.", "series.flags"
)


class LogEntry(NamedTuple):
    """`sensor` is "All" or the start of channel names. A missing start or end leaves the period open."""

    sensor: str
    start: datetime | None
    end: datetime | None
    reason: str


def names_sensor(sensor: str, channel: str) -> bool:
    """Whether a log's sensor is a prefix of the channel's name that does not cut a number in two."""
    sensor, channel = sensor.strip().casefold(), channel.casefold()
    if sensor == "all":
        return True
    rest = channel.removeprefix(sensor)
    return rest != channel and not (sensor[-1].isdigit() and rest[:1].isdigit())


def apply_log(dataset: Dataset, entries: Sequence[LogEntry]) -> Dataset:
    """Add the log's periods as flags. Sensors that match no channel become a warning."""
    description = dataset.description
    flags, unknown = [], []
    for entry in entries:
        channels = tuple(c.name for c in description.channels if names_sensor(entry.sensor, c.name))
        if channels:
            start, end = entry.start or datetime.min, entry.end or datetime.max.replace(microsecond=0)
            flags.append(Flag(channels=channels, start=start, end=end, reason=entry.reason))
        else:
            unknown.append(entry.sensor)
    missed = ", ".join(dict.fromkeys(unknown))
    if not flags:
        raise InputError(f"No sensor of the cleaning log ({missed}) matches a column of {dataset.name}.")
    notices = []
    if unknown:
        message = f"The cleaning log names sensors that match no column: {missed}."
        notices.append(LOG_SENSOR_UNKNOWN(message, sensors=missed, periods=len(unknown)))
    first, last = dataset.records.stamps[[0, -1]].tolist()
    if not any(flag.start <= last and flag.end > first for flag in flags):
        notices.append(LOG_OUTSIDE_DATA("No period of the cleaning log falls within the data.", periods=len(flags)))
    return dataset.described(
        flags=tuple(dict.fromkeys([*description.flags, *flags])),
        notices=tuple(dict.fromkeys([*description.notices, *notices])),
    )
