"""Files that were put end to end, and whose headings differ."""

import re
from dataclasses import replace

from windstudio.io.files.opening import HEAD_BYTES, MOST_FILES, File, TooLargeError

_ROW = r"""[ "]*\d"""


def sections(file: File) -> list[File]:
    """The file cut where its headings return changed, each piece below the file's titles. Most files are one piece."""
    first_name = _first_name(file.head)
    if not first_name or not _may_return(first_name, file.content):
        return [file]
    text, starts, current = file.text, [], None
    for found in re.finditer(rb"^%s.*\n(?:(?!%s).*\n){0,8}" % (re.escape(first_name), _ROW.encode()), text, re.M):
        headings = [line for line in found[0].split(b"\n") if line.count(first_name[-1:]) > 0]
        if headings != current:
            starts.append(found.start())
        current = headings
    if len(starts) < 2:
        return [file]
    if len(starts) > MOST_FILES:
        raise TooLargeError(file.name, f"{MOST_FILES:,} tables in a file")
    pieces = (text[start:end] for start, end in zip(starts, [*starts[1:], len(text)], strict=True))
    with_rows = [piece for piece in pieces if re.search(b"\n" + _ROW.encode(), piece)]
    return [replace(file, content=text[: starts[0]] + piece) for piece in with_rows] if len(with_rows) > 1 else [file]


def _may_return(name: bytes, content: bytes) -> bool:
    """Rows of numbers lack some letter of the name, and a search for one byte is ten times as quick."""
    if not name.isascii() or b"\0" in content[:100]:
        return True  # The file's own bytes may spell it otherwise.
    below = content.find(name) + len(name)
    is_soon = content.find(name, below, below + HEAD_BYTES) >= 0
    return is_soon or all(content.find(letter, below + HEAD_BYTES - len(name)) >= 0 for letter in name)


def _first_name(head: str) -> bytes:
    """The first cell and separator of the highest line that names as many columns as the first row has."""
    lines = head.split("\n")
    rows = [(i, mark) for i, line in enumerate(lines) if re.match(_ROW, line) for mark in "\t;|," if mark in line]
    if not rows:
        return b""
    at, mark = rows[0]
    for line in lines[max(0, at - 4) : at]:
        cells = line.split(mark)
        if len(cells) == lines[at].count(mark) + 1 and cells[0] and cells[1]:
            return (cells[0] + mark).encode()
    return b""
