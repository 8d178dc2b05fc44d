"""A sheet of an Excel or OpenDocument workbook, written out as text so that one reader serves both."""

import io
import re
import zipfile
from datetime import date, datetime, time, timedelta
from typing import Any

from windstudio.core.errors import CancelledError, InputError
from windstudio.core.monitor import Monitor
from windstudio.io.tables.files import File, TooLargeError

MOST_CELLS = 50_000_000


def sheet_as_text(file: File, sheet: str | None, monitor: Monitor) -> tuple[bytes, list[str]]:
    """Tab-separated text of the named sheet, or else of the longest; and warnings."""
    from python_calamine import CalamineWorkbook

    try:
        _check_extent(file)
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(file.content))
        names = workbook.sheet_names
        wanted = [name for name in names if sheet is None or name.casefold() == sheet.strip().casefold()]
        if not wanted:
            raise InputError(f"{file.name} has no sheet '{sheet}'. Its sheets: {', '.join(names)}.")
        filled = {name: cells for name in wanted if (cells := workbook.get_sheet_by_name(name)).height}
        if not filled:
            raise InputError(f"{file.name} is empty." if sheet is None else f"Sheet '{sheet}' is empty.")
        chosen = max(filled, key=lambda name: filled[name].height)
        text = io.BytesIO()
        for number, row in enumerate(filled[chosen].iter_rows()):
            if number % 2048 == 0:
                monitor.progress(min(1, number / filled[chosen].height), f"Reading {file.name}")
            text.write(("\t".join(map(_as_text, row)) + "\n").encode())
    except (InputError, CancelledError, KeyboardInterrupt):
        raise
    except BaseException:  # A panic in calamine is no Exception.
        raise InputError(f"{file.name} is not a readable workbook: it is damaged or encrypted.") from None
    others = ", ".join(name for name in filled if name != chosen)
    warning = f"{file.name}: read the sheet '{chosen}'. Choose the sheet to read another: {others}."
    return text.getvalue(), [warning] if others else []


def _check_extent(file: File) -> None:
    """Calamine allocates a sheet's whole rectangle, which one stray cell can make vast."""
    if not file.content.startswith(b"PK"):
        return
    with zipfile.ZipFile(io.BytesIO(file.content)) as archive:
        for name in archive.namelist():
            if name.startswith("xl/worksheets/") and name.endswith(".xml"):
                with archive.open(name) as sheet:
                    corner = re.search(rb'<dimension ref="\w+:([A-Z]+)(\d+)"', sheet.read(4096))
                if corner:
                    width = sum((letter - 64) * 26**i for i, letter in enumerate(reversed(corner[1])))
                    if width * int(corner[2]) > MOST_CELLS:
                        raise TooLargeError(file.name, f"{MOST_CELLS:,} cells of a sheet")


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
