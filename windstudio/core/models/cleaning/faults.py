"""The rules for values out of range, stuck or dead sensors, and spikes.

Each gives a mask of the records to leave out. `readings` are the channels as cleaned so far, in m/s, °, °C, hPa and %.
The rules follow the trade's range, trend and relational tests; their thresholds are judgement.
"""

import math

import numpy as np

from windstudio.core.base.model import Floats, Mask
from windstudio.core.data.series.dataset import Dataset
from windstudio.core.data.series.description import Channel, Description
from windstudio.core.data.series.units import Quantity
from windstudio.core.models.cleaning.rules import RangeRule, SpikeRule, StuckRule
from windstudio.core.models.cleaning.runs import Runs, records_in
from windstudio.core.models.cleaning.sensors import Readings, companions, is_wind_farm

_UNKNOWN_HEIGHT_RATIO = 0.5
_HIGHEST_GUST_FACTOR = 2
_FEWEST_IN_LINE = 12
_BEND, _LEAST_RISE = 0.011, 0.1  # m/s; a line rounded to hundredths bends by one of them
_SHARED_JUMP = 1 / 3  # of a jump; another sensor that saw so much of it confirms it
_OFTEN_CALM, _FEWEST_LONG_CALMS = 0.1, 5  # of the records, and spells
_CALM_CHANCE = 0.01  # that a true calm of the record is taken for a dead anemometer
_COARSE_WEATHER = 5  # hPa or °C; rounded so far, as to 0.01 atm, weather keeps one value for weeks
COMPASS_POINT = 20  # °; a vane that tells only 16 points keeps one for hours in a steady wind


def out_of_range(quantity: Quantity, values: Floats, rule: RangeRule) -> Mask:
    """Values below the least or above the most that a working sensor of this quantity gives."""
    pressures = (rule.lowest_pressure, rule.highest_pressure)
    lowest, highest = {
        Quantity.SPEED: (0, rule.highest_speed),
        Quantity.SPEED_MIN: (0, rule.highest_speed),
        Quantity.GUST: (0, rule.highest_gust),
        Quantity.SPEED_STD: (0, rule.highest_deviation),
        Quantity.DIRECTION: (-180, 360.5),  # both conventions, and radians rounded up
        Quantity.DIRECTION_STD: (0, 180),
        Quantity.TEMPERATURE: (rule.lowest_temperature, rule.highest_temperature),
        Quantity.PRESSURE: pressures,
        Quantity.SEA_LEVEL_PRESSURE: pressures,
        Quantity.HUMIDITY: (0, 110),  # hygrometers overshoot in fog
    }.get(quantity, (-np.inf, np.inf))
    return (values < lowest) | (values > highest)


def _on_one_mast(description: Description, one: Channel, other: Channel) -> bool:
    """Or in one wind farm. A table of stations may be calm at one and windy at the next."""
    if is_wind_farm(description):
        return True
    return one.group == other.group and (
        description.role in ("site", "shear") or (one.height_m, one.quantity) != (other.height_m, other.quantity)
    )


def wind_at(dataset: Dataset, readings: Readings, channel: Channel) -> Floats:
    """The least wind at a sensor that the other anemometers prove, m/s; NaN where there is no other.

    A higher anemometer counts in proportion to height, as a stable night can be calm below and windy above.
    """
    wind = np.full(len(dataset.records), np.nan)
    for anemometer in dataset.description.measuring(Quantity.SPEED):
        if anemometer.name != channel.name and _on_one_mast(dataset.description, anemometer, channel):
            if anemometer.height_m and channel.height_m:
                share = min(channel.height_m / anemometer.height_m, 1)
            else:
                share = 1 if channel.quantity is Quantity.DIRECTION else _UNKNOWN_HEIGHT_RATIO
            np.fmax(wind, share * readings[anemometer.name], out=wind)
    return wind


def stuck_anemometer(dataset: Dataset, readings: Readings, anemometer: Channel, rule: StuckRule) -> Mask:
    """Runs of one speed that neither a calm nor rounding explains, and straight lines drawn across a gap.

    A run above `rule.resting_speed` (m/s) is stuck after `rule.hours`. A run at rest is dead after `rule.calm_hours`,
    or once other anemometers show over `rule.turning_speed` for `rule.hours` and a quarter of the run.
    """
    speeds = readings[anemometer.name]
    runs = Runs(speeds)
    resting = runs.values <= rule.resting_speed
    shortest_fault = records_in(rule.hours, dataset.records)
    longest_calm = records_in(rule.calm_hours, dataset.records)
    by_chance = runs.beyond_chance(~resting)

    dead_after = _beyond_calms(runs, resting, max(longest_calm, by_chance))
    stuck = runs.lengths >= np.where(resting, dead_after, max(shortest_fault, by_chance))
    if (resting & (runs.lengths >= shortest_fault)).any():
        in_wind = runs.count(wind_at(dataset, readings, anemometer) > rule.turning_speed)
        stuck |= resting & (in_wind >= np.maximum(max(shortest_fault, 2), runs.lengths / 4))
    return runs.records(stuck) | _interpolated(speeds, max(longest_calm, _FEWEST_IN_LINE))


def _beyond_calms(runs: Runs, resting: Mask, longest: int) -> float:
    """The records at rest that prove an anemometer dead: `longest`, or more at a site that is often calm.

    There, the n calms longer than L = `longest`/4 are given an exponential tail with mean excess μ, and the limit is
    L + μ ln(n / 0.01). Calms over `longest` are censored, so that a fault hardly counts.
    """
    calms, long = runs.lengths[resting], longest / 4
    tail = np.minimum(calms[calms > long], longest)
    ended = int(np.count_nonzero(tail < longest))
    if ended < _FEWEST_LONG_CALMS or calms[calms <= long].sum() < _OFTEN_CALM * runs.lengths.sum():
        return longest
    mean_excess = float(np.sum(tail - long)) / ended
    return max(longest, long + mean_excess * math.log(len(tail) / _CALM_CHANCE))


def _interpolated(speeds: Floats, least: int) -> Mask:
    """Sloping straight lines of so many records, as a program draws them across a gap."""
    mask = np.zeros(len(speeds), dtype=bool)
    straight = np.concatenate([[False], np.abs(np.diff(speeds, 2)) < _BEND, [False]])
    starts, ends = np.flatnonzero(straight[1:] != straight[:-1]).reshape(-1, 2).T
    for start, end in zip(starts[ends - starts >= least], ends[ends - starts >= least], strict=True):
        mask[start + 1 : end + 1] = abs(speeds[end + 1] - speeds[start]) > _LEAST_RISE
    return mask


def stuck_weather(dataset: Dataset, readings: Readings, sensor: Channel, rule: StuckRule) -> Mask:
    """A thermometer or barometer at one value for days. A column of one value throughout was typed in, and stays."""
    runs = Runs(readings[sensor.name])
    least = max(records_in(rule.calm_hours, dataset.records), runs.beyond_chance())
    return runs.records((runs.lengths >= least) & (len(runs.lengths) > 1 and runs.resolution < _COARSE_WEATHER))


def stuck_vane(dataset: Dataset, readings: Readings, vane: Channel, rule: StuckRule) -> Mask:
    """One direction for `rule.hours` of wind over `rule.turning_speed` (m/s), or for `rule.calm_hours` in any wind.

    A vane may rest in a calm, so only records with wind count toward the shorter limit.
    """
    runs = Runs(readings[vane.name])
    hours = rule.hours if runs.resolution < COMPASS_POINT else max(rule.hours, rule.calm_hours)
    least = max(records_in(hours, dataset.records), runs.beyond_chance())
    if not (runs.lengths >= least).any():
        return np.zeros(len(dataset.records), dtype=bool)
    in_wind = runs.count(wind_at(dataset, readings, vane) > rule.turning_speed)
    return runs.records((in_wind >= least) | (runs.lengths >= max(least, records_in(rule.calm_hours, dataset.records))))


def spikes(dataset: Dataset, readings: Readings, channel: Channel, rule: SpikeRule) -> Mask:
    """Single records that jump away from both neighbours and back, and that no other sensor confirms.

    The jump must pass both the rule's limit (m/s, °C or hPa) and `rule.usual_changes` times the mean change in a step.
    """
    mask = np.zeros(len(dataset.records), dtype=bool)
    least = {
        Quantity.SPEED: rule.speed,
        Quantity.TEMPERATURE: rule.temperature,
        Quantity.PRESSURE: rule.pressure,
        Quantity.SEA_LEVEL_PRESSURE: rule.pressure,
    }.get(channel.quantity)
    if least is None:
        return mask
    values = readings[channel.name]
    changes = np.abs(np.diff(values))
    if not (changes > least).any():
        return mask
    least = max(least, rule.usual_changes * float(np.nanmean(changes)))
    at = 1 + np.flatnonzero((changes[:-1] > least) & (changes[1:] > least))
    stamps = dataset.records.stamps
    unbroken = (stamps[at + 1] - stamps[at - 1]).astype(float) <= 3 * dataset.records.step_seconds
    at = at[unbroken & ((values[at] > values[at - 1]) == (values[at] > values[at + 1]))]

    def jump(series: Floats) -> Floats:
        return series[at] - (series[at - 1] + series[at + 1]) / 2

    # A good record between two spikes stands out too, but is the nearer to the channel's usual level.
    mask[at] = True
    distance = np.abs(values - np.nanmedian(values))
    mask[at] = ~(mask[at - 1] & mask[at + 1] & (distance[at] < distance[at - 1]))

    others = [other for other in dataset.description.measuring(channel.quantity) if other.name != channel.name]
    for other in others:
        mask[at] &= ~(jump(readings[other.name]) / jump(values) > _SHARED_JUMP)
    if not others and (gust := companions(dataset.description, channel).get(Quantity.GUST)):
        gusts = readings[gust.name][at]  # a squall has a gust to match
        mask[at] &= ~((gusts > values[at]) & (gusts < _HIGHEST_GUST_FACTOR * values[at]))
    return mask
