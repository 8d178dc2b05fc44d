"""Columns of numbers as a CSV file."""

import codecs
import csv
import io
from collections.abc import Mapping
from pathlib import Path

import numpy as np
import pyarrow as pa
from pyarrow import csv as arrow_csv

from windstudio.core.base.monitor import Monitor
from windstudio.io.exports.spreadsheet import as_text
from windstudio.io.files.atomic import replacing

_CELLS_A_STEP = 500_000


def write_csv(path: Path, columns: Mapping[str, np.ndarray], monitor: Monitor) -> int:
    """Numbers keep every digit. NaN, and what a shorter column lacks, is an empty cell. Returns the count of rows."""
    count = max(map(len, columns.values()))
    heading = io.StringIO()
    csv.writer(heading, quoting=csv.QUOTE_ALL, lineterminator="\n").writerow(map(as_text, columns))
    step = _CELLS_A_STEP // len(columns) + 1
    options = arrow_csv.WriteOptions(include_header=False)
    with replacing(path) as file:
        file.write(codecs.BOM_UTF8 + heading.getvalue().encode())  # without the mark, Excel garbles "°"
        for start in range(0, count, step):
            monitor.progress(start / count, f"Writing {path.name}")
            length = min(step, count - start)
            parts = [_cells(column[start : start + length], length) for column in columns.values()]
            text = pa.BufferOutputStream()
            arrow_csv.write_csv(pa.table(parts, names=list(columns)), text, options)
            file.write(text.getvalue())
        monitor.check()
    return count


def _cells(values: np.ndarray, length: int) -> pa.Array:
    if values.dtype.kind == "M":
        return pa.array(values)
    values = np.pad(values.astype(float), (0, length - len(values)), constant_values=np.nan)
    return pa.array(values, mask=~np.isfinite(values))
