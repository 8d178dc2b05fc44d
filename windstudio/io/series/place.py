"""The site's position, where title lines or columns give it."""

import re
from collections.abc import Mapping

from windstudio.core.base.model import Floats
from windstudio.core.data.series.description import Position
from windstudio.io.plausible import (
    ELEVATIONS_M,
    LATITUDES,
    LONGITUDES,
    is_within,
    signed_longitude,
)

_FIELDS = {
    "latitude": ("lat(?:itude)?", LATITUDES),
    "longitude": ("lon(?:g|gitude)?", LONGITUDES),
    "elevation_m": ("elevation(?:_m)?", ELEVATIONS_M),
}
# Decimal degrees only: a number that is followed by minutes or by "ft" does not match.
_VALUE = (
    r"\b{}\b[\s:=,;\"]*([nsew]?) ?(-?[0-9]{{1,4}}(?:[.,][0-9]+)?)(?![0-9.])"
    r"(?! ?°? ?[0-9]| ?f|,[0-9]) ?°? ?([nsew]\b)?"
)


def find_position(preamble: list[str], columns: Mapping[str, Floats]) -> Position:
    text = "\n".join(preamble).casefold()
    found = {}
    for field, (word, limits) in _FIELDS.items():
        value = None
        # An elevation without its unit may be in feet.
        unit = r"m\b" if field == "elevation_m" else ""
        if match := re.search(_VALUE.format(word) + unit, text):
            value = float(match[2].replace(",", "."))
            value = -abs(value) if (match[1] or match[3]) in ("s", "w") else value
        for name, values in columns.items():
            if re.fullmatch(word, name, re.IGNORECASE) and values.min() == values.max():
                value = float(values[0])
        if value is not None and is_within(value, limits):
            found[field] = signed_longitude(value) if field == "longitude" else value
    # Loggers that were never told their position write zeros.
    return Position(**found) if found.get("latitude") or found.get("longitude") else Position()
