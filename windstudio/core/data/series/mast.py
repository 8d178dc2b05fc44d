"""A station's sensors as its owner describes them, and that description laid over a series."""

from collections.abc import Iterable
from datetime import datetime
from typing import Any, Literal, TypeVar

import numpy as np
from pydantic import Field, NaiveDatetime

from windstudio.core.base.errors import InputError
from windstudio.core.base.model import Model
from windstudio.core.base.notices import Notice, NoticeKind
from windstudio.core.data.series.dataset import Dataset, Stamps
from windstudio.core.data.series.description import Channel, Clock, Position
from windstudio.core.data.series.notices import DESCRIBED_UNIT_UNKNOWN, LOGGER_CLOCK_DIFFERS
from windstudio.core.data.series.units import UNITS, Quantity

_USUAL_SPEED = 8  # m/s
_WORTH_CORRECTING = 0.003  # of that speed; less is rounding

DESCRIBED_FOR_OTHER_DATES = NoticeKind(
    "described_for_other_dates", "warning", "measured", "A mast description gives some columns only for other dates."
)
RECORDS_NOT_DESCRIBED = NoticeKind(
    "records_not_described", "warning", "measured", "Over 1% of a channel lies outside the dates that are described."
)
COLUMNS_NOT_DESCRIBED = NoticeKind(
    "columns_not_described", "info", "measured", "Columns that the mast description does not name stay as read."
)
DESCRIBED_COLUMNS_ABSENT = NoticeKind(
    "described_columns_absent", "info", "measured", "The mast description names columns that the series lacks."
)
MAST_CHANGED = NoticeKind(
    "mast_changed",
    "warning",
    "measured",
    "A sensor, boom or clock is described in more than one way. What holds for most records is used for all.",
)
CALIBRATION_NOT_APPLIED = NoticeKind(
    "calibration_not_applied",
    "warning",
    "measured",
    "The logger's slope and offset are over 0.3% off the anemometer's calibration at 8 m/s.",
)


class Dated(Model):
    """Valid from `start` up to but not including `end`, on the logger's clock. None leaves that side open."""

    start: NaiveDatetime | None = None
    end: NaiveDatetime | None = None

    def rows(self, stamps: Stamps) -> slice:
        """Those of the ascending stamps that lie in the period."""
        period = np.array([self.start or datetime.min, self.end or datetime.max], dtype="datetime64[s]")
        return slice(*np.searchsorted(stamps, period))

    def covers(self, stamps: Stamps) -> int:
        return len(stamps[self.rows(stamps)])


class LoggerClock(Dated):
    utc_offset_hours: float | None = Field(None, ge=-14, le=14, title="Offset from UTC")
    stamps: Literal["start", "end"] | None = None


class Mounting(Dated):
    boom_deg: float = Field(ge=0, le=360, title="Boom direction")


class Calibration(Dated):
    """Speed = slope × frequency + offset."""

    slope: float
    offset: float


class PointColumn(Dated):
    name: str
    quantity: Quantity
    unit: str | None = None
    programmed: Calibration | None = None


class MeasurementPoint(Model):
    name: str
    quantity: Quantity
    height_m: float | None = Field(None, le=5000, title="Height", description="Negative below the surface.")
    mountings: tuple[Mounting, ...] = ()
    columns: tuple[PointColumn, ...] = ()
    calibrations: tuple[Calibration, ...] = ()


class MastDescription(Model):
    name: str
    station_type: str
    version: str
    position: Position = Position()
    clocks: tuple[LoggerClock, ...] = ()
    points: tuple[MeasurementPoint, ...]

    @property
    def speed_heights_m(self) -> list[float]:
        return sorted({p.height_m for p in self.points if p.quantity is Quantity.SPEED and p.height_m is not None})


def describe(dataset: Dataset, mast: MastDescription) -> Dataset:
    """The series with the description's channels, clock and position. What the description leaves open stays."""
    uses: dict[str, list[tuple[MeasurementPoint, PointColumn]]] = {}
    for point in mast.points:
        for column in point.columns:
            uses.setdefault(column.name.strip().casefold(), []).append((point, column))
    notices: list[Notice] = []
    channels, described, outdated, unknown = [], [], [], []
    for channel in dataset.description.channels:
        named = uses.pop(channel.name.casefold(), [])
        stamps = dataset.records.stamps
        if named and (filled := np.isfinite(dataset.records.columns[channel.name])).any():
            stamps = stamps[filled]
        if any(column.covers(stamps) for _, column in named):
            described.append(channel.name)
            channel = _described(channel, named, stamps, notices)
        elif named:
            outdated.append(channel.name)
        elif channel.quantity is not Quantity.OTHER:
            unknown.append(channel.name)
        channels.append(channel)
    absent = [
        named[0][1].name
        for named in uses.values()
        if any(c.quantity is not Quantity.OTHER and c.covers(dataset.records.stamps) for _, c in named)
    ]
    if not described:
        reason = (
            f"it describes {_listed(outdated)} for other dates than those of the records"
            if outdated
            else f"it names none of the columns ({_listed([c.name for c in channels])})"
        )
        raise InputError(f"The description of {mast.name} does not fit {dataset.name}: {reason}.")
    for kind, names, text in (
        (DESCRIBED_FOR_OTHER_DATES, outdated, "left as read, since described for other dates"),
        (COLUMNS_NOT_DESCRIBED, unknown, "left as read, since not described"),
        (DESCRIBED_COLUMNS_ABSENT, absent, "described, but not in the series"),
    ):
        if names:
            notices.append(kind(f"{text}: {_listed(names)}.", columns=len(names)))
    clock = _clock(dataset, mast, notices)
    headed = [notice.about(f"Description of {mast.name}") for notice in notices]
    return dataset.described(
        channels=tuple(channels),
        clock=clock,
        position=dataset.description.position.changed(**mast.position.model_dump(exclude_none=True)),
        notices=tuple(dict.fromkeys([*dataset.description.notices, *headed])),
    )


def _described(
    channel: Channel, uses: list[tuple[MeasurementPoint, PointColumn]], stamps: Stamps, notices: list[Notice]
) -> Channel:
    choices = (((p.name, p.height_m, c.quantity, c.unit), c) for p, c in uses)
    chosen = _longest(choices, stamps, f"the sensor or unit of {channel.name}", notices)
    point, column = next((p, c) for p, c in uses if (p.name, p.height_m, c.quantity, c.unit) == chosen)
    if (outside := len(stamps) - sum(c.covers(stamps) for _, c in uses)) > 0.01 * len(stamps):
        message = f"{outside:,} records of {channel.name} lie outside the dates described."
        notices.append(RECORDS_NOT_DESCRIBED(message, channel=channel.name, records=outside))
    boom = _longest(((m.boom_deg % 360, m) for m in point.mountings), stamps, f"the boom of {channel.name}", notices)
    changes: dict[str, Any] = {} if boom is None else {"boom_deg": boom}
    if point.height_m is not None:
        changes["height_m"] = point.height_m if point.height_m >= 0 else None
    if column.unit in UNITS[column.quantity]:
        changes["unit"] = column.unit
    elif column.unit and column.quantity is not Quantity.OTHER:
        message = f"the unit '{column.unit}' of {channel.name} is not known; check it."
        unit = channel.measuring(column.quantity).unit
        notices.append(DESCRIBED_UNIT_UNKNOWN(message, channel=channel.name, described_unit=column.unit, unit=unit))
    notices += _miscalibrations(channel.name, uses, stamps)[:1]
    return channel.measuring(column.quantity).changed(**changes)


def _miscalibrations(name: str, uses: list[tuple[MeasurementPoint, PointColumn]], stamps: Stamps) -> list[Notice]:
    """Where the logger was set to another line than the anemometer's certificate gives."""
    found = []
    for point, column in uses:
        if (logger := column.programmed) and column.quantity is Quantity.SPEED and column.unit in (None, "m/s"):
            for true in point.calibrations:
                error = (logger.slope * (_USUAL_SPEED - true.offset) / true.slope + logger.offset) / _USUAL_SPEED - 1
                if abs(error) > _WORTH_CORRECTING and true.covers(stamps[column.rows(stamps)]):
                    message = (
                        f"the logger's slope and offset for {name} give {error:+.1%} at {_USUAL_SPEED} m/s against "
                        "the anemometer's calibration. They are not corrected here; check that the records were."
                    )
                    found.append(CALIBRATION_NOT_APPLIED(message, channel=name, error_percent=100 * error))
    return found


def _clock(dataset: Dataset, mast: MastDescription, notices: list[Notice]) -> Clock:
    own, stamps = dataset.description.clock, dataset.records.stamps
    offset = _longest(((c.utc_offset_hours, c) for c in mast.clocks), stamps, "the offset from UTC", notices)
    marks = _longest(((c.stamps, c) for c in mast.clocks), stamps, "the moment that stamps mark", notices)
    if own.utc_offset_hours is not None:
        # An export can be on another clock than its logger.
        if offset not in (None, own.utc_offset_hours):
            message = f"the logger is on UTC{offset:+g}, but the file says UTC{own.utc_offset_hours:+g}, which is kept."
            notices.append(LOGGER_CLOCK_DIFFERS(message, utc_offset_hours=own.utc_offset_hours))
        offset = own.utc_offset_hours
    return Clock(utc_offset_hours=offset, stamps=marks or own.stamps)


Value = TypeVar("Value")


def _longest(
    choices: Iterable[tuple[Value | None, Dated]], stamps: Stamps, what: str, notices: list[Notice]
) -> Value | None:
    """The value that holds for most records, with a notice if another holds for some."""
    counts: dict[Value, int] = {}
    first: dict[Value, datetime] = {}
    for value, period in choices:
        if value is not None and (count := period.covers(stamps)):
            counts[value] = counts.get(value, 0) + count
            first[value] = min(first.get(value, datetime.max), period.start or datetime.min)
    if len(counts) > 1:
        change = sorted(first.values())[1]
        when = f"changes on {change:%Y-%m-%d}" if change > stamps[0].item() else "is given in more than one way"
        message = f"{what} {when}; what holds for most records is used for all."
        notices.append(MAST_CHANGED(message, records=sum(counts.values()) - max(counts.values())))
    return max(counts, key=counts.__getitem__, default=None)


def _listed(names: list[str]) -> str:
    return ", ".join(names[:8]) + (f" and {len(names) - 8:,} more" if len(names) > 8 else "")
