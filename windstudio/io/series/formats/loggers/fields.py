"""Heights, positions, clocks and sensors, as the headers of loggers spell them."""

import re
from typing import Literal

from windstudio.core.data.series.description import Basis, Channel, Position
from windstudio.core.data.series.units import FOOT, UNITS, Quantity
from windstudio.io.plausible import (
    ELEVATIONS_M,
    HIGHEST_SENSOR_M,
    MOST_UTC_OFFSET_HOURS,
)
from windstudio.io.series.quantities import STATISTICS
from windstudio.io.tables.units import unit_of

NUMBER = r"[0-9]+(?:[.,][0-9]+)?"
WEATHER = (Quantity.TEMPERATURE, Quantity.PRESSURE, Quantity.HUMIDITY)
_SYNONYMS = {"average": "avg", "sd": "std", "stddev": "std"}
_OFFSET = re.compile(
    r"(?:utc|gmt|^)\s*(?P<sign>[-+]?)\s*(?P<hours>[0-9]{1,2}(?:[.,][0-9]+)?):?(?P<minutes>[0-5][0-9])?"
)
_PACKED_DEGREES = re.compile(r"^\s*(\d{2,3})(\d\d)(\d\d)(?=[NSEW]\s*$)")  # as in 1044804W
_SOUTH_OR_WEST = re.compile(r"-|(?<![a-z])(s|w|south|west)(?![a-z])")


def number(text: str, least: float, most: float) -> float | None:
    """The number that a text starts with, if it lies within the limits."""
    match = re.match(rf"\s*([-+]?{NUMBER})", text)
    return value if match and least <= (value := float(match[1].replace(",", "."))) <= most else None


def metres(text: str, in_feet: bool = False, least: float = 0, most: float = HIGHEST_SENSOR_M) -> float | None:
    """A length such as "39 m" or "131 ft". `in_feet` applies where it has no unit."""
    unit = re.search(r"\d\s*([mf'])", text.casefold())
    scale = FOOT if (unit[1] != "m" if unit else in_feet) else 1
    value = number(text, least / scale, most / scale)
    return None if value is None else round(value * scale, 3)


def utc_offset(text: str) -> float | None:
    """Hours, from "UTC-03:30", "UTC +1,0 hrs", "-9" or "UTC"."""
    text = text.casefold()
    match = _OFFSET.search(text)
    if not match:
        return 0.0 if re.fullmatch(r"(etc/)?(utc|gmt)", text.strip()) else None
    hours = float(match["hours"].replace(",", ".")) + int(match["minutes"] or 0) / 60
    if hours > MOST_UTC_OFFSET_HOURS:
        return None
    is_west = (match["sign"] == "-") != text.strip().startswith("etc/")  # Etc/GMT-1 is an hour east.
    return -hours if is_west and hours else hours


def stamp_convention(header: str) -> Literal["start", "middle", "end"]:
    match = re.search(r"time ?stamps indicate the (middle|end)", header.casefold())
    if not match:
        return "start"
    return "end" if match[1] == "end" else "middle"


def degrees(text: str, most: float) -> float | None:
    """From decimal degrees, or degrees, minutes and seconds; south and west are negative."""
    text = _PACKED_DEGREES.sub(r"\1 \2 \3 ", text)
    parts = [float(part.replace(",", ".")) for part in re.findall(NUMBER, text)]
    value = sum(part / 60**i for i, part in enumerate(parts[:3]))
    if not 1 <= len(parts) <= 3 or value > most or any(part >= 60 for part in parts[1:]):
        return None
    return round(-value if _SOUTH_OR_WEST.search(text.casefold()) else value, 7)


def position(latitude: str, longitude: str, elevation: str = "", in_feet: bool = False) -> Position:
    north, east = degrees(latitude, 90), degrees(longitude, 180)
    height = metres(elevation, in_feet, *ELEVATIONS_M)
    # Loggers that were never told their position write zeros.
    if not north and not east:
        return Position(elevation_m=height or None)
    return Position(latitude=north, longitude=east, elevation_m=height)


def unit_named(text: str) -> str:
    text = text[:40].casefold().replace("_", " ")
    return "%" if text.replace(" ", "") in ("%rh", "rh%", "rh") else unit_of(text)


def measured_in(unit: str) -> Quantity:
    """The quantity that a unit gives away. Degrees and per cent give away none."""
    if "rh" in unit.casefold():
        return Quantity.HUMIDITY
    told = (Quantity.SPEED, Quantity.TEMPERATURE, Quantity.PRESSURE, Quantity.DENSITY)
    return next((quantity for quantity in told if unit_named(unit) in UNITS[quantity]), Quantity.OTHER)


def sensor_channel(
    name: str,
    measured: Quantity,
    statistic: str = "avg",
    unit: str = "",
    height_m: float | None = None,
    boom_deg: float | None = None,
) -> Channel:
    """One statistic of a sensor. A unit that is not understood makes it Other, rather than a guess."""
    statistic = _SYNONYMS.get(statistic.casefold(), statistic.casefold())
    quantity = measured if statistic == "avg" else STATISTICS.get((measured, statistic), Quantity.OTHER)
    known = unit_named(unit) if unit else quantity.unit
    if known not in UNITS[quantity] and measured is Quantity.DIRECTION:
        known = "°"
    if quantity is Quantity.OTHER or known not in UNITS[quantity]:
        return Channel(name=name, height_m=height_m)
    basis: Basis = "stated" if unit else "assumed"
    return Channel(name=name, quantity=quantity, unit=known, height_m=height_m, boom_deg=boom_deg, unit_basis=basis)
