"""Finding a table's time stamps, in one column or spread over several."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from windstudio.core.errors import InputError
from windstudio.core.model import Floats
from windstudio.core.series.dataset import DAY, HOUR
from windstudio.core.series.description import Clock
from windstudio.io.tables import dates
from windstudio.io.tables.cells import DAY_ZERO, plain
from windstudio.io.tables.date_order import Decision, decide_order
from windstudio.io.tables.dates import DateOrder, Dates, Times
from windstudio.io.tables.numbers import NumberReader
from windstudio.io.tables.table import Column, Table, first_names, quoted

SET_THE_DATE_ORDER = "set the date order"
_STAMP_NAME = re.compile(r"time|date|stamp|datum|zeit|fecha|epoch|unix|tijd|yyyymmdd|^(ts|t|dt|utc|data|day)$")
_PARTS = {
    "year": "year|yyyy|yy|yr|jahr|annee|ano|jaar",
    "month": "month|mo|mon|mm|monat|mois|mes|maand",
    "day": "day|dd|dy|tag|jour|dia|dag",
    "day of year": "doy|dayofyear|julianday|jday",
    "hour": "hour|hh|hr|h|stunde|heure|hora|uur|hhmm|hhmmss|hourminute|time|zeit|uhrzeit|hourending",
    "minute": "minute|min|mm|mn|mi|minuto",
    "second": "second|sec|ss|sekunde",
}
_END = re.compile(r"(?<![a-z])(end|ending|ende|stop)(?![a-z])|endtime|timeend|hourending")


@dataclass(frozen=True)
class TableStamps:
    seconds: Floats
    """Since 1970 on `clock`, in the rows' order; NaN where a row has no stamp."""
    columns: list[Column]
    clock: Clock
    decision: Decision
    warnings: list[str]


def find_stamps(
    table: Table, numbers: NumberReader, order: DateOrder | None = None, names: Sequence[str] = ()
) -> TableStamps:
    """The stamps of the rows. `names` limits the search to these columns."""
    columns = [column for column in table.columns if not names or column.name in names]
    parts = _named_parts(columns) if table.has_header else _unnamed_parts(columns, numbers)
    notes: list[str] = []
    found = _from_text(columns, notes) or _from_parts(parts, numbers) or _from_number(table, columns, numbers)
    if not found:
        listed = first_names([column.name for column in table.columns])
        raise InputError(f"{table.name} has no time stamps: none of its columns ({listed}) holds dates.")
    (midnights, times), used = found
    if times is None or not np.nanmax(times.seconds, initial=0):
        is_daily = not any(np.nanmax(seconds % DAY, initial=0) for seconds in midnights.values())
        others = {part: column for part, column in parts.items() if column not in used}
        if is_daily and (separate := _separate_times(columns, others, numbers)):
            times, used = separate[0], used + separate[1]

    readings = {key: seconds + times.seconds if times else seconds for key, seconds in midnights.items()}
    decision = decide_order(readings, order, table.name)
    seconds = np.round(readings[decision.order])
    headings = plain(" ".join(f"{column.name} {column.note}" for column in used))
    warnings = [f"{table.name}: {note}." for note in notes]
    if decision.rival:
        warnings.append(
            f"{table.name}: the dates fit both {decision.order} and {decision.rival} order, and are read "
            f"{decision.order}. If that is wrong, {SET_THE_DATE_ORDER}."
        )

    offset = _named_offset(headings)
    offset = _stated_offset(table.preamble) if offset is None else offset
    if times and len(offsets := times.offsets[np.isfinite(times.offsets + seconds)]):
        offset = float(offsets.min())  # Summer time is ahead of standard time.
        if offsets.max() > offset:
            seconds = seconds - np.nan_to_num(times.offsets - offset)
            warnings.append(f"{table.name}: the offset from UTC varies; all stamps are put on UTC{offset / HOUR:+g}.")
    ends = bool(_END.search(headings))
    if times and (times.seconds == DAY).any() and not (times.seconds == 0).any():
        ends = True
        warnings.append(f"{table.name}: days end at hour 24, so stamps are taken to mark the end of their interval.")
    clock = Clock(utc_offset_hours=None if offset is None else offset / HOUR, stamps="end" if ends else "start")
    return TableStamps(seconds, used, clock, decision, warnings)


def _from_text(columns: list[Column], notes: list[str]) -> tuple[Dates, list[Column]] | None:
    def preference(column: Column) -> tuple[bool, ...]:
        name = plain(column.name)
        return (
            2 * column.cells.null_count < len(column.cells),
            len(set(column.sample)) > 1,
            any(":" in cell for cell in column.sample),
            not _END.search(name),
            "utc" in name,
        )

    column = max((c for c in columns if c.kind == "date" and not _is_clock(c)), key=preference, default=None)
    return (dates.read_dates(column.cells, notes), [column]) if column else None


def _is_clock(column: Column) -> bool:
    if column.kind != "date":
        return column.kind == "time"
    return all(re.match(DAY_ZERO, cell.casefold()) for cell in column.sample) and len(set(column.sample)) > 1


def _from_parts(parts: dict[str, Column], numbers: NumberReader) -> tuple[Dates, list[Column]] | None:
    for needed in (("year", "month", "day"), ("year", "day of year"), ("year", "month")):
        if all(part in parts for part in needed):
            values = {part: numbers(parts[part]).values for part in needed}
            one = np.ones_like(values["year"])
            seconds = dates.midnights(values["year"], values.get("month", one), values.get("day", one))
            day = values.get("day of year", one)
            seconds += np.where((day >= 1) & (day < 367), day - 1, np.nan) * DAY
            return Dates({None: seconds}), [parts[part] for part in needed]
    return None


def _from_number(table: Table, columns: list[Column], numbers: NumberReader) -> tuple[Dates, list[Column]] | None:
    named = [column for column in columns if _STAMP_NAME.search(plain(column.name))]
    for column in named + columns[:1]:
        if column.kind != "number":
            continue
        values = numbers(column).values
        if not (read := dates.from_numbers(values)):
            continue
        # Without a name to go by, record and station numbers must not pass for dates.
        steps = np.diff(values)
        if column in named or ((steps > 0).all() and (values[0] > 1e7 or (values % 1).any())):
            if all(re.fullmatch(r"\d[.,]\d{1,5}E\+\d\d", cell) for cell in column.sample) and (steps == 0).any():
                raise InputError(
                    f"The time stamps of {table.name} were rounded by a spreadsheet, as in {quoted(column.sample[0])}. "
                    "Open the original file, or format that column as a whole number and save it again."
                )
            seconds, is_utc = read
            zeros = np.zeros(len(table))
            return Dates({None: seconds}, Times(zeros, zeros) if is_utc else None), [column]
    return None


def _separate_times(
    columns: list[Column], parts: dict[str, Column], numbers: NumberReader
) -> tuple[Times, list[Column]] | None:
    clocks = [column for column in columns if _is_clock(column)]
    if clocks and ("hour" not in parts or parts["hour"] in clocks):
        return dates.read_times(clocks[0].cells.combine_chunks().fill_null("none")), clocks[:1]
    if "hour" not in parts:
        return None
    used = [parts[part] for part in ("hour", "minute", "second") if part in parts]
    hour, *finer = (np.clip(numbers(column).values, -1, 1e6) for column in used)
    known = hour[np.isfinite(hour)]
    # The very highest may be the sum in a row of totals.
    highest = np.quantile(known, 0.99, method="lower" if len(known) > 3 else "higher") if len(known) else 0
    name, longest = plain(used[0].name), max(map(len, used[0].sample), default=0)
    if finer:
        seconds = dates.time_of_day(hour, *finer)
    elif (known % 1).any():
        # A spreadsheet's time is a fraction of the day; "13.50" with no ".75" anywhere is ten to two.
        hundredths = np.round(hour % 1 * 100, 6)
        if highest <= 1:
            seconds = dates.time_of_day(hour * 24)
        elif np.nanmax(hundredths) < 60 and np.isin(hundredths, (10, 15, 30)).any():
            seconds = dates.time_of_day(hour // 1, hundredths)
        else:
            seconds = dates.time_of_day(np.round(hour * 60) / 60)
    elif highest > 2400 or "ss" in name or (longest == len("HHMMSS") and used[0].sample[0].isdigit()):
        seconds = dates.time_of_day(hour // 10_000, hour // 100 % 100, hour % 100)
    elif highest > 24 or "mm" in name or (longest == len("HHMM") and used[0].sample[0].isdigit()):
        seconds = dates.time_of_day(hour // 100, hour % 100)
    else:
        seconds = dates.time_of_day(hour)
    return Times(seconds, np.full(len(hour), np.nan)), used


def _named_parts(columns: list[Column]) -> dict[str, Column]:
    """The first "MM" is the month, and one that follows the hour is the minute."""
    parts: dict[str, Column] = {}
    previous = None
    for column in columns:
        name = re.sub(r"[(\[].*|utc|gmt|lst|[^a-z0-9]", "", plain(column.name))
        matching = [part for part, names in _PARTS.items() if part not in parts and re.fullmatch(names, name)]
        if name in ("min", "mm", "sec") and previous not in ("hour", "minute"):
            matching = [part for part in matching if part == "month"]
        elif name == "mm":
            matching = matching[-1:]
        if name == "h" and previous != "day":
            matching = []
        previous = matching[0] if matching and column.kind in ("number", "time") else None
        if previous:
            parts[previous] = column
    return parts


def _unnamed_parts(columns: list[Column], numbers: NumberReader) -> dict[str, Column]:
    """Year, month, day, hour and minute as the leading columns of a table with no header."""
    ranges = {"year": (1900, 2100), "month": (1, 12), "day": (1, 31), "hour": (0, 24), "minute": (0, 59)}
    parts = {}
    for column, (part, (lowest, highest)) in zip(columns[:-1], ranges.items(), strict=False):
        if not all(cell.isdecimal() and lowest <= int(cell[:9]) <= highest for cell in column.sample):
            break
        if part == "minute" and np.nanmax(numbers(column).values % 5, initial=0):
            break
        parts[part] = column
    return parts


def _stated_offset(preamble: list[str]) -> float | None:
    """From a title line such as "Time zone: UTC+1"."""
    stated = (re.match(r'[#"\s]*time ?zone\W{1,9}((?:utc|gmt)[^a-z]*)$', plain(line)) for line in preamble)
    return next((_named_offset(match[1]) for match in stated if match), None)


def _named_offset(headings: str) -> float | None:
    match = re.search(r"(?<![a-z])(?:utc|gmt)(?![a-z]) ?(?:([-+−]) ?(\d\d?(?:\.\d+)?):?(\d\d)?)?", headings)
    if not match:
        return None
    seconds = float(match[2] or 0) * HOUR + int(match[3] or 0) * 60
    return None if seconds > 14 * HOUR else -seconds if match[1] in ("-", "−") else seconds
