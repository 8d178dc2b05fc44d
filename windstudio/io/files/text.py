"""Bytes in any encoding, turned into UTF-8 with LF line ends."""

import codecs
import re

from windstudio.core.base.errors import InputError
from windstudio.io.files.code_pages import code_page_of

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CONTROLS = bytes(set(range(32)) - set(b"\t\n\r\f"))
_LOOK = 1 << 16  # bytes from which the habits of a file are judged
_LEAST_PRINTABLE = 0.96
# A heading typed on two lines in a spreadsheet is saved as a quoted cell that holds a line end.
_WRAPPED_CELL = re.compile(rb'(?<![^,;\t\n])"[^"\n]{0,200}(?:\n[^"\n]{0,200}){1,5}"(?![^,;\t\n])')
# A spreadsheet that expects another separator holds each row in one cell, and saves that cell in quotes.
_QUOTED_ROW = re.compile(rb'^"((?:[^"\n]++|"")*+)"[,;\t]*$', re.MULTILINE)


def as_utf8(content: bytes, name: str) -> bytes:
    if encoding := _wide_encoding(content):
        content = content.decode(encoding, errors="replace").encode()
    # Loggers that lose power leave zero bytes, and DOS ends a file with Ctrl-Z.
    content = content.removeprefix(codecs.BOM_UTF8).rstrip(b"\0\x1a")
    head = content[:4096]
    if len(head.translate(None, _CONTROLS)) < _LEAST_PRINTABLE * len(head):
        raise InputError(f"{name} is not a table: it holds binary data, not text, Excel or Parquet.")
    if not content or content.isspace():
        raise InputError(f"{name} is empty.")
    if not content.isascii():
        try:
            content.decode()
        except UnicodeDecodeError:
            content = content.decode(code_page_of(content[:_LOOK]), errors="replace").encode()
        content = content.replace(codecs.BOM_UTF8, b"")
    if b"\r" in content:
        content = content.replace(b"\r", b"") if _ends_in_crlf(content) else content.replace(b"\r", b"\n")
    return _without_spreadsheet_quotes(content) if b'"' in content[:_LOOK] else content


def _without_spreadsheet_quotes(content: bytes) -> bytes:
    if _has_quoted_rows(content[:_LOOK]):
        content = _QUOTED_ROW.sub(lambda row: row[1].replace(b'""', b'"'), content)
    head, wrapped = _WRAPPED_CELL.subn(lambda cell: cell[0].replace(b"\n", b" "), content[:_LOOK])
    return head + content[_LOOK:] if wrapped else content


def _has_quoted_rows(head: bytes) -> bool:
    lines = [line for line in head.split(b"\n") if line.strip(b",;\t ")]
    lines = lines if head.endswith(b"\n") else lines[:-1] or lines
    # "5,3" alone is a number with a decimal comma, unless the heading is a quoted row too.
    rows = [row[1] for line in lines if (row := _QUOTED_ROW.match(line)) and re.search(rb"[,;\t|]", row[1])]
    has_columns = any(not re.fullmatch(rb"-?[\d.]+,\d+", row) for row in rows)
    last_is_quoted = bool(lines and _QUOTED_ROW.match(lines[-1]))
    return has_columns and (2 * len(rows) > len(lines) or (len(rows) > 2 and last_is_quoted))


def _ends_in_crlf(content: bytes) -> bool:
    return content.count(b"\r") == content.count(b"\r\n")


def _wide_encoding(content: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    even, odd = content[0:400:2], content[1:400:2]
    for zeros, letters, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if zeros.count(0) > 0.7 * len(zeros) and letters.count(0) < 0.1 * len(letters):
            return encoding
    return None
