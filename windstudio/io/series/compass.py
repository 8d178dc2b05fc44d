"""Directions written as points of the compass, in the letters of several languages."""

from collections import Counter

import numpy as np

from windstudio.io.tables.cells import plain
from windstudio.io.tables.numbers import Numbers
from windstudio.io.tables.table import Column

COMPASS = ("n", "nne", "ne", "ene", "e", "ese", "se", "sse", "s", "ssw", "sw", "wsw", "w", "wnw", "nw", "nnw")

POINT_DEG = 360 / len(COMPASS)
# North, east, south and west. "O" is east in German and west in Spanish, so the whole column decides.
_LANGUAGES = (
    "nesw",
    "nosw",
    "neso",
    "nlso",
    "nozw",
    "nøsv",
    "nosv",
    "kdgb",
    "свюз",
    "北東南西",
    "北东南西",
    "북동남서",
)
# Sorted, since Chinese names the east before the north.
_DEGREES = {"".join(sorted(point)): POINT_DEG * i for i, point in enumerate(COMPASS)}


def read_compass(column: Column) -> Numbers | None:
    """Degrees from north, in the language that reads most cells. None if the column holds no such points."""
    cells = column.cells.fill_null("").to_pylist()
    counts = Counter(cells)
    readings = [{cell: _degrees(cell, letters) for cell in counts} for letters in _LANGUAGES]
    best = max(readings, key=lambda reading: sum(counts[cell] for cell in counts if reading[cell] >= 0))
    values = np.array([best[cell] for cell in cells])
    read = int(np.isfinite(values).sum())
    if read <= sum(count for cell, count in counts.items() if cell.strip()[:1].isdigit()):
        return None
    return Numbers(values, sum(count for cell, count in counts.items() if cell.strip()) - read)


def _degrees(cell: str, letters: str) -> float:
    english = dict(zip(letters, "nesw", strict=True))
    return _DEGREES.get("".join(sorted(english.get(letter, "?") for letter in plain(cell[:20]))), np.nan)
