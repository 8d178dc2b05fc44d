"""Headings that take several rows, brought down to one name and one note for each column."""

import re
from collections import Counter
from itertools import pairwise, zip_longest

from windstudio.io.tables.cells import cell_kind, plain
from windstudio.io.tables.units import unit_of

HEIGHT = r"[\d.]+ ?(?i:m|ft)"
NOT_A_NAME = re.compile(rf"[(\[].*[)\]]|avg|mean|std|sd|max|min|smp|wvc|tot|units?|ts|rn|[-=_*: ]*|{HEIGHT}")

Row = list[str]


def merge_headings(above: list[Row], names: Row, below: list[Row]) -> tuple[Row, Row]:
    """Names and notes, from the row of names and the rows around it. Titles between the rows are passed over."""
    asides = [row for row in below if _is_title(row) or any(map(unit_of, row))]
    parts = [row for row in below if row not in asides]
    depth = max((i for i, pair in enumerate(pairwise([names, *parts]), start=1) if _is_merged(*pair)), default=0)
    groups, units = _rows_above(above, [names, *parts[:depth]])
    rest = [*(row for row in below if row not in parts[:depth]), *units]
    notes = [" ".join(f"({cell})" for cell in cells if cell) for cells in zip_longest(*rest, fillvalue="")]
    return _told_apart(_joined([*groups, names, *parts[:depth]]), parts[depth:]), notes


def _is_merged(names: Row, parts: Row) -> bool:
    """A name that is merged over several columns is saved once, and the row below tells the columns apart."""
    pairs = list(zip_longest(names, parts, fillvalue=""))
    return any(left and left_part and part and not name for (left, left_part), (name, part) in pairwise(pairs))


def trimmed(row: Row) -> Row:
    return row[: max((i + 1 for i, cell in enumerate(row) if cell), default=0)]


def _is_title(row: Row) -> bool:
    return len(trimmed(row)) == 1 and not unit_of(row[0])


def _is_row_of_units(row: Row, names: Row) -> bool:
    """With a unit for most columns, where a merged cell would hold one for several."""
    units = sum(bool(unit_of(cell)) for cell in row)
    return len(row) >= len(trimmed(names)) and units >= 2 and 2 * units >= max(sum(map(bool, row)), len(trimmed(names)))


def _rows_above(above: list[Row], rows: list[Row]) -> tuple[list[Row], list[Row]]:
    """The rows above that are part of the names, and those that give units."""
    groups: list[Row] = []
    units: list[Row] = []
    widest = max((trimmed(row) for row in rows), key=len)
    for distance, row in enumerate(reversed(above[-5:])):
        if _is_title(row):
            continue
        if _is_row_of_units(row, widest):
            units.append([cell if unit_of(cell) else "" for cell in row])
            continue
        # Further up, a label with a value or two is a detail of the site.
        is_detail = distance and row[0] and not all(row[: len(widest)])
        if is_detail or not len(trimmed(row)) <= len(widest) <= len(row):
            break
        if not _is_group_of(row, _joined([*groups, *rows]), [*groups, *rows][0]):
            break
        groups.insert(0, row)
    return groups, units


def _is_group_of(groups: Row, names: Row, next_row: Row) -> bool:
    """Whether the names repeat, the row holds heights, or it or the next holds only parts of names."""
    named, filled = [name for name in names if name], [group for group in groups if group]
    heights = sum(bool(re.fullmatch(HEIGHT, group)) for group in filled)
    repeats = len(set(named)) < len(named) and len(filled) >= 2
    under = [name for name in next_row[groups.index(filled[0]) :] if name] if filled and not groups[0] else []
    only_parts = under and all(NOT_A_NAME.fullmatch(plain(name)) or cell_kind(name) == "number" for name in under)
    are_parts = len(groups) > 2 and all(
        re.search(r"\w", group) and NOT_A_NAME.fullmatch(plain(group)) for group in groups[1 : len(names)]
    )
    return bool(
        repeats or only_parts or are_parts or 2 * heights >= len(trimmed(names)) or (under and heights == len(filled))
    )


def _joined(rows: list[Row]) -> Row:
    """A cell spreads to the right over the cells below it, up to the next one in its own row or a higher one."""
    joined, left = [], [""] * len(rows)
    for cells in zip_longest(*rows, fillvalue=""):
        highest = next((i for i, cell in enumerate(cells) if cell), None)
        left = [""] * len(rows) if highest is None else [*left[:highest], *cells[highest:]]
        joined.append(" ".join(filter(None, left)))
    return joined


def _told_apart(names: Row, below: list[Row]) -> Row:
    """A name that repeats takes on what the rows below say of its column."""
    counts = Counter(names)
    return [
        " ".join([name, *(row[i] for row in below if i < len(row) and row[i])]) if name and counts[name] > 1 else name
        for i, name in enumerate(names)
    ]
