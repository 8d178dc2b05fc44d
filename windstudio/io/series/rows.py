"""Putting rows in the order of time, and saying what is odd about their stamps."""

from datetime import datetime

import numpy as np

from windstudio.core.model import Floats
from windstudio.core.series.dataset import DAY, HOUR, Records, Stamps
from windstudio.io.wording import counted


def ordered(stamps: Stamps, columns: dict[str, Floats], keep_repeats: bool, warnings: list[str]) -> Records:
    """Ascending rows, without those that repeat an earlier one in stamp and values. Consumes `columns`."""
    if (stamps[1:] > stamps[:-1]).all():
        return Records(stamps, columns)
    rows = np.argsort(stamps, kind="stable")
    same = np.diff(stamps[rows]) == np.timedelta64(0)
    if same.any() and not keep_repeats:
        shared = np.flatnonzero(np.append(same, False) | np.append(False, same))
        cells = np.column_stack([stamps[rows[shared]].astype(float), *(c[rows[shared]] for c in columns.values())])
        _, firsts = np.unique(np.nan_to_num(cells, nan=np.inf).view(f"V{8 * cells.shape[1]}"), return_index=True)
        copies = np.delete(shared, firsts)
        if len(copies):
            warnings.append(f"left out rows that repeat an earlier row exactly: {len(copies):,}")
        if differing := int(same.sum()) - len(copies):
            warnings.append(
                f"kept rows that repeat a stamp with other values: {differing:,} (first at "
                f"{_text(stamps[rows[np.argmax(same)]])}); the first valid value is used"
            )
        rows = np.delete(rows, copies)
    return Records(stamps[rows], {name: columns.pop(name)[rows] for name in list(columns)})


def stray_stamps(stamps: Stamps) -> str | None:
    """A few rows years from all the others: a logger's clock was reset, or a year was mistyped."""
    few = len(stamps) // 100 + 1
    if len(stamps) < 20:
        return None
    margin = max(2 * (stamps[-1 - few] - stamps[few]), np.timedelta64(300 * DAY, "s"))
    strays = stamps[(stamps < stamps[few] - margin) | (stamps > stamps[-1 - few] + margin)]
    return f"{counted(len(strays), 'stamp')} far from all others, such as {_text(strays[0])}" if len(strays) else None


def summer_time(stamps: Stamps, step_seconds: int) -> str | None:
    """Signs of summer time in ascending stamps that name no offset: an hour skipped or repeated."""
    if step_seconds > HOUR:
        return None
    gaps = np.diff(stamps).astype(np.int64)
    for found, months, sign in (
        (stamps[1:][gaps == 0], (3, 4, 10, 11), "repeats"),
        (stamps[1:][gaps == step_seconds + HOUR] - np.timedelta64(HOUR, "s"), (3,), "is missing"),
    ):
        hours, counts = np.unique(found.astype("datetime64[h]"), return_counts=True)
        if len(hours) > 4 + 4 * (stamps[-1] - stamps[0]) / np.timedelta64(365 * DAY, "s") and step_seconds == HOUR:
            continue  # Among many odd hours, one on that night proves nothing.
        for hour in hours[counts >= (HOUR // step_seconds if sign == "repeats" else 1)][:1000].tolist():
            if hour.month in months and _clocks_change(hour):
                return (
                    f"the hour from {hour:%Y-%m-%d %H:%M} {sign}, as when clocks change for summer time. "
                    "The stamps are read as written, so those of summer may be an hour ahead"
                )
    return None


def _clocks_change(hour: datetime) -> bool:
    """The nights on which Europe, North America and Australia change."""
    days = {3: (*range(8, 15), *range(25, 32)), 10: (*range(1, 8), *range(25, 32))}.get(hour.month, range(1, 8))
    return hour.weekday() == 6 and hour.day in days and 1 <= hour.hour <= 3


def _text(stamp: np.datetime64) -> str:
    return str(stamp).replace("T", " ")
