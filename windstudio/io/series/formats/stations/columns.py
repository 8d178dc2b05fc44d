"""What the station formats share: fixed names for their columns, and codes among their directions."""

import re
from collections.abc import Mapping
from dataclasses import replace

import numpy as np
import pyarrow as pa

from windstudio.core.base.errors import InputError
from windstudio.core.base.model import Floats
from windstudio.core.data.series.description import Channel
from windstudio.core.data.series.units import Quantity
from windstudio.io.files.opening import File
from windstudio.io.tables.numbers import NumberReader
from windstudio.io.tables.table import Column, Table

Meanings = Mapping[str, tuple[Quantity, str]]
"""The quantity and unit of each column that a format defines."""
_LONGEST_LEGEND = 1 << 16  # bytes


def _key(name: str) -> str:
    return re.sub("[ _.-]", "", name.casefold())


def legend(file: File) -> str:
    """The top of the file, far enough to hold the column names."""
    return file.text[:_LONGEST_LEGEND].decode(errors="ignore")


def header_line(file: File, header: re.Pattern[str]) -> int:
    """The line of the column names, below a legend of any length."""
    text = legend(file)
    if match := header.search(text):
        return text.count("\n", 0, match.start())
    raise InputError(f"{file.name} has a station's legend, but no column names below it.")


def channels_of(table: Table, meanings: Meanings, without: tuple[str, ...] = ()) -> dict[str, Channel | None]:
    """Nothing is guessed from a name: in these archives RH may be rain, and MWD is a direction of waves."""
    known = {_key(name): meaning for name, meaning in meanings.items()}
    channels: dict[str, Channel | None] = {}
    for column in table.columns:
        name = _key(column.name)
        quantity, unit = known.get(name, (Quantity.OTHER, ""))
        is_left_out = name.split("(")[0] in without or (name not in known and column.kind != "number")
        channels[column.name] = None if is_left_out else Channel.of_format(column.name, quantity, unit)
    return channels


def column_named(table: Table, *names: str) -> Column | None:
    wanted = [_key(name) for name in names]
    return next((column for column in table.columns if _key(column.name) in wanted), None)


def numbers_in(table: Table, *names: str) -> Floats:
    """The first of these columns; all NaN if the table has none."""
    column = column_named(table, *names)
    return NumberReader(table)(column).values if column else np.full(len(table), np.nan)


def without_calm_directions(table: Table, *names: str) -> Table:
    """Where north is 360, a direction of 0 is a calm, and 990 or 999 a variable wind."""
    if not (column := column_named(table, *names)):
        return table
    values = numbers_in(table, *names)
    cells = pa.chunked_array([pa.array(values, mask=~((values > 0) & (values <= 360)))])
    return replace(table, columns=[replace(c, cells=cells) if c is column else c for c in table.columns])
