"""Icing: a sensor that is held in wind, in cold and damp air."""

from collections.abc import Mapping

import numpy as np

from windstudio.core.cleaning.faults import wind_at
from windstudio.core.cleaning.rules import CleaningSettings, IcingRule
from windstudio.core.cleaning.runs import Runs, near, records_in
from windstudio.core.cleaning.sensors import Readings, companions, is_wind_farm
from windstudio.core.model import Mask
from windstudio.core.series.dataset import HOUR, Dataset
from windstudio.core.series.description import Channel
from windstudio.core.series.units import Quantity

_MOSTLY = 0.9
_DAMP_HOURS = 24  # ice outlasts the fog that made it


def icing_weather(dataset: Dataset, readings: Readings, rule: IcingRule) -> Mask | None:
    """None where the series cannot show icing: it has no temperature, or steps of over an hour."""
    thermometers, hygrometers = (
        [readings[channel.name] for channel in dataset.description.measuring(quantity)]
        for quantity in (Quantity.TEMPERATURE, Quantity.HUMIDITY)
    )
    if not thermometers or dataset.records.step_seconds > HOUR:
        return None
    cold: Mask = np.fmin.reduce(thermometers) < rule.temperature
    if hygrometers:
        cold &= near(~(np.fmax.reduce(hygrometers) < rule.humidity), dataset.records, 0, _DAMP_HOURS)
    return cold


def iced(
    dataset: Dataset, readings: Readings, stuck: Mapping[str, Mask], cold: Mask, settings: CleaningSettings
) -> dict[str, Mask]:
    """The iced records of each cup and vane. Ice that holds one sensor of a mast also slows the others."""
    description, margin = dataset.description, settings.icing.margin_hours
    sensors = description.measuring(Quantity.SPEED) + description.measuring(Quantity.DIRECTION)
    held = {sensor.name: _held(dataset, readings, sensor, stuck.get(sensor.name), cold, settings) for sensor in sensors}

    def widened(mask: Mask) -> Mask:
        return mask | (near(mask, dataset.records, margin, margin) & cold) if mask.any() else mask

    if is_wind_farm(description):
        return {name: widened(mask) for name, mask in held.items()}
    return dict.fromkeys(held, widened(np.any(list(held.values()), axis=0)))


def _held(
    dataset: Dataset, readings: Readings, sensor: Channel, stuck: Mask | None, cold: Mask, settings: CleaningSettings
) -> Mask:
    rule, values = settings.icing, readings[sensor.name]
    least = max(records_in(rule.hours, dataset.records), 2)
    deviation = companions(dataset.description, sensor).get(Quantity.DIRECTION_STD)
    if sensor.quantity is Quantity.SPEED:
        still = values <= settings.stuck.resting_speed
    elif deviation and np.any(readings[deviation.name] > rule.vane_deviation):
        still = readings[deviation.name] < rule.vane_deviation
    else:
        repeats = Runs(values)
        still = repeats.records(repeats.lengths >= repeats.beyond_chance())
    if not (still & cold).any():
        return still & cold
    if stuck is not None and stuck.any():
        # A sensor that stays stuck through a thaw is broken, and says nothing about ice.
        faults = Runs(np.where(np.isnan(values), np.nan, stuck))
        still &= ~faults.records((faults.values > 0) & (faults.count(cold) < _MOSTLY * faults.lengths))
    runs = Runs(still)
    in_wind = runs.count(cold & (wind_at(dataset, readings, sensor) > settings.stuck.turning_speed))
    return runs.records(runs.values & (in_wind >= least) & (runs.count(cold) >= runs.lengths / 2))
