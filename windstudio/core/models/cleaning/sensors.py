"""Which channels belong to one sensor, and which sensors make a pair."""

import re
from collections.abc import Mapping
from difflib import SequenceMatcher
from itertools import combinations

import numpy as np

from windstudio.core.base.model import Floats
from windstudio.core.data.series.description import Channel, Description
from windstudio.core.data.series.units import Quantity

Readings = Mapping[str, Floats]

STEADY_SPEED = 4.0  # m/s; below it, the ratio of two anemometers is mostly friction
_STATISTICS_OF = {
    Quantity.SPEED: (Quantity.SPEED_STD, Quantity.GUST, Quantity.SPEED_MIN),
    Quantity.DIRECTION: (Quantity.DIRECTION_STD,),
}
STATISTICS = {quantity for group in _STATISTICS_OF.values() for quantity in group}
_MEAN = re.compile(r"average|avg|mean|[\W_]")
_STATISTIC = re.compile(r"st(andar)?d?dev(iation)?|std|sd|sigma|max(imum)?|min(imum)?|gust")
_KINDS = re.compile(r"lidar|sodar|sonic|zephir|windcube|triton|vector|equiv|rews|corr|synth|model|era5|merra")
_REMOTE = {"lidar", "sodar", "zephir", "windcube", "triton"}
_NOT_ON_A_MAST = re.compile(r"turbine|nacelle|scada|wtg|wec|\(merged\)")
_SAME_HEIGHT = 0.02  # as a share of the height
_FEWEST_COMPARED = 30
# Anemometers on one mast agree to a per cent or two; those a rotor apart scatter by far more.
_MOST_BIAS, _MOST_SCATTER = 0.05, 0.025


def companions(description: Description, channel: Channel) -> dict[Quantity, Channel]:
    """The standard deviation, gust and minimum channels of an anemometer, or the standard deviation of a vane."""
    sensors = description.measuring(channel.quantity)
    found = {}
    for quantity in _STATISTICS_OF.get(channel.quantity, ()):
        fitting = (other for other in description.measuring(quantity) if _fits(other, channel))
        own = [other for other in fitting if _owner(other, sensors) == channel]
        if own:
            found[quantity] = max(own, key=lambda other: _likeness(other, channel))
    return found


def _fits(statistic: Channel, sensor: Channel) -> bool:
    facts = ((sensor.height_m, statistic.height_m), (sensor.boom_deg, statistic.boom_deg))
    return all(a is None or b is None or a == b for a, b in facts) and _kinds(sensor) >= _kinds(statistic)


def _owner(statistic: Channel, sensors: list[Channel]) -> Channel | None:
    """The one sensor that fits best. A tie gives none."""
    ranked = sorted((s for s in sensors if _fits(statistic, s)), key=lambda s: _likeness(statistic, s), reverse=True)
    if not ranked or (len(ranked) > 1 and _likeness(statistic, ranked[0]) == _likeness(statistic, ranked[1])):
        return None
    return ranked[0]


def _likeness(statistic: Channel, sensor: Channel) -> tuple[bool, bool, bool, float]:
    first, second = (_STATISTIC.sub("", _MEAN.sub("", c.name.casefold())) for c in (statistic, sensor))
    same_boom = statistic.boom_deg is not None and statistic.boom_deg == sensor.boom_deg
    return (
        first == second,
        statistic.height_m == sensor.height_m,
        same_boom,
        SequenceMatcher(None, first, second).ratio(),
    )


def _kinds(channel: Channel) -> set[str]:
    return set(_KINDS.findall(channel.name.casefold()))


def is_wind_farm(description: Description) -> bool:
    """Several powers mean several turbines, whose sensors stand far apart."""
    return len(description.measuring(Quantity.POWER)) > 1


def find_pairs(description: Description, readings: Readings) -> list[tuple[Channel, Channel]]:
    """At most one pair of anemometers for each height, highest first."""
    anemometers = [
        c for c in description.measuring(Quantity.SPEED) if c.height_m and not _NOT_ON_A_MAST.search(c.name.casefold())
    ]
    pairs: list[tuple[Channel, Channel]] = []
    for first, second in combinations(anemometers, 2):
        taken = any(at_one_height(first, anemometer) for anemometer, _ in pairs)
        if at_one_height(first, second) and not taken and _is_pair(description, first, second, readings):
            pairs.append((first, second))
    return sorted(pairs, key=lambda pair: -(pair[0].height_m or 0))


def at_one_height(first: Channel, second: Channel) -> bool:
    return abs((first.height_m or 0) - (second.height_m or 0)) <= _SAME_HEIGHT * (first.height_m or 0)


def instruments(description: Description) -> list[list[Channel]]:
    """The speeds of known height, grouped by the mast, lidar or model that they seem to come from."""
    groups: dict[tuple[str, frozenset[str]], list[Channel]] = {}
    for each in description.measuring(Quantity.SPEED):
        on_a_turbine = is_wind_farm(description) and each.boom_deg is None
        if each.height_m and not on_a_turbine and not _NOT_ON_A_MAST.search(each.name.casefold()):
            groups.setdefault((each.group, frozenset(_kinds(each))), []).append(each)
    return list(groups.values())


def is_remote(channel: Channel) -> bool:
    """Whether it is named as a gate of a lidar or sodar."""
    return bool(_kinds(channel) & _REMOTE)


def side_by_side(anemometers: tuple[Channel, Channel], speeds: tuple[Floats, Floats]) -> bool:
    """Whether two anemometers feel the same gusts, whatever their calibrations and however those change.

    It goes by the change of their log ratio from one record of steady wind to the next.
    """
    windy = (speeds[0] > STEADY_SPEED) & (speeds[1] > STEADY_SPEED)
    if windy.sum() < _FEWEST_COMPARED:
        return False
    scatter = np.median(np.abs(np.diff(np.log(speeds[0][windy] / speeds[1][windy])))) / np.sqrt(2)
    return bool(scatter < (2 if _on_booms(*anemometers) else 1) * _MOST_SCATTER)


def _on_booms(first: Channel, second: Channel) -> bool:
    return None not in (first.boom_deg, second.boom_deg) and first.boom_deg != second.boom_deg


def _is_pair(description: Description, first: Channel, second: Channel, readings: Readings) -> bool:
    """Of one kind, and in agreement in steady wind: by the median and the median scatter of their log ratio."""
    on_booms = _on_booms(first, second)
    if _kinds(first) != _kinds(second) or (is_wind_farm(description) and not on_booms):
        return False
    one, other = readings[first.name], readings[second.name]
    windy = (one > STEADY_SPEED) & (other > STEADY_SPEED)
    if windy.sum() < _FEWEST_COMPARED:
        return on_booms
    ratio = np.log(one[windy] / other[windy])
    bias = np.median(ratio)
    slack = 2 if on_booms else 1
    return bool(abs(bias) < slack * _MOST_BIAS and np.median(np.abs(ratio - bias)) < slack * _MOST_SCATTER)


def nearest_first(channels: list[Channel], to: Channel) -> list[Channel]:
    return sorted(channels, key=lambda channel: abs((channel.height_m or 0) - (to.height_m or 0)))


def direction_at(description: Description, readings: Readings, channel: Channel) -> Floats | None:
    """The nearest vane's direction, °. In its gaps, the next vane's, turned by their mean difference."""
    vanes = [readings[vane.name] for vane in nearest_first(description.measuring(Quantity.DIRECTION), channel)]
    vanes = [vane for vane in vanes if np.isfinite(vane).any()]
    if not vanes:
        return None
    direction = vanes[0].copy()
    for other in vanes[1:]:
        gaps = np.isnan(direction) & np.isfinite(other)
        if gaps.any():
            turn = np.radians(direction - other, dtype=np.float32)
            turn = turn[np.isfinite(turn)]
            direction[gaps] = (other[gaps] + np.degrees(np.arctan2(np.sin(turn).sum(), np.cos(turn).sum()))) % 360
    return direction
