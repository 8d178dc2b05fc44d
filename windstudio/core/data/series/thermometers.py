"""Which of a series' thermometers stand in the open air. The limits are judgement."""

import re
from collections.abc import Mapping

import numpy as np

from windstudio.core.base.model import Floats
from windstudio.core.data.series.dataset import Dataset
from windstudio.core.data.series.description import Channel, Description
from windstudio.core.data.series.selection import WELL_COVERED, cleaned
from windstudio.core.data.series.units import Quantity

# Patterns for a heading in small letters, with a space between its words.
_NOT_AIR = re.compile(
    r"dew|taupunkt|rosee|rocio|wet ?bulb|soil|boden|water|wasser|chill|heat ?index|virtual|potential|skin|road"
    r"|\b(td|sst|sea|sol|eau|agua|suelo|grass|ground temp\w*)\b"
)
_OPEN_AIR = re.compile(r"ambi[ea]nt|out(door|side)|exter[ni]|au(ss|ß)en|umgebung|dry ?bulb|\b(t?amb|ext|out|ot|oat)\b")
_HOUSED = re.compile(
    r"nacel|gondel|gondola|panel|logger|batt|cpu|cabinet|enclosure|housing|gear|getriebe|bearing|generator|stator"
    r"|winding|transformer|converter|inverter|controller|board|module|inter[ni]|inside|indoor|innen|shelter|container"
    r"|laser|optic|electronic|heater|device|chassis|motor|brake|coolant|hydraulic"
    r"|\b(nac|p ?temp|pnl|int|box|case|oil|gen|gbx|pcb|pod|room|rack|system)\b"
)
_AIR = re.compile(r"\b(t?air\w*|luft\w*|met)\b")
_LEAST_SHARE = 0.1  # of the fullest thermometer's records
_WARMER = 3.0  # °C by which open-air thermometers at one height hardly differ in the mean
_INVERSION = 0.04  # °C/m by which the air aloft may be warmer in the mean
_SLUGGISH = 0.3  # of the liveliest thermometer's standard deviation
_MOST_COMPARED = 5000  # records


def _words(channel: Channel) -> str:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", channel.name.removeprefix(channel.group))
    return " ".join(re.findall(r"[^\W\d_]+", spaced.casefold()))


def named_as_something_else(thermometer: Channel) -> bool:
    """Whether the heading tells of a machine, a housing, the ground, water or a dew point."""
    words = _words(thermometer)
    return bool(_NOT_AIR.search(words) or (_HOUSED.search(words) and not _OPEN_AIR.search(words)))


def open_air_thermometers(description: Description, readings: Mapping[str, Floats]) -> list[Channel]:
    """The user's choice alone, or else those that pass for the open air's: the highest first, then the fullest.

    `readings` are in °C. The names decide first, then the values. Where all are named as something else, the most
    likely of those are given, so the list is empty only where no thermometer has a value.
    """
    counts = {
        each: int(np.count_nonzero(np.nan_to_num(readings[each.name])))  # a dead sensor logs zeros
        for each in description.measuring(Quantity.TEMPERATURE)
    }
    if chosen := [each for each in counts if each.name == description.temperature_channel and counts[each]]:
        return chosen
    live = [each for each in counts if counts[each] >= max(_LEAST_SHARE * max(counts.values()), 1)]
    named = [each for each in live if not named_as_something_else(each)] or live
    likely = _behaving_like_air(named, readings) if len(named) > 1 else named
    enough = WELL_COVERED * max((counts[each] for each in likely), default=0)
    return sorted(likely, key=lambda each: (counts[each] < enough, -(each.height_m or 0), -counts[each]))


def _behaving_like_air(thermometers: list[Channel], readings: Mapping[str, Floats]) -> list[Channel]:
    """Those that follow the weather and agree with the likeliest one.

    That is one named as the air's, or else the coolest, since a housing warms a thermometer.
    """
    celsius = np.array([readings[each.name] for each in thermometers])
    celsius = celsius[:, np.isfinite(celsius).all(axis=0)]
    if not celsius.size:
        return thermometers
    celsius = celsius[:, :: celsius.shape[1] // _MOST_COMPARED + 1]
    spreads = celsius.std(axis=1)
    means = {
        each: float(row.mean())
        for each, row, spread in zip(thermometers, celsius, spreads, strict=True)
        if spread >= _SLUGGISH * spreads.max()
    }

    def agree(one: Channel, other: Channel) -> bool:
        apart_m = abs(one.height_m - other.height_m) if one.height_m and other.height_m else 0
        return abs(means[one] - means[other]) <= _WARMER + _INVERSION * apart_m

    def unlikeliness(each: Channel) -> tuple[bool, bool, float]:
        named_as_air = _OPEN_AIR.search(_words(each)) or _AIR.search(_words(each))
        return not named_as_air, sum(agree(each, other) for other in means) < 2, means[each]

    likeliest = min(means, key=unlikeliness)
    return [each for each in means if agree(each, likeliest)]


def ambient_thermometer(dataset: Dataset) -> Channel | None:
    """The one that gives the air density."""
    readings = {each.name: cleaned(dataset, each.name) for each in dataset.description.measuring(Quantity.TEMPERATURE)}
    return next(iter(open_air_thermometers(dataset.description, readings)), None)
