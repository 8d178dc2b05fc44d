"""Counts and pieces of a file, as messages give them."""

from collections.abc import Sequence

_MOST_NAMES = 8
_LONGEST_NAME, _LONGEST_QUOTE = 60, 40  # characters


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def first_names(names: Sequence[str]) -> str:
    """Of columns, few and short enough for a message."""
    shown = ", ".join(_shortened(name, _LONGEST_NAME) for name in names[:_MOST_NAMES])
    return f"{shown}, …" if len(names) > _MOST_NAMES else shown


def quoted(text: str) -> str:
    """A piece of a file, short enough for a message."""
    printable = "".join(c if c.isprintable() else " " for c in text[: _LONGEST_QUOTE + 1])
    return f"'{_shortened(printable.strip(), _LONGEST_QUOTE)}'"


def _shortened(text: str, longest: int) -> str:
    return f"{text[:longest]}…" if len(text) > longest else text
