"""Numbers as people type them."""

import math
import re

from windstudio.core.base.errors import InputError

_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?")


def parse_number(text: str) -> float | None:
    """None for no text. A comma is a decimal mark, unless it groups thousands as in "8,410"."""
    plain = "".join(text.split()).replace("−", "-")
    if not plain:
        return None
    plain = plain.replace(",", "" if _THOUSANDS.fullmatch(plain) else ".")
    try:
        number = int(plain) if plain.isdigit() and len(plain) < 20 else float(plain)
    except ValueError:
        number = math.nan
    if not math.isfinite(number):
        raise InputError(f"'{text.strip()}' is not a number.")
    return number


def number_text(value: float | None) -> str:
    if value is None:
        return ""
    return str(value) if isinstance(value, int) else f"{value:.10g}"
