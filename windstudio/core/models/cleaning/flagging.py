"""Applying the rules in turn, and keeping account of what each one removes."""

from enum import IntEnum
from typing import NamedTuple

import numpy as np

from windstudio.core.base.model import Floats, Mask
from windstudio.core.base.monitor import Monitor
from windstudio.core.data.series.dataset import Dataset
from windstudio.core.data.series.description import Channel
from windstudio.core.data.series.summary import summarise
from windstudio.core.data.series.units import Quantity
from windstudio.core.models.cleaning.faults import out_of_range, spikes, stuck_anemometer, stuck_vane, stuck_weather
from windstudio.core.models.cleaning.icing import iced, icing_weather
from windstudio.core.models.cleaning.rules import CleaningSettings
from windstudio.core.models.cleaning.runs import Runs
from windstudio.core.models.cleaning.sensors import companions


class Reason(IntEnum):
    KEPT = 0
    FLAGGED = 1
    RANGE = 2
    STUCK = 3
    SPIKE = 4
    ICING = 5
    SHADOW = 6

    @property
    def label(self) -> str:
        return ("Kept", "Flagged", "Out of range", "Stuck or dead", "Spike", "Icing", "Tower shadow")[self]


class Effect(NamedTuple):
    """What one rule did to one channel, after the rules before it. A mean is None where nothing is left."""

    channel: str
    reason: Reason
    removed: int
    mean_before: float | None
    mean_after: float | None


class Ledger:
    """Each channel's values as cleaned so far, and why the rest are gone. The first reason stands."""

    def __init__(self, dataset: Dataset) -> None:
        self.dataset = dataset
        channels = dataset.description.channels
        self.readings = {channel.name: dataset.values(channel.name) for channel in channels}
        self.reasons = {channel.name: np.zeros(len(dataset.records), dtype=np.uint8) for channel in channels}
        self.effects: list[Effect] = []

    def remove(self, channel: Channel, mask: Mask, reason: Reason) -> None:
        """From a channel, and from the statistics of its sensor."""
        if not mask.any():
            return
        for member in (channel, *companions(self.dataset.description, channel).values()):
            values = self.readings[member.name]
            gone = mask & ~np.isnan(values)
            if gone.any():
                self.reasons[member.name][gone] = reason
                self.readings[member.name] = np.where(gone, np.nan, values)
                self.account(member, reason, int(gone.sum()), values, self.readings[member.name])

    def account(self, channel: Channel, reason: Reason, count: int, before: Floats, after: Floats) -> None:
        mean_before, mean_after = (summarise(values, channel.quantity).mean for values in (before, after))
        last = next((effect for effect in reversed(self.effects) if effect.channel == channel.name), None)
        if last and last.reason is reason:
            self.effects.remove(last)
            count, mean_before = count + last.removed, last.mean_before
        self.effects.append(Effect(channel.name, reason, count, mean_before, mean_after))

    def by_channel(self) -> tuple[Effect, ...]:
        """The effects in the order of the channels, and for each in the order of the rules."""
        order = list(self.readings)
        return tuple(sorted(self.effects, key=lambda effect: order.index(effect.channel)))


def apply_rules(ledger: Ledger, settings: CleaningSettings, monitor: Monitor) -> None:
    dataset, readings = ledger.dataset, ledger.readings
    channels = dataset.description.channels
    if settings.range.enabled:
        for channel in channels:
            ledger.remove(channel, out_of_range(channel.quantity, readings[channel.name], settings.range), Reason.RANGE)
    monitor.progress(0.2, "Looking for stuck sensors")
    tests = {Quantity.SPEED: stuck_anemometer, Quantity.DIRECTION: stuck_vane}
    sensors = [channel for channel in channels if channel.quantity in tests]
    stuck = {sensor.name: tests[sensor.quantity](dataset, readings, sensor, settings.stuck) for sensor in sensors}
    for sensor in channels if settings.stuck.enabled else ():
        if sensor.quantity in (Quantity.TEMPERATURE, Quantity.PRESSURE):
            ledger.remove(sensor, stuck_weather(dataset, readings, sensor, settings.stuck), Reason.STUCK)
    monitor.progress(0.5, "Looking for icing")
    weather = icing_weather(dataset, readings, settings.icing) if settings.icing.enabled and sensors else None
    ice = {} if weather is None else iced(dataset, readings, stuck, weather, settings)
    for sensor in sensors:
        frozen = ice.get(sensor.name, np.zeros(len(dataset.records), dtype=bool))
        if settings.stuck.enabled:
            ledger.remove(sensor, _not_wholly(stuck[sensor.name], frozen), Reason.STUCK)
        ledger.remove(sensor, frozen, Reason.ICING)
    monitor.progress(0.9, "Looking for spikes")
    if settings.spike.enabled:
        for channel, mask in [(c, spikes(dataset, readings, c, settings.spike)) for c in channels]:
            ledger.remove(channel, mask, Reason.SPIKE)


def _not_wholly(stuck: Mask, frozen: Mask) -> Mask:
    """The stuck periods that ice does not explain from start to end."""
    if not (stuck & frozen).any():
        return stuck
    runs = Runs(stuck)
    return runs.records(runs.values & (runs.count(frozen) < runs.lengths))
