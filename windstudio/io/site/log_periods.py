"""The starts and ends of a cleaning log, on the clock of the series that it cleans."""

import numpy as np
import pyarrow as pa

from windstudio.core.base.constants import DAY, HOUR
from windstudio.core.base.errors import InputError
from windstudio.core.base.model import Floats
from windstudio.core.data.series.dataset import Dataset
from windstudio.io.tables.cells import MISSING_WORDS, plain
from windstudio.io.tables.numbers import NumberReader
from windstudio.io.tables.table import Column, Table
from windstudio.io.tables.times.date_numbers import from_numbers
from windstudio.io.tables.times.date_texts import read_dates
from windstudio.io.tables.times.dates import Midnights
from windstudio.io.wording import quoted

_OPEN = {"", "nat", "open", "ongoing", "present", "now", "current", "tbd", "offen", "end", "start", *MISSING_WORDS}


def read_periods(
    start_texts: list[str], end_texts: list[str], table: Table, within: Dataset | None
) -> tuple[Floats, Floats]:
    """Seconds since 1970, NaN where a period is open."""
    moments = start_texts + end_texts
    starts, ends = _decide(_readings(moments, table, within), moments, within, table.name).reshape(2, -1)
    return starts, _inclusive(starts, ends)


def _readings(moments: list[str], table: Table, within: Dataset | None) -> Midnights:
    column = Column("Start", pa.chunked_array([[None if plain(m) in _OPEN else m for m in moments]], pa.string()))
    if column.kind == "number":
        read = from_numbers(NumberReader(Table(table.name, table.format, [column]))(column).values)
        return {None: read[0] if read else np.full(len(moments), np.nan)}
    midnights, times = read_dates(column.cells)
    seconds = times.seconds if times else np.zeros(len(moments))
    if times and within and (hours := within.description.clock.utc_offset_hours) is not None:
        seconds = seconds + np.nan_to_num(hours * HOUR - times.offsets)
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


def _inclusive(starts: Floats, ends: Floats) -> Floats:
    """A period that ends as it starts means that day or that record. In a log of days, all then include their last."""
    is_empty = starts == ends
    if is_empty.any() and not (np.append(starts, ends) % DAY > 0).any():
        return ends + DAY
    return ends + is_empty * np.where(ends % DAY == 0, DAY, 1)
