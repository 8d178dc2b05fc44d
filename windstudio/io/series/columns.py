"""A table's columns of numbers, read as channels, with a count of the cells that are in doubt."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from windstudio.core.base.errors import InputError
from windstudio.core.base.model import Floats, Mask
from windstudio.core.base.monitor import Monitor
from windstudio.core.base.notices import Notice, NoticeKind, Severity
from windstudio.core.base.wording import counted
from windstudio.core.data.series.dataset import Stamps
from windstudio.core.data.series.description import Channel
from windstudio.core.data.series.notices import NOT_A_DIRECTION
from windstudio.core.data.series.units import UNITS, Quantity
from windstudio.io.series.channels import channel_of_sample
from windstudio.io.series.checks import check_all
from windstudio.io.series.checks.review import Review
from windstudio.io.series.checks.samples import Sample
from windstudio.io.series.compass import read_compass
from windstudio.io.series.headings import Heading
from windstudio.io.series.missing import POSSIBLE, find_codes
from windstudio.io.series.notices import IMPOSSIBLE_SPEEDS, MISSING_CODES, UNREADABLE_CELLS
from windstudio.io.tables.cells import MISSING_WORDS
from windstudio.io.tables.notices import FEW, severity_by_share
from windstudio.io.tables.numbers import NumberReader
from windstudio.io.tables.table import Column, Table
from windstudio.io.wording import first_names

_MOST_LISTED = 6


class ChannelReader:
    """`told` and `missing_codes` are what a named format knows. What the user should hear is added to `notices`."""

    def __init__(
        self,
        table: Table,
        numbers: NumberReader,
        told: Mapping[str, Channel | None],
        missing_codes: Sequence[float],
        notices: list[Notice],
    ) -> None:
        self._table, self._file_name, self._numbers, self._notices = table, table.name, numbers, notices
        self._told, self._missing_codes = told, missing_codes
        self._unreadable: Counter[str] = Counter()
        self._most_garbled = 0  # cells of any one speed
        self._coded: Counter[str] = Counter()
        self._impossible: Counter[str] = Counter()

    def read(
        self,
        candidates: list[Column],
        headings: Mapping[str, Heading],
        rows: Mask,
        monitor: Monitor,
        stamps: Stamps,
        elevation_m: float | None = None,
    ) -> tuple[list[Channel], dict[str, Floats]]:
        """The channels among these columns, and their values in these rows, whose `stamps` they are."""
        paired = {"u", "v"} <= {heading.axis for heading in headings.values()}
        kept = None if rows.all() else rows
        headed: list[tuple[Column, Channel]] = []
        columns: dict[str, Floats] = {}
        samples: dict[str, Sample] = {}
        notices: list[Notice] = []
        for done, column in enumerate(candidates):
            monitor.progress(done / len(candidates), f"Reading {self._file_name}")
            if found := self._measurements(column, headings[column.name], kept):
                heading, values = found
                if self._missing_codes:
                    values = self._without(column.name, np.isin(values, self._missing_codes), values)
                if not (channel := self._told.get(column.name)):
                    samples[column.name] = Sample(values)
                    channel = channel_of_sample(column.name, heading, samples[column.name], paired, notices)
                headed.append((column, channel))
                columns[channel.name] = values
        told = {channel.name for column, channel in headed if column.name in self._told}
        review = Review(self._table, (c for _, c in headed), columns, stamps, told, notices, elevation_m)
        review.samples |= samples
        check_all(review)
        self._notices += review.notices
        # Only now is it known what a code is: 99 is one in tens of degrees.
        channels = [review.channels[channel.name] for _, channel in headed]
        for (column, _), channel in zip(headed, channels, strict=True):
            columns[channel.name] = self._screened(column, channel, review.columns[channel.name])
        if not any(np.isfinite(values).any() for values in columns.values()):
            raise InputError(f"{self._file_name} has time stamps, but no column of numbers, and so no wind speed.")
        total = int(rows.sum())
        garbled = severity_by_share(self._most_garbled, total)
        impossible = severity_by_share(max(self._impossible.values(), default=0), total)
        self._note(UNREADABLE_CELLS, "took {} holding no number as missing", self._unreadable, garbled)
        self._note(MISSING_CODES, "took {} holding a missing-value code as missing", self._coded)
        self._note(IMPOSSIBLE_SPEEDS, "kept {} holding an impossible wind speed", self._impossible, impossible)
        return channels, columns

    def _measurements(self, column: Column, heading: Heading, rows: Mask | None) -> tuple[Heading, Floats] | None:
        """None for a column that holds none."""
        is_known = heading.quantity is not Quantity.OTHER or column.name in self._told
        if column.kind in ("date", "time") or (column.kind == "text" and not is_known):
            return None
        if rows is not None:
            column = replace(column, cells=column.cells.filter(rows))
        # A direction may stand under the speed's merged heading.
        is_told_direction = (told := self._told.get(column.name)) is not None and told.quantity is Quantity.DIRECTION
        is_of_wind = is_told_direction or heading.quantity in (Quantity.DIRECTION, Quantity.SPEED)
        points = read_compass(column) if is_of_wind and column.kind == "text" else None
        if points:
            heading = replace(heading, quantity=Quantity.DIRECTION, unit="°", unit_basis="inferred", letter="")
        values, unreadable = points or self._numbers(column)
        if _is_row_number(column, values) or (not is_known and np.isnan(values).all()):
            return None
        is_in_words = column.kind == "text" and len(set(column.sample)) > 1 and np.isnan(values).all()
        if is_in_words and heading.quantity is Quantity.DIRECTION and column.name not in self._told:
            words = first_names([word[:20] for word in dict.fromkeys(column.sample)])
            message = f"{column.name} is left out, as its words are no known points of the compass ({words})."
            self._notices.append(NOT_A_DIRECTION(message, advice="Write them in degrees.", channel=column.name))
            return None
        self._unreadable[column.name] = unreadable
        return heading, values

    def _without(self, name: str, codes: Mask | None, values: Floats) -> Floats:
        if codes is None:
            return values
        self._coded[name] += int(np.isfinite(values[codes]).sum())
        return np.where(codes, np.nan, values)

    def _screened(self, column: Column, channel: Channel, values: Floats) -> Floats:
        """Without the codes for a missing value. Impossible speeds are only counted."""
        name = column.name
        values = self._without(name, find_codes(values, channel), values)
        if channel.quantity is Quantity.SPEED:
            if self._unreadable[name] > FEW * len(values):
                self._most_garbled = max(self._most_garbled, self._unreadable[name] - _marked_missing(column))
            highest = POSSIBLE[Quantity.SPEED][1] / UNITS[Quantity.SPEED][channel.unit].scale
            self._impossible[name] = int(np.count_nonzero((values < 0) | (values > highest)))
        return values

    def _note(self, kind: NoticeKind, text: str, counts: Counter[str], severity: Severity | None = None) -> None:
        listed = [f"{name} {count:,}" for name, count in counts.items() if count]
        if not listed:
            return
        shown = ", ".join(listed[:_MOST_LISTED])
        if len(listed) > _MOST_LISTED:
            shown += f" and {counted(len(listed) - _MOST_LISTED, 'more column')}"
        message = f"{text.format(counted(counts.total(), 'cell'))} ({shown})."
        self._notices.append(kind(message, severity=severity, cells=counts.total(), columns=len(listed)))


def _marked_missing(column: Column) -> int:
    """How many cells say that they have no value, as a logger's NAN does. Unlike other text, they hide no number."""
    words = pc.utf8_lower(pc.utf8_trim_whitespace(column.cells.cast(pa.string())))
    return int(pc.sum(pc.is_in(words, pa.array(sorted(MISSING_WORDS)))).as_py() or 0)


def _is_row_number(column: Column, values: Floats) -> bool:
    """The index that data frames are saved with."""
    is_unnamed = re.fullmatch(r"Column 1|Unnamed: 0|__index_level_0__", column.name)
    return bool(is_unnamed) and bool((np.diff(values) > 0).all() and not (values % 1).any())
