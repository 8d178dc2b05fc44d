"""Cleaning logs: tables of sensor, start, end and reason."""

import re
import unicodedata
from contextlib import suppress
from pathlib import Path

import numpy as np
import pyarrow as pa

from windstudio.core.errors import InputError
from windstudio.core.model import Floats
from windstudio.core.monitor import SILENT
from windstudio.core.series.cleaning_log import LogEntry, names_sensor
from windstudio.core.series.dataset import DAY, Dataset
from windstudio.io.files.opening import File, open_file
from windstudio.io.tables.cells import MISSING_WORDS, plain
from windstudio.io.tables.dates import Midnights, from_numbers, read_dates
from windstudio.io.tables.numbers import NumberReader
from windstudio.io.tables.reading import read_table
from windstudio.io.tables.table import Column, Table
from windstudio.io.tables.workbook import sheets_as_text
from windstudio.io.wording import first_names, quoted

MOST_ENTRIES = 100_000

_SENSOR = r"sensor|column(?! \d)|channel|signal|instrument|kana+l|canal|capteur|variable|parameter"
_HEADINGS = {
    "start": r"start|begin|from|\b(von|debut|desde|inicio|van|fra|baslangic)\b",
    "end": r"stop|\bend|end\b|\b(date|time)to\b|\b(to|until|till?|bis|fin|finish|fim|hasta|tot|einde?|slut|bitis)\b",
    "reason": r"reason|flag(?!ged)|caus[ae]|grund|[ck]omment|remark|bemerk|note|description|moti[fv]|reden|issue|fault",
    "sensor": rf"{_SENSOR}|name",
}
_OPEN = {"", "nat", "open", "ongoing", "present", "now", "current", "tbd", "offen", "end", "start", *MISSING_WORDS}
_ALL = re.compile(r"\*|(alle?|tous|tod[oa]s)( (sensors|channels|columns|data|sensoren|kanale))?")
_NO_MEASUREMENT = re.compile(
    r"step|count|duration|dauer|record|hour|days|height|serial|^(id|no|nr|#|item|column 1)\W?$"
)


def is_cleaning_log(table: Table) -> bool:
    """Periods with a sensor or a reason, and no numbers beside them but such as their length."""
    roles = _roles(table)
    numbers = [c for c in table.columns if c.kind == "number" and not any(c in found for found in roles.values())]
    counts = all(_NO_MEASUREMENT.search(plain(column.name)) for column in numbers)
    return bool(roles["start"] and roles["end"] and (roles["sensor"] or roles["reason"]) and counts)


def read_cleaning_log(path: Path, within: Dataset | None = None) -> list[LogEntry]:
    """The log's periods. `within`, the series to be cleaned, settles dates that fit either order."""
    file = open_file(path)
    tables = _logs_among_sheets(file) if file.is_workbook else []
    return [entry for table in tables or [read_table(file)] for entry in _entries(table, within)]


def _logs_among_sheets(file: File) -> list[Table]:
    tables = []
    for sheet in sheets_as_text(file, None, SILENT).values():
        with suppress(InputError):
            tables.append(read_table(sheet))
    return [table for table in tables if is_cleaning_log(table)]


def _entries(table: Table, within: Dataset | None) -> list[LogEntry]:
    roles = _roles(table)
    if not roles["start"] or not roles["end"]:
        names = first_names([column.name for column in table.columns])
        raise InputError(f"{table.name} is no cleaning log: it needs Sensor, Start and Stop, but has {names}.")
    if not roles["sensor"] and any(c.kind == "text" and c not in roles["reason"] for c in table.columns):
        raise InputError(f"{table.name} does not say which column names the sensors. Head it 'Sensor'.")
    if len(table) > MOST_ENTRIES:
        raise InputError(f"{table.name} has more than {MOST_ENTRIES:,} periods, which is the most that is read.")
    # A period that is dropped would leave bad data in, unseen.
    for warning in table.warnings:
        if re.search(r"left out .*\d[-/.]\d", warning):
            raise InputError(warning.replace("left out", "there is", 1) + " Mend the line or remove it.")

    channels = list(within.records.columns) if within else []
    roles["sensor"].sort(key=lambda column: -sum(_is_known(_tidy(cell), channels) for cell in column.sample))
    sensors, reasons = (_texts(roles[role][:1], len(table)) for role in ("sensor", "reason"))
    texts = {role: _texts(roles[role], len(table)) for role in ("start", "end")}
    rows = [
        i for i in range(len(table)) if _is_entry(sensors[i], texts["start"][i], texts["end"][i], reasons[i], roles)
    ]
    if not rows:
        raise InputError(f"{table.name} lists no periods.")
    moments = [texts[role][i] for role in ("start", "end") for i in rows]
    readings = _read_moments(moments, table, within)
    starts, ends = _decide(readings, moments, within, table.name).reshape(2, -1)
    ends = _inclusive(starts, ends)
    entries = []
    for i, *period in zip(rows, starts, ends, strict=True):
        start, end = (None if np.isnan(s) else np.datetime64(round(s), "s").item() for s in period)
        if start and end and end < start:
            raise InputError(f"In {table.name}, the period from {start} ends before it starts, at {end}.")
        if roles["sensor"] and not sensors[i]:
            raise InputError(f"In {table.name}, the period from {start} names no sensor. Write 'All' for all.")
        entries += [LogEntry(s, start, end, reasons[i] or "Cleaning log") for s in _sensors(sensors[i], channels)]
    return entries


def _sensors(cell: str, channels: list[str]) -> list[str]:
    """A cell is a list only if each part names a channel, since one name may hold a comma."""
    if not cell or _ALL.fullmatch(plain(cell)):
        return ["All"]
    parts = [part.removesuffix("*") for part in re.split(r" ?[,;&+/] ?| and ", cell)]
    is_list = not _is_known(cell, channels) and all(_is_known(part, channels) for part in parts)
    return parts if is_list else [cell.removesuffix("*")]


def _is_known(sensor: str, channels: list[str]) -> bool:
    return bool(sensor) and any(names_sensor(sensor, channel) for channel in channels)


def _inclusive(starts: Floats, ends: Floats) -> Floats:
    """A period that ends as it starts means that day or that record. In a log of days, all then include their last."""
    is_empty = starts == ends
    if is_empty.any() and not (np.append(starts, ends) % DAY > 0).any():
        return ends + DAY
    return ends + is_empty * np.where(ends % DAY == 0, DAY, 1)


def _roles(table: Table) -> dict[str, list[Column]]:
    roles: dict[str, list[Column]] = {role: [] for role in _HEADINGS}
    if table.has_header:
        for column in table.columns:
            name = plain(column.name).replace("_", " ")
            if role := next((role for role, words in _HEADINGS.items() if re.search(words, name)), None):
                roles[role].append(column)
        days = [c for c in table.columns if c.kind == "date" and c not in roles["start"] + roles["end"]]
        for role in ("start", "end"):  # A date may have its time in a column of its own, or serve both times.
            times = [column for column in roles[role] if column.kind == "time"]
            dated = sorted((column for column in roles[role] if column not in times), key=lambda c: c.kind != "date")
            roles[role] = (dated or days * bool(times))[:1] + times[:1]
        roles["sensor"].sort(key=lambda column: (column.kind != "text", not re.search(_SENSOR, plain(column.name))))
        roles["reason"].sort(key=lambda column: not re.search("reason|flag", plain(column.name)))
    elif [column.kind for column in table.columns[:3]] == ["text", "date", "date"]:
        roles |= {role: [c] for role, c in zip(("sensor", "start", "end", "reason"), table.columns, strict=False)}
    return roles


def _texts(columns: list[Column], length: int) -> list[str]:
    cells = [column.cells.cast(pa.string()).to_pylist() for column in columns] or [[""] * length]
    return [_tidy(" ".join(filter(None, row))) for row in zip(*cells, strict=True)]


def _tidy(text: str) -> str:
    """Without what typing adds unseen, so that a sensor's name matches its column."""
    simple = unicodedata.normalize("NFKC", text)
    text = simple if simple.isascii() else unicodedata.normalize("NFC", text)
    return " ".join(text.replace("\0", " ").split()).removesuffix(".")


def _is_entry(sensor: str, start: str, end: str, reason: str, roles: dict[str, list[Column]]) -> bool:
    is_heading = start.startswith(roles["start"][0].name)
    is_total = plain(sensor) in ("total", "sum") and not start + end
    return bool(start or end or (sensor and reason)) and not (is_heading or is_total or sensor.startswith("#"))


def _read_moments(moments: list[str], table: Table, within: Dataset | None) -> Midnights:
    column = Column("Start", pa.chunked_array([[None if plain(m) in _OPEN else m for m in moments]], pa.string()))
    if column.kind == "number":
        read = from_numbers(NumberReader(Table(table.name, table.format, [column]))(column).values)
        return {None: read[0] if read else np.full(len(moments), np.nan)}
    midnights, times = read_dates(column.cells)
    seconds = times.seconds if times else np.zeros(len(moments))
    if times and within and (hours := within.description.clock.utc_offset_hours) is not None:
        seconds = seconds + np.nan_to_num(hours * 3600 - times.offsets)
    return {order: days + seconds for order, days in midnights.items()}


def _decide(readings: Midnights, moments: list[str], within: Dataset | None, name: str) -> Floats:
    """The order under which all dates exist, no period runs backwards, and most fall within the series."""
    given = np.array([plain(moment) not in _OPEN for moment in moments])

    def faults(seconds: Floats) -> tuple[int, int, int]:
        starts, ends = seconds.reshape(2, -1)
        first, last = within.records.stamps[[0, -1]].astype(np.int64) if within else (-np.inf, np.inf)
        outside = (ends < first) | (starts > last)
        return int((np.isnan(seconds) & given).sum()), int((ends < starts).sum()), int(outside.sum())

    # Two-digit years come first too seldom to make every such log ambiguous.
    best, *others = sorted(readings, key=lambda order: faults(readings[order]))
    seconds = readings[best]
    if (unread := np.isnan(seconds) & given).any():
        raise InputError(f"In {name}, {quoted(moments[int(unread.argmax())])} is no date and time.")
    for order in others:
        is_tied = order != "year-first" and faults(readings[order]) == faults(seconds)
        if is_tied and not np.array_equal(readings[order], seconds, equal_nan=True):
            raise InputError(
                f"The dates of {name}, such as {quoted(moments[int(given.argmax())])}, fit both "
                "day-first and month-first order. Write them as year-month-day."
            )
    return seconds
