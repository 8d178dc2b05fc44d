"""Applying the rules in turn."""

import numpy as np

from windstudio.core.base.model import Mask
from windstudio.core.base.monitor import Monitor
from windstudio.core.base.notices import Notice
from windstudio.core.data.series.units import Quantity
from windstudio.core.models.cleaning.faults import out_of_range, spikes, stuck_anemometer, stuck_vane, stuck_weather
from windstudio.core.models.cleaning.icing import iced, icing_weather
from windstudio.core.models.cleaning.ledger import Ledger, Reason
from windstudio.core.models.cleaning.rules import CleaningSettings
from windstudio.core.models.cleaning.runs import Runs
from windstudio.core.models.cleaning.stops import remove_stops
from windstudio.core.models.cleaning.witness import Witnesses


def apply_rules(ledger: Ledger, settings: CleaningSettings, monitor: Monitor, witnesses: Witnesses) -> list[Notice]:
    """Returns what the rule for stops has to say. The other rules' removals speak through the ledger."""
    dataset, readings = ledger.dataset, ledger.readings
    channels = dataset.description.channels
    if settings.range.enabled:
        for channel in channels:
            ledger.remove(channel, out_of_range(channel.quantity, readings[channel.name], settings.range), Reason.RANGE)
    monitor.progress(0.2, "Looking for stuck sensors")
    tests = {Quantity.SPEED: stuck_anemometer, Quantity.DIRECTION: stuck_vane}
    sensors = [channel for channel in channels if channel.quantity in tests]
    stuck = {}
    for sensor in sensors:
        monitor.check()
        stuck[sensor.name] = tests[sensor.quantity](dataset, readings, sensor, settings.stuck)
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
    notices = []
    if settings.find_stops:
        monitor.progress(0.7, "Telling stops from calms")
        judged = {name: mask | ice.get(name, False) for name, mask in stuck.items()}
        notices = remove_stops(ledger, judged, weather, settings.stuck.resting_speed, witnesses)
    monitor.progress(0.9, "Looking for spikes")
    if settings.spike.enabled:
        for channel, mask in [(c, spikes(dataset, readings, c, settings.spike)) for c in channels]:
            ledger.remove(channel, mask, Reason.SPIKE)
    return notices


def _not_wholly(stuck: Mask, frozen: Mask) -> Mask:
    """The stuck periods that ice does not explain from start to end."""
    if not (stuck & frozen).any():
        return stuck
    runs = Runs(stuck)
    return runs.records(runs.values & (runs.count(frozen) < runs.lengths))
