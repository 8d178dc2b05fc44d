"""The report's tables as an Excel workbook: a list of contents, then a sheet for each table."""

import io
import re
from functools import cache
from itertools import chain, count
from pathlib import Path
from typing import Any

import xlsxwriter

from windstudio.core.base.monitor import SILENT, Monitor
from windstudio.io.files.atomic import replacing
from windstudio.report.cells import Cell, Number
from windstudio.report.content import Report, Table

HEADER_ROW = 2  # counted from zero: under the caption and the note
_SPEC = re.compile(r"(?P<sign>\+?)z?(?P<group>,?)(?:\.(?P<digits>\d+))?(?P<kind>[dfg%])")
_INK = "#12405f"
_NARROWEST, _WIDEST = 10, 70  # characters


def excel_format(number: Number) -> str:
    """The number format under which Excel shows what the window shows."""
    spec = _SPEC.fullmatch(number.spec)
    assert spec, number.spec
    digits = "#,##0" if spec["group"] else "0"
    if decimals := int(spec["digits"] or 0):
        digits += "." + "0" * decimals
    if spec["kind"] == "%":
        digits += "%"
    before, after = (f'"{text}"' if text else "" for text in (number.before, number.after))
    shown = before + ("General" if spec["kind"] == "g" else digits) + after
    return f"+{shown};-{shown}" if spec["sign"] else shown


def write_workbook(path: Path, report: Report, monitor: Monitor = SILENT) -> None:
    content = io.BytesIO()
    book = _Book(content)
    contents, listed = book.file.add_worksheet("Contents"), report.sheets
    names = _sheet_names([table.sheet for _, table in listed])
    rows = [(name, section, table.caption) for name, (section, table) in zip(names, listed, strict=True)]
    book.fill(contents, Table("", report.title, ("Sheet", "Section", "Table"), rows, report.byline))
    for index, (name, (_, table)) in enumerate(zip(names, listed, strict=True)):
        monitor.progress(index / len(names), "Writing the workbook")
        contents.write_url(HEADER_ROW + 1 + index, 0, f"internal:'{name}'!A1", string=name)
        book.fill(book.file.add_worksheet(name), table)
    book.file.set_properties({"title": _printable(report.title), "author": _printable(report.author)})
    book.file.close()
    with replacing(path) as file:
        file.write(content.getvalue())


def _printable(text: str) -> str:
    """Cells escape control characters, but the file's properties would break on them."""
    return "".join(filter(str.isprintable, text))


def _sheet_names(wanted: list[str]) -> list[str]:
    names: list[str] = []
    for name in wanted:
        candidates = chain([name], (f"{name} {n}" for n in count(2)))
        names.append(next(each for each in candidates if each not in names))
    return names


class _Book:
    def __init__(self, content: io.BytesIO) -> None:
        file = self.file = xlsxwriter.Workbook(content, {"in_memory": True})
        self._format = cache(lambda **properties: file.add_format(properties))

    def fill(self, sheet: Any, table: Table) -> None:
        self._write(sheet, 0, 0, table.caption, bold=True, font_size=13, font_color=_INK)
        self._write(sheet, 1, 0, table.note, font_color="#5b6673")
        for column, header in enumerate(table.headers):
            cells = [row[column] for row in table.rows if len(row) == len(table.headers)]
            side = "right" if any(isinstance(cell, Number) for cell in cells) else "left"
            title = header.replace("\n", " ")
            self._write(sheet, HEADER_ROW, column, title, bold=True, font_color="white", bg_color=_INK, align=side)
            longest = max(len(str(cell)) for cell in (title, *cells))
            sheet.set_column(column, column, min(max(longest + 3, _NARROWEST), _WIDEST))
        for index, row in enumerate(table.rows):
            for column, cell in enumerate(row):
                wrap = len(str(cell)) > _WIDEST and len(row) == len(table.headers)
                self._write(sheet, HEADER_ROW + 1 + index, column, cell, bold=index in table.strong, text_wrap=wrap)
        sheet.freeze_panes(HEADER_ROW + 1, 0)
        sheet.set_paper(9)  # A4
        sheet.fit_to_pages(1, 0)

    def _write(self, sheet: Any, row: int, column: int, cell: Cell, **look: object) -> None:
        """A number that is not known leaves its cell empty."""
        if isinstance(cell, Number):
            if cell.known:
                sheet.write_number(row, column, cell.value, self._format(num_format=excel_format(cell), **look))
        elif cell.startswith("<r>") and cell.endswith("</r>"):  # XlsxWriter would take this for its own markup
            sheet.write_rich_string(row, column, cell[:1], cell[1:-1], cell[-1:], self._format(**look))
        elif cell:
            # The quote prefix keeps it text even after an edit in Excel.
            sheet.write_string(row, column, cell, self._format(quote_prefix=cell[0] in "=+-@", **look))
