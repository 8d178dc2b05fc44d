"""Where the table lies in a text: its separator, its headings and its first row."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice, pairwise, zip_longest

from windstudio.core.errors import InputError
from windstudio.io.tables.cells import CellKind, cell_kind, plain
from windstudio.io.tables.separators import LONGEST_LINE, SPACES, SPACES_OUTSIDE_STAMPS, find_separator, split
from windstudio.io.tables.units import unit_of

MOST_COLUMNS = 2000
MOST_TITLE_LINES = 5000
_SAMPLE_LINES = 12
_DECIMAL_POINT = re.compile(r"-?(?![1-9]\d{0,2}\.\d{3}$)\d+\.\d+")
_DATED = re.compile(r'"?\d{1,4}[-/.]\d\d?[-/.]\d')
_HEIGHT = r"[\d.]+ ?(?i:m|ft)"
_NOT_A_NAME = re.compile(rf"[(\[].*[)\]]|avg|mean|std|sd|max|min|smp|wvc|tot|units?|ts|rn|[-=_*: ]*|{_HEIGHT}")


@dataclass(frozen=True)
class Layout:
    separator: str
    names: list[str]
    """Empty strings where a column has no heading."""
    notes: list[str]
    """What the rows between the names and the data say of each column: units, statistics, heights."""
    preamble: list[str]
    start: int
    """The offset of the first byte below the headings."""
    with_decimal_point: frozenset[int] = frozenset()
    """The columns whose sample shows beyond doubt that they hold numbers such as 5.25."""


def find_layout(text: bytes, name: str, separator: str | None = None, header_line: int | None = None) -> Layout:
    """Learn what a row looks like from the body of the file, then find the first one and look above it."""
    top = 0 if header_line is None else next(islice(_lines(text, 0), header_line, None), (len(text), ""))[0]
    sample = _sample(text, top)
    if not sample:
        raise InputError(f"{name} holds no rows of data.")
    declared = re.match(rb'"?sep=(.)"?\n', text, re.IGNORECASE)
    separator = separator or (declared[1].decode() if declared else find_separator(sample, text))
    shape = _Shape([split(line, separator) for line in sample], name)
    above, start = _lines_above_data(text, top, separator, shape, name)
    if separator == SPACES and not any(len(_heading(line, SPACES)) == shape.width for _, line in above[-3:]):
        separator = SPACES_OUTSIDE_STAMPS
        shape = _Shape([split(line, separator) for line in sample], name)

    rows = [_with_metres(_heading(line, separator, shape.width)) for _, line in above]
    at = 0 if header_line is not None and rows else _find_names(rows, shape, separator)
    if at is None:
        return Layout(separator, [""] * shape.width, [""] * shape.width, [line for _, line in above], start)
    names = rows[at]
    if len(names) < shape.filled_width:
        advice = " With decimal commas, separate the columns by semicolons." if separator == "," else ""
        raise InputError(
            f"{name} has {len(names)} column names, but its rows have {shape.filled_width} values.{advice}"
        )
    below = []
    for (offset, _), row in zip(above[at + 1 :], rows[at + 1 :], strict=True):
        if shape.resembles(row):
            start = offset
            break
        if len(row) >= shape.filled_width:
            below.append(row)
    if below and len(_trimmed(below[0])) <= shape.width and (joined := _with_parts(names, below[0])):
        names, below = joined, below[1:]
    elif at and _is_row_of_units(rows[at - 1], names):
        below.append([cell if unit_of(cell) else "" for cell in rows[at - 1]])
    elif at:
        names = _with_groups(_trimmed(names), rows[at - 1])
    width = max(shape.width, len(_trimmed(names)))
    notes = [" ".join(f"({cell})" for cell in cells if cell) for cells in zip_longest(*below, fillvalue="")]
    preamble = text[: above[at][0]].decode().splitlines()
    names, notes = ((cells + [""] * width)[:width] for cells in (names, notes))
    return Layout(separator, names, notes, preamble, start, shape.with_decimal_point)


class _Shape:
    """What the rows of a table have in common."""

    def __init__(self, rows: list[list[str]], name: str) -> None:
        kinds = [[cell_kind(cell) for cell in row[: MOST_COLUMNS + 1]] for row in rows]
        data = [row for row in kinds if "date" in row]
        if (2 * len(data) < len(kinds) and len(kinds) >= _SAMPLE_LINES) or not data:
            data = [row for row in kinds if "number" in row]
        if not data:
            raise InputError(f"{name} holds no rows of data: no line has dates or numbers in columns.")
        widths = Counter(len(row) for row in data)
        self.width = max(widths, key=lambda width: (widths[width], width))
        if self.width > MOST_COLUMNS:
            raise InputError(f"{name} has more than {MOST_COLUMNS:,} columns, which is the most that is read.")
        columns = list(zip(*(row for row in data if len(row) == self.width), strict=True))
        self.kinds: list[CellKind] = [
            Counter([kind for kind in reversed(column) if kind != "empty"] or column).most_common(1)[0][0]
            for column in columns
        ]
        self.filled_width = 1 + max(i for i, kind in enumerate(self.kinds) if kind != "empty")
        self.numeric = [i for i, kind in enumerate(self.kinds) if kind == "number"]
        self.with_decimal_point = frozenset(
            i for row in rows for i in self.numeric if i < len(row) and _DECIMAL_POINT.fullmatch(row[i])
        )
        self.dated = [i for i, kind in enumerate(self.kinds) if kind == "date"]

    def fits(self, row: list[str]) -> bool:
        if 2 * len(row) <= self.filled_width and not self.dated:
            return False
        if self.dated:
            return len(row) >= min(2, self.width) and any(
                cell_kind(row[i]) == "date" for i in self.dated if i < len(row)
            )
        kinds = [cell_kind(row[i]) for i in self.numeric if i < len(row)]
        return "number" in kinds and kinds[0] != "text" and kinds.count("text") < kinds.count("number")

    def resembles(self, row: list[str]) -> bool:
        """Whether a line below the names is a damaged row rather than one more heading."""
        words = [i for i, kind in enumerate(self.kinds) if kind == "text"]
        has_height = any(re.fullmatch(_HEIGHT, cell) for cell in row)
        if (
            words
            and not has_height
            and [i for i, cell in enumerate(row) if cell and not _NOT_A_NAME.fullmatch(cell)] == words
        ):
            return True
        cells = [cell for cell in row if cell and not unit_of(cell)]
        with_digits = sum(any(map(str.isdigit, cell)) and not _NOT_A_NAME.fullmatch(cell) for cell in cells)
        return 2 * with_digits > self.filled_width


def _lines(text: bytes, offset: int) -> Iterator[tuple[int, str]]:
    while offset < len(text):
        end = text.find(b"\n", offset)
        end = len(text) if end < 0 else end
        yield offset, text[offset : min(end, offset + LONGEST_LINE)].decode(errors="ignore")
        offset = end + 1


def _sample(text: bytes, top: int) -> list[str]:
    """Lines spread evenly over the bytes, of which titles and footers hold few."""
    size = len(text) - top
    starts = {text.rfind(b"\n", 0, top + size * i // 16) + 1 for i in range(3, 3 + _SAMPLE_LINES)}
    if len(starts) < _SAMPLE_LINES or size < 1000:
        lines = [line for _, line in islice(_lines(text, top), 200)]
    else:
        lines = [next(_lines(text, start))[1] for start in sorted(starts)]
    last = [line for line in text[max(top, len(text) - 20_000) :].decode(errors="ignore").split("\n")[-6:] if line]
    if len(last) > 3 and all(map(_DATED.match, last)):  # A short table below a long title.
        lines = [line for line in lines if _DATED.match(line)] + last[:3]
    useful = [line for line in lines if re.search(r"\d", line) and not re.match(r"\s*(#\s|//)", line)]
    if useful or not re.search(rb"\d", text[top : top + LONGEST_LINE]):
        return useful
    return [line for _, line in islice(_lines(text, top), 200) if re.search(r"\d", line)]


def _lines_above_data(
    text: bytes, top: int, separator: str, shape: _Shape, name: str
) -> tuple[list[tuple[int, str]], int]:
    """The lines above the first row of data, and that row's offset."""
    seen: list[tuple[int, str]] = []
    first, run = None, 0
    for offset, line in islice(_lines(text, top), MOST_TITLE_LINES):
        if not line.strip(' \t,;|"'):
            continue
        row = split(line, separator)
        if shape.fits(row):
            first, run = len(seen) if first is None else first, run + 1
        elif first is not None and _is_new_heading(line, row, shape, seen[:first]):
            first, run = None, 0  # What looked like data was a detail of the export.
        seen.append((offset, line))
        if run == 4:
            break
    if first is None:
        raise InputError(f"{name} holds no rows of data below its headings.")
    return seen[:first], seen[first][0]


def _is_new_heading(line: str, row: list[str], shape: _Shape, above: list[tuple[int, str]]) -> bool:
    is_wide = _count_names(row) >= max(2, 0.7 * shape.filled_width)
    return is_wide and not shape.resembles(row) and all(line != other for _, other in above)


def _heading(line: str, separator: str, width: int = 0) -> list[str]:
    line = re.sub(r"^\s*#+ *", "", line)
    cells = split(line, separator)
    if (
        separator.startswith(SPACES)
        and len(cells) != width
        and len(wide := re.split(r"\s{2,}|\t", line.strip())) == width
    ):
        cells = wide
    return [" ".join(cell.split()) for cell in cells]


def _with_metres(row: list[str]) -> list[str]:
    """A row labelled "Height (m)" holds each column's height, not its name."""
    label = re.fullmatch(r"heights?\W*(m|ft)?\W*", plain(row[0])) if row else None
    if not label or sum(cell_kind(cell) == "number" for cell in row) < 2:
        return row
    return ["", *(f"{cell} {label[1] or 'm'}" if cell_kind(cell) == "number" else cell for cell in row[1:])]


def _trimmed(row: list[str]) -> list[str]:
    return row[: max((i + 1 for i, cell in enumerate(row) if cell), default=0)]


def _count_names(row: list[str]) -> int:
    words = {plain(cell) for cell in row[:60] if cell_kind(cell) == "text"}
    return sum(not _NOT_A_NAME.fullmatch(word) and (len(word) == 1 or not unit_of(word)) for word in words)


def _names_all(row: list[str], width: int) -> bool:
    words = {cell for cell in row if cell_kind(cell) == "text" and not cell.startswith(("(", "["))}
    return len(words) >= width and _count_names(row) > 0 and not any(len(w) > 1 and unit_of(w) for w in words)


def _find_names(rows: list[list[str]], shape: _Shape, separator: str) -> int | None:
    """Of the last lines above the data, the lowest that names every column, or else that names most."""
    scores = {}
    for at in range(max(0, len(rows) - 8), len(rows)):
        row = rows[at]
        filled = sum(map(bool, row))
        fits = len(row) == shape.width if separator.startswith(SPACES) else 2 * filled >= shape.filled_width
        if fits and len(row) >= min(2, shape.filled_width) and any(cell_kind(cell) == "text" for cell in row):
            # Stations and heights make numbers into names.
            numbers = sum(cell_kind(cell) == "number" for cell in row[:60])
            misfit = max(0, len(_trimmed(row)) - shape.width) + max(0, shape.filled_width - len(row))
            scores[at] = _count_names(row) + 0.9 * numbers - misfit
    full = [at for at in scores if _names_all(rows[at][:60], min(60, shape.filled_width))]
    return full[-1] if full else max(scores, key=lambda at: (scores[at], at), default=None)


def _is_row_of_units(row: list[str], names: list[str]) -> bool:
    """With a unit for most columns, where a merged cell would hold one for several."""
    units = sum(bool(unit_of(cell)) for cell in row)
    return (
        len(row) >= len(_trimmed(names)) and units >= 2 and 2 * units >= max(sum(map(bool, row)), len(_trimmed(names)))
    )


def _with_parts(names: list[str], parts: list[str]) -> list[str] | None:
    """A name that is merged over several columns is saved once, and the row below tells the columns apart."""
    pairs = list(zip_longest(names, parts, fillvalue=""))
    is_merged = not any(map(unit_of, parts)) and any(
        left and left_part and part and not name for (left, left_part), (name, part) in pairwise(pairs)
    )
    return _joined(names, parts) if is_merged else None


def _with_groups(names: list[str], groups: list[str]) -> list[str]:
    """The row above is part of the names if they repeat, if it holds heights, or if they are only parts."""
    if not len(_trimmed(groups)) <= len(names) <= len(groups):
        return names
    named, filled = [name for name in names if name], [group for group in groups if group]
    heights = sum(bool(re.fullmatch(_HEIGHT, group)) for group in filled)
    repeats = len(set(named)) < len(named) and len(filled) >= 2
    under = [name for name in names[groups.index(filled[0]) :] if name] if filled and not groups[0] else []
    only_parts = under and all(_NOT_A_NAME.fullmatch(plain(name)) or cell_kind(name) == "number" for name in under)
    has_heights = 2 * heights >= len(names) or (under and heights == len(filled))
    return _joined(groups[: len(names)], names) if repeats or has_heights or only_parts else names


def _joined(groups: list[str], parts: list[str]) -> list[str]:
    joined, group = [], ""
    for above, part in zip_longest(groups, parts, fillvalue=""):
        group = above or (group if part else "")
        joined.append(f"{group} {part}".strip())
    return joined
