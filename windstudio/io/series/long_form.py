"""Tables that list several turbines, stations or heights in turn, with a column that says which."""

import re
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from windstudio.core.base.errors import InputError
from windstudio.core.base.model import Floats, Mask
from windstudio.core.data.series.dataset import Stamps
from windstudio.core.data.series.description import Channel
from windstudio.core.data.series.joining import shared_rows
from windstudio.io.files.opening import TooLargeError
from windstudio.io.series.channels import channel_of
from windstudio.io.series.headings import read_heading
from windstudio.io.tables.cells import plain
from windstudio.io.tables.table import Column
from windstudio.io.tables.workbook import MOST_CELLS

MOST_GROUPS = 500
_MOST_VALUES = 2 * MOST_CELLS

_HEIGHT = r"(measurement)?(height|hohe|altitude|level|z)(agl)?m?"
_MEMBER = r"(wind)?(turbine|wtg|wt|wea|wec|turb|stations?|stn|site|mast|device|asset|unit|location|plant)"
_NAME = re.compile(rf"{_MEMBER}(name|id|no|nr|number|code)?|{_HEIGHT}")


class Groups(NamedTuple):
    column: Column
    rows: dict[str, NDArray[np.intp]]

    def height_m(self, label: str) -> float | None:
        number = re.fullmatch(r"([0-9]{1,3}(?:\.[0-9]+)?) ?m?", label)
        return float(number[1]) if number and re.fullmatch(_HEIGHT, _letters(self.column)) else None


def find_groups(columns: list[Column], stamps: Stamps, stamped: Mask, file_name: str) -> Groups | None:
    """The column whose labels tell rows of one stamp apart. `stamps` are those of the `stamped` rows."""
    named = [column for column in columns if _NAME.fullmatch(_letters(column))]
    others = [c for c in columns if c not in named and (c.kind == "text" or _letters(c) in ("id", "name"))]
    if not named and not others:
        return None
    moments, moment_of_row = np.unique(stamps, return_inverse=True)
    repeats = len(stamps) - len(moments)
    often_repeated = repeats > 0.2 * len(stamps)
    for column in named + others if often_repeated else named:
        cells = column.cells.filter(pa.array(stamped)).cast(pa.string()).combine_chunks()
        encoded = pc.utf8_trim_whitespace(cells.fill_null("")).dictionary_encode()
        labels, codes = encoded.dictionary.to_pylist(), encoded.indices.to_numpy()
        if not repeats and (column.kind != "text" or len(labels) > MOST_GROUPS) and len(labels) > 1:
            continue
        repeats_left = len(stamps) - len(np.unique(moment_of_row * len(labels) + codes))
        is_free_text = len(labels) > 0.6 * len(stamps) and column not in named
        if repeats_left > 0.5 * repeats or is_free_text:
            continue
        if len(labels) > MOST_GROUPS:
            raise InputError(f"{file_name} lists more than {MOST_GROUPS} of '{column.name}', the most that is read.")
        return Groups(column, {label: np.flatnonzero(codes == labels.index(label)) for label in sorted(labels)})
    return None


def choose_group(groups: Groups | None, wanted: str, file_name: str) -> Groups:
    if groups is None:
        raise InputError(
            f"{file_name} has no column of turbines or stations from which to choose '{wanted}'.", "series.group"
        )
    for label, rows in groups.rows.items():
        if label.casefold() == wanted.strip().casefold():
            return Groups(groups.column, {label: rows})
    raise InputError(f"{file_name} has no rows of '{wanted}'. It has: {', '.join(groups.rows)}.", "series.group")


def pivot(
    groups: Groups, stamps: Stamps, channels: list[Channel], columns: dict[str, Floats], file_name: str
) -> tuple[Stamps, list[Channel], dict[str, Floats]]:
    """One set of channels for each group, named after it unless it is the only one."""
    shared, places = shared_rows([stamps[rows] for rows in groups.rows.values()])
    if len(shared) * len(places) * len(channels) > _MOST_VALUES:
        raise TooLargeError(file_name, f"{_MOST_VALUES:,} values; choose one turbine or station", "series.group")
    wide_channels, wide = [], {}
    for (label, rows), place in zip(groups.rows.items(), places, strict=True):
        for channel in channels:
            name = f"{label} {channel.name}".strip() if len(places) > 1 else channel.name
            wide[name] = np.full(len(shared), np.nan)
            wide[name][place] = columns[channel.name][rows]
            if channel.name.casefold() == "value":  # The labels name the quantities.
                channel = channel_of(name, read_heading(label), wide[name], False, [])
            height = groups.height_m(label) or channel.height_m
            wide_channels.append(channel.changed(name=name, height_m=height, group=label))
    return shared, wide_channels, wide


def _letters(column: Column) -> str:
    return re.sub("[^a-z0-9]", "", plain(column.name))
