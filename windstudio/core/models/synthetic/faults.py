"""Sensor faults, and the cleaning log that tells the truth about them."""

import numpy as np

from windstudio.core.base.model import Mask
from windstudio.core.data.series.cleaning_log import LogEntry, names_sensor
from windstudio.core.data.series.dataset import Stamps
from windstudio.core.data.series.units import Quantity
from windstudio.core.models.synthetic.sensors import ANEMOMETERS, RECORDS_AN_HOUR, VANES, Readings

RECORDS_A_DAY = 24 * RECORDS_AN_HOUR
ICING_EVENTS_A_YEAR = 3


def add_faults(stamps: Stamps, readings: Readings, rng: np.random.Generator) -> tuple[list[LogEntry], Mask]:
    """Spoil the readings in place. Returns the log, and which records the logger kept."""
    count, log = len(stamps), []
    edges = np.append(stamps, stamps[-1] + (stamps[1] - stamps[0])).tolist()

    def fault(sensor: str, period: slice, reason: str) -> list[np.ndarray]:
        """Log a fault, and give views of the readings that it touches."""
        log.append(LogEntry(sensor, edges[period.start], edges[period.stop], reason))
        return [values[period] for channel, values in readings.items() if names_sensor(sensor, channel.name)]

    def stretch(earliest: float, latest: float, share: float) -> slice:
        start = int(count * rng.uniform(earliest, latest))
        return slice(start, start + int(count * share))

    for period in _icing_periods(readings, rng):
        # Ice slows an anemometer at once, and then stops it.
        turning = np.clip(np.linspace(0.7, -1, period.stop - period.start), 0, None)
        for values in fault("Spd", period, "Icing"):
            values *= turning
        for values in fault("Dir", period, "Icing"):
            values[:] = values[0]
    for values in fault(VANES[1][0], stretch(0.15, 0.25, 0.02), "Stuck vane"):
        values[:] = values[0]
    for values in fault(ANEMOMETERS[1][0], slice(int(count * rng.uniform(0.9, 0.94)), count), "Dead anemometer"):
        values[:] = 0
    gap, kept = stretch(0.68, 0.78, 0.01), np.ones(count, dtype=bool)
    fault("All", gap, "Logger gap")
    kept[gap] = False
    return sorted(log, key=lambda entry: str(entry.start)), kept


def _icing_periods(readings: Readings, rng: np.random.Generator) -> list[slice]:
    """A few of the spells of freezing, humid air, each until the thaw or for two days at most."""
    air = {channel.quantity: values for channel, values in readings.items()}
    freezing = air[Quantity.TEMPERATURE] < 0
    thaws = np.append(np.flatnonzero(~freezing), len(freezing))
    onsets = np.flatnonzero(freezing & (air[Quantity.HUMIDITY] > 95))
    periods = []
    for _ in range(round(ICING_EVENTS_A_YEAR * len(freezing) / (365 * RECORDS_A_DAY))):
        frost_left = thaws[np.searchsorted(thaws, onsets)] - onsets
        lasting = np.flatnonzero(frost_left >= RECORDS_A_DAY // 2)
        if not len(lasting):
            break
        chosen = rng.choice(lasting)
        start = int(onsets[chosen])
        periods.append(slice(start, start + min(int(frost_left[chosen]), 2 * RECORDS_A_DAY)))
        onsets = onsets[np.abs(onsets - start) > 5 * RECORDS_A_DAY]
    return periods
