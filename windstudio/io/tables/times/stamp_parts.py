"""Stamps that are spread over columns: year, month and day, or a date and its time of day."""

import re
from collections.abc import Callable

import numpy as np

from windstudio.core.base.constants import DAY, HOUR
from windstudio.core.base.model import Floats
from windstudio.io.tables.cells import DAY_ZERO, ZONES, plain
from windstudio.io.tables.numbers import NumberReader
from windstudio.io.tables.table import Column
from windstudio.io.tables.times import dates
from windstudio.io.tables.times.date_numbers import to_minutes
from windstudio.io.tables.times.date_texts import month_named, read_times
from windstudio.io.tables.times.dates import Dates, Midnights, Times

_PARTS = {
    "year": "years?|yyyy|yy|yr|jahr|annee|ann?o|jaar|a?ar|yil",
    "month": "months?|mo|mon|mm|monat|mois|mese?|maand|man[ae]d|ay",
    "day": "days?|dd|dy|tag|jour|dia|dag|giorno|gun",
    "day of year": "doy|dayofyear|julianday|jday|jd|yday|ddd",
    "hour": "hours?|hh|hr|h|stunde|heure|h?ora|uur|timme|saat|hhmm|hhmmss|hourminute|hrmi?n|hourending"
    "|time|zeit|uhrzeit|tijd|tid|klokkesla?e?t",
    "minute": "minutes?|min|mm|mn|mi|minuu?t|minut[oi]|dakika",
    "second": "seconds?|sec|ss|sekunde",
}


def named_parts(columns: list[Column]) -> dict[str, Column]:
    """The first "MM" is the month, and one that follows the hour is the minute."""
    parts: dict[str, Column] = {}
    previous = None
    for column in columns:
        name = re.sub(r"[(\[].*|utc|gmt|lst|_rtm|[^a-z0-9]", "", plain(column.name))
        matching = [part for part, names in _PARTS.items() if part not in parts and re.fullmatch(names, name)]
        if name in ("min", "mm", "sec") and previous not in ("hour", "minute"):
            matching = [part for part in matching if part == "month"]
        elif name == "mm":
            matching = matching[-1:]
        if name == "h" and previous != "day":
            matching = []
        is_month = matching == ["month"] and all(month_named(plain(cell)) for cell in column.sample[:-1])
        previous = matching[0] if matching and (is_month or column.kind in ("number", "time")) else None
        if previous:
            parts[previous] = column
    return parts


def unnamed_parts(columns: list[Column], numbers: NumberReader) -> dict[str, Column]:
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


def is_clock(column: Column) -> bool:
    if column.kind != "date":
        return column.kind == "time"
    return all(re.match(DAY_ZERO, cell.casefold()) for cell in column.sample) and len(set(column.sample)) > 1


def from_parts(parts: dict[str, Column], numbers: NumberReader) -> tuple[Dates, list[Column]] | None:
    if "year" not in parts:
        return None
    year = numbers(parts["year"]).values
    month, day, of_year = (parts.get(part) for part in ("month", "day", "day of year"))
    if month and (day or not of_year):
        months = _looked_up(month, month_named) if month.kind == "text" else numbers(month).values
        seconds = dates.midnights(year, months, numbers(day).values if day else np.ones_like(year))
        return Dates({None: seconds}), [parts["year"], month, *filter(None, [day])]
    if counted := of_year or day:
        seconds = dates.day_of_year(year, numbers(counted).values)
        # Days up to 31 may be those of a month that a column of another name holds.
        if of_year or (numbers(counted).values > 31).any():
            return Dates({None: to_minutes(seconds)}), [parts["year"], counted]
    return None


def separate_times(
    columns: list[Column], parts: dict[str, Column], numbers: NumberReader
) -> tuple[Times, list[Column]] | None:
    clocks = [column for column in columns if is_clock(column)]
    if clocks and ("hour" not in parts or parts["hour"] in clocks):
        return read_times(clocks[0].cells.combine_chunks().fill_null("none")), clocks[:1]
    if "hour" not in parts:
        return None
    used = [parts[part] for part in ("hour", "minute", "second") if part in parts]
    hour, *finer = (np.clip(numbers(column).values, -1, 1e6) for column in used)
    seconds = dates.time_of_day(hour, *finer) if finer else _lone_times(used[0], hour)
    return Times(seconds, np.full(len(hour), np.nan)), used


def _lone_times(column: Column, values: Floats) -> Floats:
    """Seconds since midnight from one column: hours, HHMM, HHMMSS, or numbers with decimals."""
    known = values[np.isfinite(values)]
    # The very highest may be the sum in a row of totals.
    highest = np.quantile(known, 0.99, method="lower" if len(known) > 3 else "higher") if len(known) else 0
    if (known % 1).any():  # A spreadsheet's time is a fraction of the day.
        return dates.time_of_day(values * 24) if highest <= 1 else _decimal_hours(values)
    name = plain(column.name)
    digits = max(map(len, column.sample)) if column.sample and column.sample[0].isdigit() else 0
    if highest > 2400 or "ss" in name or digits == len("HHMMSS"):
        return dates.time_of_day(values // 10_000, values // 100 % 100, values % 100)
    if highest > 24 or "mm" in name or digits == len("HHMM"):
        return dates.time_of_day(values // 100, values % 100)
    return dates.time_of_day(values)


def _decimal_hours(values: Floats) -> Floats:
    """With no ".75" anywhere, "13.50" is ten to two."""
    hundredths = np.round(values % 1 * 100, 6)
    if np.nanmax(hundredths) < 60 and np.isin(hundredths, (10, 15, 30)).any():
        return dates.time_of_day(values // 1, hundredths)
    return dates.time_of_day(np.round(values * 60) / 60)


def with_labels(found: Dates, columns: list[Column]) -> tuple[Dates, list[Column]]:
    """The stamps after columns that hold only "AM" and "PM", or the names of zones; and those columns."""
    used = []
    for column in (column for column in columns if column.kind == "text"):
        labels = {plain(cell) for cell in column.sample}
        is_zone = labels <= ZONES.keys() and re.search("zone|tz", plain(column.name))
        if not (is_zone or labels <= {"am", "pm"}):
            continue
        midnights, times = found
        if times is None:
            seconds = np.fmax.reduce(list(midnights.values())) % DAY
            midnights = {order: stamps - seconds for order, stamps in midnights.items()}
            times = Times(seconds, np.full(len(seconds), np.nan))
        if is_zone:
            times = times._replace(offsets=_looked_up(column, ZONES.get) * HOUR)
        else:
            half = _looked_up(column, {"am": 0, "pm": 12}.get)
            times = times._replace(seconds=times.seconds % (12 * HOUR) + half * HOUR)
        found = Dates(midnights, times)
        used.append(column)
    return found, used


def carried_down(midnights: Midnights, column: Column, times: Times) -> Midnights:
    """A date that is written once for its day holds for the rows below, while their times rise."""
    if 2 * column.cells.null_count < len(column.cells):
        return midnights
    starts = column.cells.is_valid().to_numpy() | (np.diff(times.seconds, prepend=np.inf) < 0)
    rows = np.maximum.accumulate(np.where(starts, np.arange(len(starts)), 0))
    return {order: seconds[rows] for order, seconds in midnights.items()}


def _looked_up(column: Column, number_of: Callable[[str], float | None]) -> Floats:
    encoded = column.cells.combine_chunks().fill_null("").dictionary_encode()
    numbers = np.array([number_of(plain(text)) for text in encoded.dictionary.to_pylist()], dtype=float)
    return numbers[encoded.indices.to_numpy()]
