"""What a column's heading says: the quantity, the unit, the height and the boom. Letter case never counts."""

import itertools
import re
from dataclasses import dataclass
from functools import lru_cache

from windstudio.core.series.units import UNITS, Quantity
from windstudio.io.tables.units import split_unit

FOOT = 0.3048
COMPASS = ("n", "nne", "ne", "ene", "e", "ese", "se", "sse", "s", "ssw", "sw", "wsw", "w", "wnw", "nw", "nnw")

# For each meaning: the words that count even inside longer ones, and those that must stand alone.
_VOCABULARY = {
    "speed": (
        "speed wspeed spd wspd velocity geschwindigkeit vitesse velocidad velocita snelheid "
        "hastighet hastighed anemo скорость 风速 風速 풍속",
        "ws wsp wdsp vel anem ff ffm wv vhm hws sped sknt wgeschw awnd",
    ),
    "direction": (
        "direction richtung direccion direcao direzione richting retning riktning vane azimuth "
        "направление 风向 風向 풍향",
        "dir wd wdir wddir wdr wa dd drct wr azim",
    ),
    "wind": ("wind viento", "vent vento vind wnd"),
    "gust": ("gust rafale 阵风 陣風 瞬間 돌풍 순간", "gst boe boen boee fx racha"),
    "turbulence": ("turbulen 湍流 난류", "ti"),
    "temperature": (
        "temperatur температура 温度 溫度 气温 気温 氣溫 기온 온도",
        "temp tmp tair atmp ot tt ta airt airtc tamb",
    ),
    "pressure": (
        "pressure druck pression presion barom давление 气压 気圧 氣壓 기압",
        "pres press baro bar bp ps sp psfc",
    ),
    "sea level": ("sealevel 海平面 海面 해면", "msl mslp slp prmsl qnh qff"),
    "humidity": ("humid feuchte humedad влажность 湿度 濕度 습도", "rh hum rhum relh relhum"),
    "density": ("densit dichte", "dens rho"),
    "power": ("power leistung puissance potencia", "pwr pow"),
    "std": ("stddev stdev std deviation sigma dispersion abweichung 标准差 標準差 偏差 편차", "sd sig dev"),
    "max": ("maximum max 最大 极大 極大 最高 최대 최고", "peak mx"),
    "min": ("minimum 最小 最低 최소 최저", "min"),
    "mean": ("average mean avg mittel", "ave av moy wvc smp at"),
    "vertical": ("vertical vertikal upward", "vert vertm vws wz vz zwind"),
    "east": ("eastward zonal", "ugrd uwnd"),
    "north": ("northward meridional", "vgrd vwnd"),
    "component": ("component komponente", "comp"),
    "other": (
        "rotor generator shaft pitch yaw availab quality status flag count packets samples dewp wave "
        "water spect change wetbulb "
        "current battery batt volt shear veer error offset slope setpoint reactive apparent gear bearing chill "
        "position sound friction variance ratio skin soil curve uncertain tendency confidence correlation "
        "vapo specific logger internal cabinet winding stator energy direct prcp precip "
        "radial spread gustdir 露点 露點 品質 均質 이슬점 지면",
        "wet wtmp sst gen rot rpm qc qn cnr snr dew oil fan tip diff cpu cov var run",
    ),
    "equivalent": ("equivalent", "rews"),
    "nacelle": ("nacelle", "nac"),
    "relative": ("relative", "rel"),
    "": (
        "horizontal standard outdoor ambient surface absolute turbine lidar sodar height",
        "air mast hub amb abs met",
    ),
}
_MEANING = {word: meaning for meaning, lists in _VOCABULARY.items() for word in " ".join(lists).split()}
_INNER = re.compile(
    "|".join(sorted((w for inner, _ in _VOCABULARY.values() for w in inner.split()), key=len, reverse=True))
)
_SHORT = "|".join(w for _, alone in _VOCABULARY.values() for w in alone.split())
_PAIR = re.compile(rf"({_SHORT}|[uvtp])({_SHORT})")
_STATISTIC = "std|sd|max|min|avg|ave|mean|gust|ti"
_HEIGHT = re.compile(
    r"(?<![\d.])(\d{1,4}(?:[.,]\d+|p\d)?)[ _]?(?:(ft|feet)|met(?:er|re)s?|[м米]|m(?!in|ax|ean|m\b|o[ny]|ed))"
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
_STATISTICS = {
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


@lru_cache(maxsize=4096)
def read_heading(name: str, note: str = "") -> Heading:
    text, unit = split_unit(name[:300])
    note_text, note_unit = split_unit(note[:300])
    text, unit = _NO_HEIGHT.sub(" ", f"{text} {note_text}"), unit or note_unit
    height = boom = None
    if match := _HEIGHT.search(text):
        height = round(float(re.sub("[,p]", ".", match[1])) * (FOOT if match[2] else 1), 2)
        if side := match[3]:
            boom = 22.5 * COMPASS.index(side if side in COMPASS else side[0])
            unit = "" if unit == "W" else unit
        text = f"{text[: match.start()]} {text[match.end() :]}"
    words = _words(text)
    quantity, letter = _quantity(words, unit)
    if height is not None and not words and not unit:
        quantity, letter = Quantity.SPEED, "f"
    if unit == "W" and quantity is not Quantity.POWER and height is not None:
        boom = 270.0
    if quantity is Quantity.OTHER:
        return Heading(quantity)
    height = _bare_height(words) if height is None else height
    axes = [
        "u" if w == "u" or _MEANING.get(w) == "east" else "v" if w == "v" or _MEANING.get(w) == "north" else ""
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
    )


def _words(text: str) -> list[str]:
    words: list[str] = []
    text = re.sub(r"sea[ _-]level", "sealevel", text)
    for word in re.findall(r"[^\W\d_]+|\d+(?:\.\d+)?", _INNER.sub(r" \g<0> ", text)):
        pair = None if word in _MEANING else _PAIR.fullmatch(word)
        words.extend(pair.groups() if pair else [word])
    return words


def _quantity(words: list[str], unit: str) -> tuple[Quantity, str]:
    meanings = {_MEANING[word] for word in words if word in _MEANING}
    unknown = [word for word in words if word not in _MEANING and not word[0].isdigit()]
    if "equivalent" in meanings and meanings & {"speed", "wind"}:
        meanings.discard("other")
    if "other" in meanings or unit == "other" or {"power", "density"} <= meanings:
        return Quantity.OTHER, ""
    quantity = next((quantity for meaning, quantity in _NAMED if meaning in meanings), None)
    by_unit = next((quantity for quantity in _BY_UNIT if unit in UNITS[quantity]), None)
    if unit == "W" and (quantity or "wind" in meanings):
        unit, by_unit = "", None  # The letter is a boom or a component here.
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
            return _STATISTICS.get((of, statistic), Quantity.OTHER), ""
    return quantity, letter


def _bare_height(words: list[str]) -> float | None:
    """A number after the quantity, as in "v80". Below 10 it counts sensors; above 300, hectopascals."""
    for before, word in itertools.pairwise(words):
        follows = before in _LETTERS or (before in _MEANING and before not in ("turbine", "mast"))
        if follows and re.fullmatch(r"[0-9.]+", word) and 10 <= float(word) <= 300:
            return float(word)
    return None
