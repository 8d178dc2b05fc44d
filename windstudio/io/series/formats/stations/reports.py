"""Weather reports that come at irregular times, as NOAA archives them."""

from dataclasses import replace

import numpy as np
import pyarrow.compute as pc

from windstudio.core.base.constants import HOUR
from windstudio.core.base.errors import InputError
from windstudio.core.data.series.averaging import LEAST_COVERAGE
from windstudio.core.data.series.dataset import Dataset, Records
from windstudio.core.data.series.description import Position
from windstudio.io.plausible import (
    ELEVATIONS_M,
    LATITUDES,
)
from windstudio.io.series.formats.stations.columns import column_named, numbers_in
from windstudio.io.series.general import Reading
from windstudio.io.series.notices import REPORTS_MOVED
from windstudio.io.tables.table import Table

_USUALLY = 0.8  # the share of hours that a regular step covers


def one_station(table: Table, wanted: str | None) -> Table:
    """An order of several stations comes as one file, and their reports must not mix."""
    if not (column := column_named(table, "STATION")):
        return table
    labels = column.cells.cast("string")
    # A footer or a damaged line is no station.
    found = [c["values"] for c in pc.value_counts(labels.drop_null()).to_pylist() if c["counts"] > 1]
    stations = [label for label in found if label.casefold() != "station"]
    if wanted is None and len(stations) < 2:
        return table
    chosen = next((label for label in stations if label.casefold() == (wanted or "").strip().casefold()), None)
    if chosen is None:
        raise InputError(f"Choose one of the stations of {table.name}: {', '.join(stations[:20])}.", "series.group")
    return table.only_rows(pc.equal(labels, chosen))


def station_position(table: Table, degrees_per_unit: float = 1) -> Position:
    """The median, because each kind of report gives a slightly different position."""
    found = {}
    for field, name, scale, least, most in (
        ("latitude", "LATITUDE", degrees_per_unit, *LATITUDES),
        ("longitude", "LONGITUDE", degrees_per_unit, -180, 180),
        ("elevation_m", "ELEVATION", 1, *ELEVATIONS_M),
    ):
        values = numbers_in(table, name) * scale
        if len(possible := values[(values >= least) & (values <= most)]):
            found[field] = round(float(np.median(possible)), 5)
    return Position(**found)


def with_usable_step(reading: Reading, file_name: str) -> Reading:
    """Reports at 00:52 and 01:00 seem to have a step of 8 minutes, by which no hour is ever covered.

    Such reports move to their nearest hour. All are kept, the nearest first, which is the one that is used.
    """
    records, description = reading.dataset.records, reading.dataset.description
    seconds, step = records.stamps.astype(np.int64), records.step_seconds
    _, counts = np.unique(np.unique(seconds) // HOUR, return_counts=True)
    if step % HOUR == 0 or (HOUR % step == 0 and np.mean(counts * step >= LEAST_COVERAGE * HOUR) >= _USUALLY):
        return reading
    hours = (seconds + HOUR // 2) // HOUR * HOUR
    rows = np.lexsort((np.abs(seconds - hours), hours))
    moved = Records(hours[rows].astype("datetime64[s]"), {name: c[rows] for name, c in records.columns.items()})
    notice = REPORTS_MOVED("the reports have no regular step, so each is stamped with its nearest whole hour.")
    notices = (*description.notices, notice.about(file_name))
    return replace(reading, dataset=Dataset(moved, description.changed(notices=notices)))
