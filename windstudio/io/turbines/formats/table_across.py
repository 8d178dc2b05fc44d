"""windpowerlib's layout, which has a row for each turbine and a column for each speed."""

import re
from dataclasses import replace

import numpy as np
import pyarrow as pa

from windstudio.core.base.errors import InputError
from windstudio.core.models.power.rotor import BETZ_LIMIT
from windstudio.io.files.opening import stem
from windstudio.io.tables.cells import plain
from windstudio.io.tables.numbers import NumberReader
from windstudio.io.tables.table import Column, Table
from windstudio.io.turbines.formats.table_columns import POWER_WORDS

_FEWEST_SPEEDS, _MOST_OTHER_COLUMNS = 5, 5
_SPANNED = (5, 10)  # m/s, which any curve covers


def speed_headings(table: Table) -> dict[Column, float]:
    """The speed of each column that is headed by one. Empty for a table of another layout."""
    # Headings that are numbers pass for the first row.
    names = {c: c.name if table.has_header else str(c.cells[0].as_py()).strip() for c in table.columns}
    found = {c: float(name.replace(",", ".")) for c, name in names.items() if re.fullmatch(r"\d\d?([.,]\d+)?", name)}
    speeds = list(found.values())
    is_rising = len(speeds) >= max(_FEWEST_SPEEDS, len(table.columns) - _MOST_OTHER_COLUMNS) and speeds == sorted(
        speeds
    )
    return found if is_rising and speeds[0] <= _SPANNED[0] and speeds[-1] >= _SPANNED[1] else {}


def turned(table: Table, speeds: dict[Column, float]) -> tuple[str, Table]:
    """The turbine's name, and its row as a table of speeds and powers."""
    if (rows := len(table) - (not table.has_header)) != 1:
        raise InputError(f"{table.name} lists {rows:,} turbines, one to a row. Keep the headings and one row.")
    labels = [column.sample[-1] for column in table.columns if column not in speeds and column.kind == "text"]
    names = [label for label in labels if not POWER_WORDS.match(plain(label))]
    powers = [column.cells.cast("string")[-1].as_py() for column in speeds]
    columns = [Column("Wind speed", pa.chunked_array([list(speeds.values())]))]
    columns.append(Column("Power", pa.chunked_array([powers], pa.string()), "" if names else " ".join(labels)))
    if np.nanmax(NumberReader(replace(table, columns=columns))(columns[1]).values, initial=0) < BETZ_LIMIT:
        raise InputError(f"{table.name} holds power coefficients, not powers. Use the turbine's power curve.")
    return names[0] if names else stem(table.name), replace(table, columns=columns)
