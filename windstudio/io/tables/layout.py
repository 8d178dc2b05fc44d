"""Where the table lies in a text: its separator, its headings and its first row."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

from windstudio.core.errors import InputError
from windstudio.io.tables.cells import CellKind, cell_kind, plain
from windstudio.io.tables.heading_rows import HEIGHT, NOT_A_NAME, merge_headings, trimmed
from windstudio.io.tables.separators import LONGEST_LINE, SPACES, SPACES_OUTSIDE_STAMPS, find_separator, split
from windstudio.io.tables.units import unit_of

MOST_COLUMNS = 2000
MOST_TITLE_LINES = 5000
_SAMPLE_LINES = 12
_DECIMAL_POINT = re.compile(r"-?(?![1-9]\d{0,2}\.\d{3}$)\d+\.\d+")
_DATED = re.compile(r'"?\d{1,4}[-/.]\d\d?[-/.]\d')
_DETAIL = re.compile(r"(?:serial|s/n|model|slope|offset|boom)\b.*")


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

    rows = [_with_metres(shape.with_index(_heading(line, separator, shape.width), line)) for _, line in above]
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
        if len(row) >= shape.filled_width and not shape.is_detail(row):
            below.append(row)
    names, notes = merge_headings(rows[:at], names, below)
    width = max(shape.width, len(trimmed(names)))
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

    def with_index(self, row: list[str], line: str) -> list[str]:
        """R and pandas write no heading over the labels of their rows, which are numbers or stamps."""
        is_labelled = self.kinds[:2] == ["number", "date"] or (self.kinds[0] == "date" and line.startswith(" " * 10))
        return ["", *row] if is_labelled and len(row) == self.filled_width - 1 else row

    def is_detail(self, row: list[str]) -> bool:
        """Whether a row of the heading gives each sensor's serial number or the like, under that label."""
        return self.kinds[0] == "date" and bool(row and _DETAIL.fullmatch(plain(row[0])))

    def resembles(self, row: list[str]) -> bool:
        """Whether a line below the names is a damaged row rather than one more heading."""
        if self.is_detail(row):
            return False
        words = [i for i, kind in enumerate(self.kinds) if kind == "text"]
        has_height = any(re.fullmatch(HEIGHT, cell) for cell in row)
        if (
            words
            and not has_height
            and [i for i, cell in enumerate(row) if cell and not NOT_A_NAME.fullmatch(cell)] == words
        ):
            return True
        cells = [cell for cell in row if cell and not unit_of(cell)]
        with_digits = sum(any(map(str.isdigit, cell)) and not NOT_A_NAME.fullmatch(cell) for cell in cells)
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
    line = re.sub(r"^\s*(?:#+|%+(?= ?\w)) *", "", line)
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


def _count_names(row: list[str]) -> int:
    words = {plain(cell) for cell in row[:60] if cell_kind(cell) == "text"}
    return sum(not NOT_A_NAME.fullmatch(word) and (len(word) == 1 or not unit_of(word)) for word in words)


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
        if not fits and len(row) == shape.width and filled > 1 and at + 1 < len(rows):
            fits = rows[at + 1][:1] == [""] and len(trimmed(rows[at + 1])) > len(trimmed(row))
        fits = fits and not shape.is_detail(row)
        if fits and len(row) >= min(2, shape.filled_width) and any(cell_kind(cell) == "text" for cell in row):
            # Stations and heights make numbers into names.
            numbers = sum(cell_kind(cell) == "number" for cell in row[:60])
            misfit = max(0, len(trimmed(row)) - shape.width) + max(0, shape.filled_width - len(row))
            # Names count once each, so a row that repeats them over all columns must not lose to a sparse one.
            covers_all = all(_count_names([cell]) for cell in row[: min(60, shape.filled_width)])
            scores[at] = _count_names(row) + 0.9 * numbers - misfit + 1.5 * covers_all
    full = [at for at in scores if _names_all(rows[at][:60], min(60, shape.filled_width))]
    return full[-1] if full else max(scores, key=lambda at: (scores[at], at), default=None)
