"""Dates and times in their many spellings, read as seconds since 1970 (NaN where there is none)."""

import re
from contextlib import suppress
from typing import Literal, NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from windstudio.core.model import Floats
from windstudio.core.series.dataset import DAY, HOUR
from windstudio.io.tables.cells import DAY_ZERO, MONTHS, RESPELLINGS, TIME, ZONES, plain

DateOrder = Literal["day-first", "month-first", "year-first"]
Midnights = dict[DateOrder | None, Floats]

FIRST_YEAR, LAST_YEAR = 1800, 2200
_LAST_SHORT_YEAR = 49
# What each count of days reads at the start of 1970.
_SPREADSHEET, _MODIFIED_JULIAN, _MATLAB, _JULIAN = 25569, 40587, 719529, 2440587.5
_NO_DATE = (np.nan,) * 3
_CLOCK = re.compile(
    r"(\d\d?)(?:[:.h]?(\d\d)(?:[:.]?(\d\d(?:[.,]\d+)?))?)?\s*(?:([ap])\.?m\.?|uhr)?"
    r"\s*([a-z]*)\s*(?:([+-])(\d\d?):?(\d\d)?)?"
)
_WITH_COLON = rf"^(?P<before>.*?)(?P<time>{TIME})(?P<after>.*)$"
_WITHOUT_COLON = (
    r"^(?P<before>\d{8}|\d+[-/.]\w+[-/.]\d+)[t_ :-]+(?P<time>\d\d?[.h]\d\d(?:\.\d\d)?|\d{2,6}z?)(?P<after>)$"
)


class Times(NamedTuple):
    seconds: Floats
    """Since midnight."""
    offsets: Floats
    """Seconds ahead of UTC; NaN where not given."""


class Dates(NamedTuple):
    """The midnights of a column under each order that its spelling allows; None if it allows only one."""

    midnights: Midnights
    times: Times | None = None


def midnights(year: Floats, month: Floats, day: Floats) -> Floats:
    year = np.where(year < 100, year + np.where(year > _LAST_SHORT_YEAR, 1900, 2000), year)
    valid = (year >= FIRST_YEAR) & (year <= LAST_YEAR) & (month >= 1) & (month <= 12) & (day >= 1)
    year, month, day = np.where(valid, year, 1970), np.where(valid, month, 1), np.clip(day, 0, 32)
    months = ((year - 1970) * 12 + month - 1).astype(np.int64).astype("datetime64[M]")
    first, following = (m.astype("datetime64[D]").astype(np.int64) for m in (months, months + 1))
    return np.where(valid & (day <= following - first), (first + day - 1) * DAY, np.nan)


def day_of_year(year: Floats, day: Floats) -> Floats:
    one = np.ones_like(year)
    return midnights(year, one, one) + np.where((day >= 1) & (day < 367), day - 1, np.nan) * DAY


def time_of_day(hour: Floats, minute: Floats | float = 0, second: Floats | float = 0) -> Floats:
    seconds = hour * HOUR + minute * 60 + second
    return np.where((seconds >= 0) & (seconds < DAY + HOUR) & (minute <= 60) & (second <= 60), seconds, np.nan)


def from_digits(values: Floats, digits: int) -> Floats:
    """YYYYMMDD, followed by as much of HHMMSS as `digits` says."""
    full = np.where(np.abs(values) < 1e14, values, np.nan) * 10.0 ** (14 - digits)
    year, month, day, hour, minute, second = (full // 10**p % (100 if p < 10 else 1e9) for p in range(10, -1, -2))
    return midnights(np.where(year < 100, np.nan, year), month, day) + time_of_day(hour, minute, second)


def from_numbers(values: Floats, name: str = "") -> tuple[Floats, bool] | None:
    """Compact digits, Unix time or a count of days, told apart by size; and whether they are UTC.

    Only the column's `name` tells modified Julian days from a spreadsheet's.
    """
    known = values[np.isfinite(values)]
    typical = float(np.median(known.clip(-1e30, 1e30))) if len(known) else 0.0
    digits = len(f"{typical:.0f}")
    if digits in (8, 10, 12, 14):
        seconds = from_digits(values, digits)
        if np.isfinite(seconds).sum() >= 0.95 * len(known):
            return seconds, False
    # YYMMDDHHMM has the size of Unix time, of which hardly a day of stamps spells dates throughout.
    if 1e7 < typical < 1e10 and len(known) >= 24 and np.ptp(known) >= 100:
        seconds = from_digits(values + np.where(values // 1e8 > _LAST_SHORT_YEAR, 19e10, 20e10), 12)
        if np.isfinite(seconds).sum() == len(known):
            return seconds, False
    for per_second in (1, 1e3, 1e6, 1e9):
        if 1e8 < typical / per_second < 4e9:
            return _within_years(values / per_second), True
    for in_1970 in (_MODIFIED_JULIAN if re.search("mjd|modified", name) else _SPREADSHEET, _MATLAB, _JULIAN):
        if not -15_000 < typical - in_1970 < 55_000:
            continue
        seconds = (np.clip(values, -1e7, 1e7) - in_1970) * DAY
        return _within_years(to_minutes(seconds)), False
    return None


def to_minutes(seconds: Floats) -> Floats:
    """Days saved with four decimals miss their minute by up to 4.3 s."""
    minutes = np.round(seconds / 60) * 60
    return seconds if (np.abs(seconds - minutes) >= 4.5).any() else minutes


def from_day_digits(values: Floats) -> Dates | None:
    """Days as YYYYDDD, or as six or eight digits in an order that is yet to be decided."""
    known = values[np.isfinite(values)]
    if not len(known) or (known % 1).any() or known.min() < 100 or known.max() >= 1e8:
        return None
    found: Midnights = {None: day_of_year(values // 1000, values % 1000)}
    if not FIRST_YEAR <= known.min() // 1000 <= known.max() // 1000 <= LAST_YEAR:
        size = 100 if known.max() < 1e6 else 10_000
        a, b, c = values // size // 100, values // size % 100, values % size
        found = {"day-first": midnights(c, b, a), "month-first": midnights(c, a, b), "year-first": midnights(a, b, c)}
    return Dates(found) if any(np.isfinite(seconds).sum() == len(known) for seconds in found.values()) else None


def read_dates(cells: pa.ChunkedArray, notes: list[str] | None = None) -> Dates:
    """With `notes`, the cells are a series' stamps, whose order shows dates that a spreadsheet has swapped."""
    with suppress(pa.ArrowInvalid):
        cells[:20].cast(pa.timestamp("s"))
        stamps = cells.cast(pa.timestamp("s")).cast(pa.int64()).to_numpy()
        return Dates({None: _within_years(stamps.astype(float))})
    date_texts, time_texts = _separate(cells.combine_chunks().fill_null(""))
    encoded = date_texts.dictionary_encode()
    texts = encoded.dictionary.to_pylist()
    parts = np.array([_date_parts(text) for text in texts]).reshape(-1, 3, 3)
    if notes is not None and _mend_half_converted(texts, parts):
        notes.append("day and month are swapped back in the dates that a spreadsheet took the wrong way round")
    rows = encoded.indices.to_numpy()
    day_first, month_first, year_first = (midnights(*parts[:, i].T) for i in range(3))
    times = None if time_texts is None else read_times(time_texts)
    if np.array_equal(parts[:, 0], parts[:, 1], equal_nan=True) and np.array_equal(day_first, year_first, True):
        return Dates({None: day_first[rows]}, times)
    return Dates(
        {"day-first": day_first[rows], "month-first": month_first[rows], "year-first": year_first[rows]},
        times,
    )


def read_times(cells: pa.Array) -> Times:
    """A blank is midnight, as spreadsheets write it."""
    encoded = cells.fill_null("").dictionary_encode()
    parts = np.array([_time_parts(text) for text in _plain_times(encoded.dictionary).to_pylist()]).reshape(-1, 4)
    rows = encoded.indices.to_numpy()
    return Times(time_of_day(*parts.T[:3])[rows], parts[:, 3][rows])


def _within_years(seconds: Floats) -> Floats:
    year = 1970 + seconds / (365.25 * DAY)
    return np.where((year >= FIRST_YEAR) & (year <= LAST_YEAR), seconds, np.nan)


def _separate(cells: pa.Array) -> tuple[pa.Array, pa.Array | None]:
    """Dates apart from times. Each has few distinct values, which are then read one by one."""
    colon = pc.min_max(pc.find_substring(cells, ":")).as_py()
    if colon["min"] == colon["max"] == len("31/12/2024 23") and pc.all(pc.string_is_ascii(cells)).as_py():
        gaps = pc.utf8_slice_codeunits(cells, 10, 11).unique().to_pylist()
        if set(gaps) <= {" ", "T"} and re.fullmatch(r"\d[^ ]{9}.\d\d:\S*(?: \w+)?", cells[0].as_py()):
            return pc.utf8_slice_codeunits(cells, 0, 10), pc.utf8_slice_codeunits(cells, 11, 99)
    cells = pc.utf8_trim_whitespace(pc.utf8_normalize(_plain_times(cells), "NFKC"))
    has_colons = pc.any(pc.match_substring_regex(cells, r"\D\d\d?:\d\d|^\d\d?:")).as_py()
    parts = pc.extract_regex(cells, _WITH_COLON if has_colons else _WITHOUT_COLON)
    if parts.null_count == len(parts):
        return cells, None
    before, time, after = parts.flatten()
    return pc.coalesce(pc.binary_join_element_wise(before, after, " "), cells), time


def _plain_times(cells: pa.Array) -> pa.Array:
    cells = pc.utf8_lower(cells)
    if pc.any(pc.match_substring_regex(cells, "|".join(pattern for pattern, _ in RESPELLINGS))).as_py():
        for pattern, plainly in RESPELLINGS:
            cells = pc.replace_substring_regex(cells, pattern, plainly)
    return cells


def _mend_half_converted(texts: list[str], parts: Floats) -> bool:
    """Swaps day and month back in the dates that a spreadsheet of another locale took the wrong way round.

    It converts those whose day could be a month, which arrive here as ISO dates, and leaves the others as text.
    """
    is_iso = np.array([bool(re.match(r"\d{4}-", text)) for text in texts])
    as_read = np.fmax(midnights(*parts[:, 0].T), midnights(*parts[:, 1].T))
    is_left = ~is_iso & np.isfinite(as_read)
    if not (is_iso.any() and is_left.any()) or (parts[is_left, 0, 1:].max(axis=1) <= 12).any():
        return False
    swapped = np.where(is_iso, midnights(*parts[:, 0, [0, 2, 1]].T), as_read)
    dated = np.isfinite(as_read)
    # The dates are in the order of the file. A day above 12 makes the swapped length NaN.
    if not np.abs(np.diff(swapped[dated])).sum() < np.abs(np.diff(as_read[dated])).sum():
        return False
    parts[is_iso] = parts[is_iso][:, :, [0, 2, 1]]
    return True


def month_named(word: str) -> int | None:
    return MONTHS.get(word[:4]) or MONTHS.get(word[:3])


def _date_parts(text: str) -> tuple[tuple[float, float, float], ...]:
    """Year, month and day, if the date is day-first, if month-first and if year-first."""
    text = plain(text[:60])
    numbers = re.findall(r"[0-9]+", text)
    if len(numbers) == 1 and len(digits := numbers[0]) == 8:
        numbers = [digits[:4], digits[4:6], digits[6:]]
    elif re.fullmatch(r"\d{4}-\d\d", text):
        numbers.append("1")
    values = [float(number) for number in numbers]
    names = [month_named(word) for word in re.findall("[a-z]{3,}", text)]
    if len(values) == 2 and (month := next(filter(None, reversed(names)), None)):
        first, last = values
        return ((first, month, last) if len(numbers[0]) == 4 else (last, month, first),) * 3
    if len(values) != 3:
        return (_NO_DATE,) * 3
    a, b, c = values
    if len(numbers[0]) == 4:
        return ((a, b, c),) * 3
    if len(numbers[2]) not in (2, 4):
        return (_NO_DATE,) * 3
    return (c, b, a), (c, a, b), (a, b, c) if len(numbers[2]) == 2 else _NO_DATE


def _time_parts(text: str) -> tuple[float, float, float, float]:
    match = _CLOCK.fullmatch(re.sub(DAY_ZERO, "", plain(text)) or "0")
    if not match:
        return (np.nan,) * 4
    hour, minute, second, half, zone, sign, zone_hours, zone_minutes = match.groups()
    offset = ZONES.get(zone, np.nan) * HOUR
    if sign:
        offset = int(f"{sign}1") * (int(zone_hours) * HOUR + int(zone_minutes or 0) * 60)
    hours = int(hour) % 12 + 12 * (half == "p") if half else int(hour)
    if abs(offset) > 14 * HOUR:
        return (np.nan,) * 4
    return hours, int(minute or 0), float((second or "0").replace(",", ".")), offset
