"""Delimited text, split into columns. Arrow splits regular files; ragged ones are mended line by line."""

import io
import re

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import csv

from windstudio.core.base.errors import InputError
from windstudio.core.base.monitor import Monitor
from windstudio.core.base.notices import Notice
from windstudio.io.files.opening import HEAD_BYTES, File
from windstudio.io.files.text import as_utf8
from windstudio.io.tables.cells import UNIT_AFTER_NUMBER
from windstudio.io.tables.layout import Layout, find_layout
from windstudio.io.tables.notices import LINES_LEFT_OUT, SHORT_LINES_PADDED, severity_by_share
from windstudio.io.tables.separators import SPACES, split
from windstudio.io.tables.table import Column, Table, distinct_names
from windstudio.io.wording import counted, quoted

DELIMITED = "Delimited text"
_MENDED_SEPARATOR = "\x1f"
_COMMENT = re.compile(r"\s*(#|%|//|```)")


def read_delimited(text: bytes, name: str, layout: Layout, monitor: Monitor) -> Table:
    width = len(layout.names)
    notices: list[Notice] = []
    cells = _split_regular(text, layout)
    if cells is None:
        mended = _mend(text, name, layout, notices, monitor)
        try:
            cells = _split(pa.py_buffer(mended), width, _MENDED_SEPARATOR, quote=False)
        except pa.ArrowInvalid:
            raise InputError(f"{name} holds no complete rows of data.") from None
    return _table(cells, name, layout, notices)


def read_regular(file: File) -> Table | None:
    """The quick way for a large file of plain, regular rows: no copy of the text, and numbers at once."""
    content = file.content
    head = content[: content.rfind(b"\n", 0, HEAD_BYTES) + 1]
    if len(content) < 2 * HEAD_BYTES or b"\0" in head:
        return None
    try:
        text = as_utf8(head, file.name)
        layout = find_layout(text, file.name)
        start = len(head) - len(head.split(b"\n", text.count(b"\n", 0, layout.start))[-1])
        body = pa.py_buffer(content)[start:]
        is_plain = np.frombuffer(body, np.uint8).max() < 128 and content.find(b'"', start) < 0
        if not is_plain or layout.separator.startswith(SPACES) or text.count(b"\n") != head.count(b"\n"):
            return None
        cells = _split(body, len(layout.names), layout.separator, False, layout.with_decimal_point)
    except (InputError, pa.ArrowInvalid):
        return None
    return _table(cells, file.name, layout, [])


def refuse_lost_lines(table: Table, sign: str) -> None:
    """For tables of which every row counts. `sign` is a pattern that tells a row's text from a footer's."""
    for notice in table.notices:
        lost = notice.figures
        if notice.code == LINES_LEFT_OUT.code and re.search(sign, str(lost["text"])):
            raise InputError(
                f"{table.name}: there is {counted(int(lost['lines']), 'line')} without the table's {lost['columns']} "
                f"columns (line {lost['first_line']}: {lost['text']}). Mend the line or remove it."
            )


def _table(cells: pa.Table, name: str, layout: Layout, notices: list[Notice]) -> Table:
    columns = [
        _without_units(Column(unique, column, note))
        for unique, given, note, column in zip(
            distinct_names(layout.names), layout.names, layout.notes, cells.columns, strict=True
        )
        if given or column.null_count < len(column)
    ]
    if not columns:
        raise InputError(f"{name} holds no rows of data.")
    return Table(name, DELIMITED, columns, any(layout.names), layout.preamble, notices)


def _without_units(column: Column) -> Column:
    """A unit typed after every number moves to the heading. Cells in another unit stay unreadable."""
    units = [match[0] for cell in column.sample if (match := UNIT_AFTER_NUMBER.search(cell[-8:]))]
    if 2 * len(units) <= len(column.sample) or column.kind != "number":
        return column
    unit = max(units, key=units.count)
    return Column(column.name, pc.replace_substring(column.cells, unit, ""), f"{column.note} ({unit.strip()})")


def _split_regular(text: bytes, layout: Layout) -> pa.Table | None:
    has_quotes = text.find(b'"', layout.start) >= 0
    if layout.separator.startswith(SPACES) or (has_quotes and f'{layout.separator} "'.encode() in text):
        return None
    try:
        cells = _split(pa.py_buffer(text)[layout.start :], len(layout.names), layout.separator, has_quotes)
    except pa.ArrowInvalid:
        return None
    # A stray quote swallows the lines that follow it.
    if has_quotes and len(cells) != text.count(b"\n", layout.start) + (not text.endswith(b"\n")):
        return None
    return cells


def _split(body: pa.Buffer, width: int, separator: str, quote: bool, numeric: frozenset[int] = frozenset()) -> pa.Table:
    names = [str(i) for i in range(width)]
    return csv.read_csv(
        pa.BufferReader(body),
        csv.ReadOptions(column_names=names, use_threads=len(body) > 1 << 22, block_size=1 << 20),
        csv.ParseOptions(delimiter=separator, quote_char='"' if quote else False),
        csv.ConvertOptions(
            column_types={name: pa.float64() if int(name) in numeric else pa.string() for name in names},
            strings_can_be_null=True,
            null_values=[""],
            check_utf8=False,
        ),
    )


def _mend(text: bytes, name: str, layout: Layout, notices: list[Notice], monitor: Monitor) -> bytes:
    """The rows at one width. Short rows are padded, unless spaces leave open which value is lacking."""
    width, separator = len(layout.names), layout.separator
    lines, mended = io.BytesIO(text), io.BytesIO()
    lines.seek(layout.start)
    dropped, padded, kept = [], [], 0
    for number, raw in enumerate(lines, start=text.count(b"\n", 0, layout.start) + 1):
        if number % 4096 == 0:
            monitor.progress(lines.tell() / len(text), f"Reading {name}")
        line = raw.decode().rstrip("\n").replace(_MENDED_SEPARATOR, " ")
        cells = split(line, separator)
        if len(cells) != width or not line.strip():
            if not "".join(cells).strip() or _COMMENT.match(line):
                continue
            is_cut = not raw.endswith(b"\n") or separator.startswith(SPACES) or len(cells) == 1
            if "".join(cells[width:]).strip() or (len(cells) < width and is_cut):
                dropped.append((number, line))
                continue
            if len(cells) < width:
                padded.append((number, line))
            cells = (cells + [""] * width)[:width]
        mended.write((_MENDED_SEPARATOR.join(cells) + "\n").encode())
        kept += 1
    for kind, found, what in (
        (LINES_LEFT_OUT, dropped, f"left out {{}} without the table's {width} columns"),
        (SHORT_LINES_PADDED, padded, f"took the last values as missing in {{}} with fewer than {width} columns"),
    ):
        if found:
            number, line = found[0]
            notice = kind(
                f"{what.format(counted(len(found), 'line'))} (line {number}: {quoted(line)}).",
                severity=severity_by_share(len(found), kept + len(dropped)),
                lines=len(found),
                columns=width,
                first_line=number,
                text=quoted(line),
            )
            notices.append(notice.about(name))
    return mended.getvalue()
