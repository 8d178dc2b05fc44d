"""A part of the conditions that the data cannot give is left out, with the reason, and the rest go on."""

from collections.abc import Callable
from typing import TypeVar

from windstudio.core.base.errors import IncompleteError

T = TypeVar("T")


def attempt(compute: Callable[[], T]) -> tuple[T | None, str]:
    """The value, or else the sentence that says why there is none."""
    try:
        return compute(), ""
    except IncompleteError as missing:
        return None, str(missing)
