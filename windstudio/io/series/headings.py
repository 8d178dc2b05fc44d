"""What a column's heading says: the quantity, the unit, the height and the boom. Letter case never counts."""

import itertools
import re
from dataclasses import dataclass
from functools import lru_cache

from windstudio.core.data.series.units import UNITS, Quantity
from windstudio.io.plausible import HIGHEST_SENSOR_M
from windstudio.io.series.compass import COMPASS, POINT_DEG
from windstudio.io.series.quantities import LETTERS, quantity_of
from windstudio.io.series.vocabulary import MEANING, words_of
from windstudio.io.tables.units import split_unit

FOOT = 0.3048
_STATISTIC = "std|sd|max|min|avg|ave|mean|gust|ti"
_FEET = r"-?ft|-?f(?:ee|oo)t|'(?![\d'])"
_METRES = r"met(?:er|re)s?|[м米]|m(?!in|a[xk]|ean|m\b|o[ny]|ed|it)"  # not the start of "min", "max" or "mean"
_HEIGHT = re.compile(
    rf"(?<![\d.])(?P<number>\d{{1,4}}(?:[.,]\d+|p\d)?)[ _]?(?:(?P<feet>{_FEET})|{_METRES})"
    rf"(?:[ _-]?(?P<boom>{'|'.join(COMPASS)}|north|east|south|west)(?=(?:{_STATISTIC})|[^a-z]|$))?"
)
# Numbers that are no height: an averaging time, or the points of the compass.
_NO_HEIGHT = re.compile(r"(?<![\d.])(?:1|2|5|10|15|30|60)[ -]?min(?:utes?|s)?(?![a-z])|16 ?(?:방위|方位)")
_AXES = {"east": "u", "north": "v"}
_LOWEST_BARE_HEIGHT, _HIGHEST_BARE_HEIGHT = 10, 300  # below, a number counts sensors; above, hectopascals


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
        height = round(float(re.sub("[,p]", ".", match["number"])) * (FOOT if match["feet"] else 1), 2)
        if side := match["boom"]:
            boom = POINT_DEG * COMPASS.index(side if side in COMPASS else side[0])
            unit = "" if unit == "W" else unit
        text = f"{text[: match.start()]} {text[match.end() :]}"
    words = words_of(text)
    quantity, letter = quantity_of(words, unit)
    if height is not None and not words and not unit:
        quantity, letter = Quantity.SPEED, "f"
    if unit == "W" and quantity is not Quantity.POWER and height is not None:
        boom = 270.0
    statistic = _lone_statistic(words) if height is None else ""
    if quantity is Quantity.OTHER:
        return Heading(quantity, statistic="" if unit else statistic)
    height = _bare_height(words) if height is None else height
    axes = [_axis(word) for word in words]
    return Heading(
        quantity,
        unit if unit in UNITS[quantity] or letter == "p" else "",
        height if height is None or height <= HIGHEST_SENSOR_M else None,
        boom,
        letter,
        axis="".join(axes)[:1] if quantity is Quantity.SPEED_COMPONENT else "",
        pairing=" ".join(word for word, axis in zip(words, axes, strict=True) if not axis),
        statistic=statistic,
    )


def _axis(word: str) -> str:
    return word if word in ("u", "v") else _AXES.get(MEANING.get(word, ""), "")


def _lone_statistic(words: list[str]) -> str:
    meanings = {MEANING.get(word, word) for word in words if not word.isdigit()} - {"", "st", "type"}
    return meanings.pop() if len(meanings) == 1 and meanings <= {"std", "max", "min"} else ""


def _bare_height(words: list[str]) -> float | None:
    """A number after the quantity, as in "v80"."""
    for before, word in itertools.pairwise(words):
        follows = before in LETTERS or (before in MEANING and before not in ("turbine", "mast"))
        if follows and re.fullmatch(r"[0-9.]+", word) and _LOWEST_BARE_HEIGHT <= float(word) <= _HIGHEST_BARE_HEIGHT:
            return float(word)
    return None
