"""Text on its way into a spreadsheet, which would run some of it as a formula."""

import csv
import io
import re
from collections.abc import Iterable

_NUMBER = re.compile(r"[-+−]?(\d{1,3}(,\d{3})+|\d+)(\.\d+)?([eE][-+]?\d+)?%?")


def as_text(cell: str) -> str:
    """On one line, and behind an apostrophe if it starts as a formula does and is no number."""
    cell = " ".join(cell.split())
    return f"'{cell}" if cell.startswith(("=", "+", "-", "@")) and not _NUMBER.fullmatch(cell) else cell


def tab_separated(rows: Iterable[Iterable[str]], decimal_mark: str = ".") -> str:
    """Cells as they are shown. Numbers lose their grouping, since "8,410" is eight and a bit in half the world."""

    def pasted(cell: str) -> str:
        if _NUMBER.fullmatch(cell := as_text(cell)):
            return cell.replace(",", "").replace("−", "-").replace(".", decimal_mark)
        return cell

    text = io.StringIO()
    csv.writer(text, delimiter="\t", lineterminator="\n").writerows(map(pasted, row) for row in rows)
    return text.getvalue()
