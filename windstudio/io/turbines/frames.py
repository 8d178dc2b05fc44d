"""A power curve from a pandas frame, whose columns are recognised as those of a file are."""

from __future__ import annotations

from windstudio.core.base.errors import InputError
from windstudio.core.data.turbine import Turbine
from windstudio.io.files.sources import source_of
from windstudio.io.lazy_pandas import pd
from windstudio.io.series.frames import as_csv, cells_of, columns_of, frame_name
from windstudio.io.tables.reading import read_table
from windstudio.io.turbines.formats.table_file import turbine_from_table


def turbine_from_frame(data: pd.DataFrame | pd.Series) -> Turbine:
    """The speeds are a column, or the index. An index that only counts the rows is never taken for them."""
    name, index, columns = frame_name(data, "turbine frame"), data.index, columns_of(data, "Power")
    counts_rows = index.dtype.kind in "iu" and (len(columns) > 1 or index.equals(pd.RangeIndex(len(index))))
    if index.name is not None or not counts_rows:
        columns.insert(0, cells_of("Wind speed" if index.name is None else index.name, index.to_flat_index()))
    if data.empty or len(columns) < 2:
        raise InputError(f"{name} needs wind speeds and powers: two columns, or one whose index is named 'wind speed'.")
    file = as_csv(name, columns)
    return turbine_from_table(read_table(file)).changed(file=source_of(file))
