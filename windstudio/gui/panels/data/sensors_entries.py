"""The two kinds of entry on the Sensors tab, calibrations and sensor changes: their fields, rows and checks."""

from collections.abc import Callable, Sequence
from datetime import datetime
from typing import Any, NamedTuple

import numpy as np

from windstudio.core.base.errors import InputError
from windstudio.core.data.series.calibration import Calibration, SensorChange
from windstudio.core.data.series.dataset import Dataset
from windstudio.gui.widgets.numbers import number_text, parse_number

_TYPICAL_SPEED = 8.0  # m/s
_DATE_TIP = "On the file's own clock, as 2016-03-09 or 2016-03-09 06:20."


class EntryField(NamedTuple):
    """`name` is the entry's own field. `blank` says what no text means; a field without that must be filled."""

    name: str
    read: Callable[[str], Any]
    write: Callable[[Any], str]
    blank: str = ""
    unit: str = ""
    tip: str = ""


class EntryKind(NamedTuple):
    """`path` is the channel's field that holds such entries, and `fields` are in rows as the editor shows them.

    `check` raises InputError where an entry does not go with the channel's others, which shows beside `checked`.
    """

    noun: str
    path: str
    template: Calibration | SensorChange
    fields: tuple[tuple[EntryField, ...], ...]
    headers: tuple[str, ...]
    cells: Callable[[Any], tuple[str, ...]]
    outcome: Callable[[Any, Dataset], str]
    check: Callable[[Any, Sequence[Any]], None]
    checked: str


def _parse_moment(text: str) -> datetime | None:
    if not text:
        return None
    try:
        moment = datetime.fromisoformat(text)
    except ValueError:
        raise InputError(f"'{text}' is no date. Write it as 2016-03-09 or 2016-03-09 06:20.") from None
    if moment.tzinfo:
        raise InputError("Give the time on the file's own clock, without an offset.")
    return moment


def _moment_text(moment: datetime | None) -> str:
    if moment is None:
        return ""
    return moment.isoformat(" ", "seconds" if moment.second else "minutes").removesuffix(" 00:00")


def _at_typical_speed(calibration: Calibration) -> tuple[float, str]:
    speed = float(calibration.corrected(np.array([_TYPICAL_SPEED]))[0])
    return speed, f"{speed / _TYPICAL_SPEED - 1:+z.2%}".replace("-", "−")


def _calibration_cells(entry: Calibration) -> tuple[str, ...]:
    return (
        _moment_text(entry.start) or "Start",
        _moment_text(entry.end) or "End",
        f"{entry.logged_slope:g}, {entry.logged_offset:g}",
        f"{entry.certified_slope:g}, {entry.certified_offset:g}",
        _at_typical_speed(entry)[1],
        entry.comment,
    )


def _calibration_outcome(entry: Calibration, dataset: Dataset) -> str:
    speed, change = _at_typical_speed(entry)
    count = len(dataset.records.stamps[entry.rows(dataset.records.stamps)])
    return f"A logged {_TYPICAL_SPEED:g} m/s becomes {speed:.3f} m/s ({change}). The period has {count:,} records."


def _check_overlap(entry: Calibration, others: Sequence[Calibration]) -> None:
    for other in others:
        start = max(each.start or datetime.min for each in (entry, other))
        if start < min(each.end or datetime.max for each in (entry, other)):
            period = f"{_moment_text(other.start) or 'the start'} until {_moment_text(other.end) or 'the end'}"
            raise InputError(f"This overlaps the calibration from {period}, so records would be corrected twice.")


def _change_outcome(entry: SensorChange, dataset: Dataset) -> str:
    before = int(np.searchsorted(dataset.records.stamps, np.datetime64(entry.moment, "s")))
    return f"{before:,} records lie before the change, and {len(dataset.records) - before:,} after it."


def _check_repeat(entry: SensorChange, others: Sequence[SensorChange]) -> None:
    if any(other.moment == entry.moment for other in others):
        raise InputError("This anemometer already has a change at that time.")


def _line(prefix: str) -> tuple[EntryField, EntryField]:
    slope = EntryField(f"{prefix}_slope", parse_number, number_text)
    return slope, EntryField(f"{prefix}_offset", parse_number, number_text, unit="m/s")


_COMMENT = EntryField("comment", str, str, "optional", tip="Such as the number of a certificate or of a site visit.")
CALIBRATIONS = EntryKind(
    "calibration",
    "calibrations",
    Calibration(),
    (
        (
            EntryField("start", _parse_moment, _moment_text, "the first record", tip=_DATE_TIP),
            EntryField("end", _parse_moment, _moment_text, "the last record", tip=f"Not included. {_DATE_TIP}"),
        ),
        _line("logged"),
        _line("certified"),
        (_COMMENT,),
    ),
    ("From", "Until", "As logged", "As certified", f"At {_TYPICAL_SPEED:g} m/s", "Comment"),
    _calibration_cells,
    _calibration_outcome,
    _check_overlap,
    "end",
)
SENSOR_CHANGES = EntryKind(
    "sensor change",
    "sensor_changes",
    SensorChange(moment=datetime.min),
    (
        (
            EntryField("moment", _parse_moment, _moment_text, tip=_DATE_TIP),
            EntryField("instrument", str, str, "optional"),
        ),
        (_COMMENT,),
    ),
    ("Date", "Instrument", "Comment"),
    lambda entry: (_moment_text(entry.moment), entry.instrument, entry.comment),
    _change_outcome,
    _check_repeat,
    "moment",
)
