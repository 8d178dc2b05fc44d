"""Many files often give the same warning, each with its own counts."""

import re
from collections.abc import Iterable

_FILE_NAME = re.compile(r"^[^:]+\.\w+: ")
_PARTICULARS = re.compile(r"\(.*\)|\b\d[\d,]*\b")


def one_of_each_kind(warnings: Iterable[str]) -> list[str]:
    """The first of the warnings that differ only in their file and figures, with a count of the others."""
    kinds: dict[str, list[str]] = {}
    for warning in warnings:
        text, named = _FILE_NAME.subn("", warning)
        kinds.setdefault(_PARTICULARS.sub("", text) if named else warning, []).append(warning)
    return [f"{first} And {len(rest):,} more of this kind." if rest else first for first, *rest in kinds.values()]
