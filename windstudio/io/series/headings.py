"""What a column's heading says: the quantity, the unit, the height and the boom. Letter case never counts."""

import itertools
import re
from dataclasses import dataclass
from functools import lru_cache

from windstudio.core.series.units import UNITS, Quantity
from windstudio.io.series.compass import COMPASS
from windstudio.io.series.vocabulary import MEANING, words_of
from windstudio.io.tables.units import split_unit

FOOT = 0.3048
_STATISTIC = "std|sd|max|min|avg|ave|mean|gust|ti"
_HEIGHT = re.compile(
    r"(?<![\d.])(\d{1,4}(?:[.,]\d+|p\d)?)[ _]?"
    r"(?:(-?ft|-?f(?:ee|oo)t|'(?![\d']))|met(?:er|re)s?|[м米]|m(?!in|a[xk]|ean|m\b|o[ny]|ed|it))"
    rf"(?:[ _-]?({'|'.join(COMPASS)}|north|east|south|west)(?=(?:{_STATISTIC})|[^a-z]|$))?"
)
# Numbers that are no height: an averaging time, or the points of the compass.
_NO_HEIGHT = re.compile(r"(?<![\d.])(?:1|2|5|10|15|30|60)[ -]?min(?:utes?|s)?(?![a-z])|16 ?(?:방위|方位)")
_LETTERS = {
    "u": Quantity.SPEED_COMPONENT,
    "v": Quantity.SPEED_COMPONENT,
    "f": Quantity.SPEED,
    "d": Quantity.DIRECTION,
    "t": Quantity.TEMPERATURE,
    "p": Quantity.PRESSURE,
}
_BY_UNIT = (Quantity.SPEED, Quantity.TEMPERATURE, Quantity.PRESSURE, Quantity.DENSITY, Quantity.POWER)
_NAMED = (
    ("turbulence", Quantity.TURBULENCE),
    ("direction", Quantity.DIRECTION),
    ("gust", Quantity.GUST),
    ("speed", Quantity.SPEED),
    ("density", Quantity.DENSITY),
    ("temperature", Quantity.TEMPERATURE),
    ("humidity", Quantity.HUMIDITY),
    ("pressure", Quantity.PRESSURE),
    ("sea level", Quantity.PRESSURE),
    ("power", Quantity.POWER),
)
STATISTICS = {
    (Quantity.SPEED, "std"): Quantity.SPEED_STD,
    (Quantity.SPEED, "max"): Quantity.GUST,
    (Quantity.SPEED, "min"): Quantity.SPEED_MIN,
    (Quantity.GUST, "max"): Quantity.GUST,
    (Quantity.DIRECTION, "std"): Quantity.DIRECTION_STD,
}


@dataclass(frozen=True)
class Heading:
    quantity: Quantity
    unit: str = ""
    """Empty where the heading gives none."""
    height_m: float | None = None
    boom_deg: float | None = None
    letter: str = ""
    """Set where only a letter or a height names the quantity, so that the values must bear it out."""
    axis: str = ""
    """Of a horizontal component: "u" towards the east, "v" towards the north."""
    pairing: str = ""
    """The heading without its axis, which the two components of one wind share."""
    statistic: str = ""
    """Set where the heading is only "std", "max" or "min", and does not say of what."""


@lru_cache(maxsize=4096)
def read_heading(name: str, note: str = "") -> Heading:
    text, unit = split_unit(name[:300])
    note_text, note_unit = split_unit(note[:300])
    text, unit = _NO_HEIGHT.sub(" ", f"{text} {note_text}"), unit or note_unit
    text = re.sub(r"\bs\.d\b", "sd", text)
    height = boom = None
    if match := _HEIGHT.search(text):
        height = round(float(re.sub("[,p]", ".", match[1])) * (FOOT if match[2] else 1), 2)
        if side := match[3]:
            boom = 22.5 * COMPASS.index(side if side in COMPASS else side[0])
            unit = "" if unit == "W" else unit
        text = f"{text[: match.start()]} {text[match.end() :]}"
    words = words_of(text)
    quantity, letter = _quantity(words, unit)
    if height is not None and not words and not unit:
        quantity, letter = Quantity.SPEED, "f"
    if unit == "W" and quantity is not Quantity.POWER and height is not None:
        boom = 270.0
    statistic = _lone_statistic(words) if height is None else ""
    if quantity is Quantity.OTHER:
        return Heading(quantity, statistic="" if unit else statistic)
    height = _bare_height(words) if height is None else height
    axes = [
        "u" if w == "u" or MEANING.get(w) == "east" else "v" if w == "v" or MEANING.get(w) == "north" else ""
        for w in words
    ]
    return Heading(
        quantity,
        unit if unit in UNITS[quantity] or letter == "p" else "",
        height if height is None or height <= 5000 else None,
        boom,
        letter,
        axis="".join(axes)[:1] if quantity is Quantity.SPEED_COMPONENT else "",
        pairing=" ".join(word for word, axis in zip(words, axes, strict=True) if not axis),
        statistic=statistic,
    )


def _lone_statistic(words: list[str]) -> str:
    meanings = {MEANING.get(word, word) for word in words if not word.isdigit()} - {"", "st", "type"}
    return meanings.pop() if len(meanings) == 1 and meanings <= {"std", "max", "min"} else ""


def _quantity(words: list[str], unit: str) -> tuple[Quantity, str]:
    meanings = {MEANING[word] for word in words if word in MEANING}
    unknown = [word for word in words if word not in MEANING and not word[0].isdigit()]
    if "equivalent" in meanings and meanings & {"speed", "wind"}:
        meanings.discard("other")
    if "other" in meanings or unit == "other" or {"power", "density"} <= meanings:
        return Quantity.OTHER, ""
    quantity = next((quantity for meaning, quantity in _NAMED if meaning in meanings), None)
    by_unit = next((quantity for quantity in _BY_UNIT if unit in UNITS[quantity]), None)
    if unit == "W" and (quantity or "wind" in meanings):
        unit, by_unit = "", None  # The letter is a boom or a component here.
    if unit == "MW" and quantity in (Quantity.SPEED, Quantity.DIRECTION):
        unit, by_unit = "", None  # German for the mean: Mittelwert.
    letter = ""
    if meanings & {"vertical", "east", "north", "component"} or (
        unknown in (["u"], ["v"], ["w"], ["x"], ["y"], ["z"]) and ("wind" in meanings or quantity is Quantity.SPEED)
    ):
        is_wind = quantity in (None, Quantity.SPEED) and (not unit or by_unit is Quantity.SPEED)
        letter = unknown[0] if len(unknown) == 1 and unknown[0] in "uv" else ""
        quantity = Quantity.SPEED_COMPONENT if is_wind else Quantity.OTHER
    elif quantity is None:
        if len(unknown) == 1 and unknown[0] in _LETTERS:
            quantity, letter = _LETTERS[unknown[0]], unknown[0]
            if by_unit and unit not in UNITS[quantity]:
                quantity, letter = by_unit, ""
        elif unknown == ["w"] and by_unit is Quantity.SPEED:
            quantity = Quantity.SPEED_COMPONENT
        elif "wind" in meanings and not unknown and not by_unit:
            quantity = Quantity.DIRECTION if unit == "°" else Quantity.SPEED
        elif by_unit is Quantity.SPEED and len(unknown) > 3:
            quantity = Quantity.OTHER
        else:
            quantity = by_unit or Quantity.OTHER
    if quantity is Quantity.DIRECTION and (
        "relative" in meanings or ("nacelle" in meanings and "wind" not in meanings)
    ):
        return Quantity.OTHER, ""
    if quantity is Quantity.DIRECTION and by_unit is Quantity.SPEED:
        quantity = Quantity.SPEED
    if quantity is Quantity.PRESSURE and "sea level" in meanings:
        quantity = Quantity.SEA_LEVEL_PRESSURE
    if unit and unit not in UNITS[quantity] and unit not in ("°", "W", "K", "°C", "°F"):
        return Quantity.OTHER, ""
    for statistic in ("std", "max", "min"):
        if statistic in meanings:
            of = Quantity.SPEED if letter in ("u", "v") else quantity
            return STATISTICS.get((of, statistic), Quantity.OTHER), ""
    return quantity, letter


def _bare_height(words: list[str]) -> float | None:
    """A number after the quantity, as in "v80". Below 10 it counts sensors; above 300, hectopascals."""
    for before, word in itertools.pairwise(words):
        follows = before in _LETTERS or (before in MEANING and before not in ("turbine", "mast"))
        if follows and re.fullmatch(r"[0-9.]+", word) and 10 <= float(word) <= 300:
            return float(word)
    return None
