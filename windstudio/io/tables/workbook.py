"""A sheet of an Excel or OpenDocument workbook, written out as text so that one reader serves both."""

import io
import re
import zipfile
from collections.abc import Container
from dataclasses import replace
from datetime import date, datetime, time, timedelta
from typing import Any

from windstudio.core.base.errors import CancelledError, InputError
from windstudio.core.base.monitor import Monitor
from windstudio.core.base.notices import Notice
from windstudio.io.files.opening import File, TooLargeError
from windstudio.io.tables.cells import cell_kind
from windstudio.io.tables.notices import SHEET_CHOSEN
from windstudio.io.wording import first_names

MOST_CELLS = 50_000_000
_LONGEST_NOTES = 1000
_LAST_CELL = re.compile(rb'<dimension ref="\w+:([A-Z]+)(\d+)"')


def sheets_as_text(file: File, sheet: str | None, monitor: Monitor, but: Container[str] = ()) -> dict[str, File]:
    """The named sheet, or else all that are filled, as files of tab-separated text. The longest with numbers leads.

    The sheets in `but` are passed over.
    """
    from python_calamine import CalamineWorkbook

    try:
        _check_extent(file)
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(file.content))
        names = [name for name in workbook.sheet_names if name not in but]
        wanted = [name for name in names if sheet is None or name.casefold() == sheet.strip().casefold()]
        if not wanted:
            raise InputError(f"{file.name} has no sheet '{sheet}'. Its sheets: {', '.join(names)}.", "series.sheet")
        filled = {name: cells for name in wanted if (cells := workbook.get_sheet_by_name(name)).height}
        if not filled:
            if sheet is None:
                raise InputError(f"{file.name} is empty.")
            raise InputError(f"Sheet '{sheet}' is empty.", "series.sheet")
        chosen = max(filled, key=lambda name: (len(filled) > 1 and _holds_numbers(filled[name]), filled[name].height))
        return {
            name: _written(file, filled[name], monitor.part(i / len(filled), (i + 1) / len(filled)))
            for i, name in enumerate(sorted(filled, key=lambda name: name != chosen))
        }
    except (InputError, CancelledError, KeyboardInterrupt):
        raise
    except BaseException:  # A panic in calamine is no Exception.
        raise InputError(f"{file.name} is not a readable workbook: it is damaged or encrypted.") from None


def sheets_read(file: File, read: list[str], others: list[str], others_hold_series: bool = False) -> list[Notice]:
    """The notice that says which sheets were read, where there was a choice."""
    if len(read) == 1 and not others:
        return []
    done = f"read the sheet '{read[0]}'" if len(read) == 1 else f"joined {len(read)} sheets ({first_names(read)})"
    choice = f"another: {', '.join(others)}" if others else "one alone"
    notice = SHEET_CHOSEN(
        f"{done}.",
        advice=f"Choose the sheet to read {choice}.",
        severity="warning" if others_hold_series else "info",
        sheets_read=len(read),
        sheets_left_out=len(others),
    )
    return [notice.about(file.name)]


def _written(file: File, sheet: Any, monitor: Monitor) -> File:
    # A text file that was opened with the wrong separator has each of its lines in one cell.
    is_split = sheet.width > 1
    text = io.BytesIO()
    for number, row in enumerate(sheet.iter_rows()):
        if number % 2048 == 0:
            monitor.progress(min(1, number / sheet.height), f"Reading {file.name}")
        line = "\t".join(map(_as_text, row)) if is_split else _as_line(row)
        text.write(f"{line}\n".encode())
    return replace(file, content=text.getvalue(), is_workbook=False, separator="\t" if is_split else None)


def _as_line(row: list[Any]) -> str:
    """Text stays as it is, with its own separators and quotes."""
    return "".join(cell for cell in row if isinstance(cell, str)) or "".join(map(_as_text, row))


def _holds_numbers(sheet: Any) -> bool:
    rows = sheet.to_python(nrows=_LONGEST_NOTES)
    numeric = sum(any(cell_kind(str(cell)) in ("number", "date") for cell in row) for row in rows)
    return len(rows) == _LONGEST_NOTES or 2 * numeric > len(rows) or numeric > 20


def _check_extent(file: File) -> None:
    """Calamine allocates a sheet's whole rectangle, which one stray cell can make vast."""
    if not file.content.startswith(b"PK"):
        return
    with zipfile.ZipFile(io.BytesIO(file.content)) as archive:
        sheets = [name for name in archive.namelist() if name.startswith("xl/worksheets/") and name.endswith(".xml")]
        for name in sheets:
            with archive.open(name) as sheet:
                corner = _LAST_CELL.search(sheet.read(4096))
            if corner and _column_number(corner[1]) * int(corner[2]) > MOST_CELLS:
                raise TooLargeError(file.name, f"{MOST_CELLS:,} cells of a sheet")


def _column_number(letters: bytes) -> int:
    return sum((letter - ord("A") + 1) * 26**place for place, letter in enumerate(reversed(letters)))


def _as_text(value: Any) -> str:
    if isinstance(value, float):
        # With an exponent, 1.234 cannot be taken for a thousand and more.
        text = repr(value).removesuffix(".0")
        return text + "e0" if text[-4:-3] == "." and "e" not in text else text
    if isinstance(value, datetime):
        return (value + timedelta(milliseconds=500)).isoformat(" ", "seconds")
    if isinstance(value, date):
        return f"{value} 00:00:00"
    if isinstance(value, time):
        value = datetime.combine(date.min, value) - datetime.min
    if isinstance(value, timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"
    return " ".join(str(value).replace('"', "'").split())
