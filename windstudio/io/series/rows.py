"""The rows that have a stamp, put in the order of time, and what is odd about their stamps."""

from calendar import SUNDAY
from datetime import datetime

import numpy as np

from windstudio.core.base.constants import DAY, HOUR, YEAR_SECONDS
from windstudio.core.base.errors import InputError
from windstudio.core.base.model import Floats, Mask
from windstudio.core.base.notices import Notice
from windstudio.core.data.series.dataset import Records, Stamps
from windstudio.io.series.notices import CONFLICTING_ROWS, REPEATED_ROWS, STRAY_STAMPS, SUMMER_TIME, UNREADABLE_STAMPS
from windstudio.io.tables.notices import severity_by_share
from windstudio.io.tables.table import Column, Table
from windstudio.io.tables.times.stamps import TableStamps
from windstudio.io.wording import counted, quoted

_FEWEST_TO_JUDGE = 20  # rows
_FIRST_WEEK, _SECOND_WEEK, _LAST_WEEK = range(1, 8), range(8, 15), range(25, 32)
# By month, the days on whose Sunday Europe, North America or Australia changes its clocks.
_CHANGING_DAYS = {3: (*_SECOND_WEEK, *_LAST_WEEK), 4: _FIRST_WEEK, 10: (*_FIRST_WEEK, *_LAST_WEEK), 11: _FIRST_WEEK}
_CHANGING_HOURS = (1, 2, 3)


def stamped_rows(table: Table, found: TableStamps, notices: list[Notice]) -> Mask:
    """Rows without a stamp are left out: silently if they are blank, comments or the headings again."""
    stamped = np.isfinite(found.seconds)
    if stamped.all():
        return stamped
    lost = _lost_rows(table, found.columns[0], np.flatnonzero(~stamped))
    if not stamped.any() or len(lost) > max(3, stamped.sum()):
        example = f", such as {quoted(lost[0])}" if lost else ""
        raise InputError(f"Most time stamps of {table.name} cannot be read{example}.")
    if lost:
        message = f"left out {counted(len(lost), 'row')} with no readable time stamp, such as {quoted(lost[0])}."
        notices.append(UNREADABLE_STAMPS(message, severity=severity_by_share(len(lost), len(stamped)), rows=len(lost)))
    return stamped


def _lost_rows(table: Table, stamps: Column, rows: np.ndarray) -> list[str]:
    """Of those rows that hold something, the unreadable stamp or else the first cells."""
    texts = (column.cells.take(rows).cast("string").to_pylist() for column in (stamps, *table.columns[:12]))
    lost = []
    for stamp, *cells in zip(*texts, strict=True):
        is_heading = (stamp or "").strip("# ") == stamps.name
        is_comment = (cells[0] or "").lstrip().startswith("#")
        is_blank = not "".join(filter(None, [stamp, *cells])).strip()
        if not (is_heading or is_comment or is_blank):
            lost.append(stamp or " ".join(filter(None, cells)))
    return lost


def ordered(stamps: Stamps, columns: dict[str, Floats], keep_repeats: bool, notices: list[Notice]) -> Records:
    """Ascending rows, without those that repeat an earlier one in stamp and values. Consumes `columns`."""
    if (stamps[1:] > stamps[:-1]).all():
        return Records(stamps, columns)
    rows = np.argsort(stamps, kind="stable")
    same = np.diff(stamps[rows]) == np.timedelta64(0)
    if same.any() and not keep_repeats:
        shared = np.flatnonzero(np.append(same, False) | np.append(False, same))
        copies = np.delete(shared, _first_of_each(stamps, columns, rows[shared]))
        if len(copies):
            message = f"left out rows that repeat an earlier row exactly: {len(copies):,}."
            notices.append(REPEATED_ROWS(message, rows=len(copies)))
        if differing := int(same.sum()) - len(copies):
            first = _text(stamps[rows[np.argmax(same)]])
            message = (
                f"kept rows that repeat a stamp with other values: {differing:,} (first at {first}); "
                "the first valid value is used."
            )
            notices.append(CONFLICTING_ROWS(message, rows=differing, first=first))
        rows = np.delete(rows, copies)
    return Records(stamps[rows], {name: columns.pop(name)[rows] for name in list(columns)})


def _first_of_each(stamps: Stamps, columns: dict[str, Floats], rows: np.ndarray) -> np.ndarray:
    """Where, among these rows, each distinct one first comes."""
    cells = np.column_stack([stamps[rows].astype(float), *(column[rows] for column in columns.values())])
    as_bytes = np.nan_to_num(cells, nan=np.inf).view(f"V{cells.itemsize * cells.shape[1]}")
    return np.unique(as_bytes, return_index=True)[1]


def stray_stamps(stamps: Stamps) -> Notice | None:
    """A few rows years from all the others: a logger's clock was reset, or a year was mistyped."""
    few = len(stamps) // 100 + 1
    if len(stamps) < _FEWEST_TO_JUDGE:
        return None
    margin = max(2 * (stamps[-1 - few] - stamps[few]), np.timedelta64(300 * DAY, "s"))
    strays = stamps[(stamps < stamps[few] - margin) | (stamps > stamps[-1 - few] + margin)]
    if not len(strays):
        return None
    first = _text(strays[0])
    message = f"{counted(len(strays), 'stamp')} far from all others, such as {first}."
    return STRAY_STAMPS(message, rows=len(strays), first=first)


def summer_time(stamps: Stamps, step_seconds: int) -> Notice | None:
    """Signs of summer time in ascending stamps that name no offset: an hour skipped or repeated."""
    if step_seconds > HOUR:
        return None
    gaps = np.diff(stamps).astype(np.int64)
    for found, months, sign in (
        (stamps[1:][gaps == 0], tuple(_CHANGING_DAYS), "repeats"),
        (stamps[1:][gaps == step_seconds + HOUR] - np.timedelta64(HOUR, "s"), (3,), "is missing"),
    ):
        hours, counts = np.unique(found.astype("datetime64[h]"), return_counts=True)
        if (
            len(hours) > 4 + 4 * (stamps[-1] - stamps[0]) / np.timedelta64(int(YEAR_SECONDS), "s")
            and step_seconds == HOUR
        ):
            continue  # Among many odd hours, one on that night proves nothing.
        for hour in hours[counts >= (HOUR // step_seconds if sign == "repeats" else 1)][:1000].tolist():
            if hour.month in months and _clocks_change(hour):
                return SUMMER_TIME(
                    f"the hour from {hour:%Y-%m-%d %H:%M} {sign}, as when clocks change for summer time. "
                    "The stamps are read as written, so those of summer may be an hour ahead.",
                    first=f"{hour:%Y-%m-%d %H:%M}",
                )
    return None


def _clocks_change(hour: datetime) -> bool:
    return hour.weekday() == SUNDAY and hour.day in _CHANGING_DAYS[hour.month] and hour.hour in _CHANGING_HOURS


def _text(stamp: np.datetime64) -> str:
    return str(stamp).replace("T", " ")
