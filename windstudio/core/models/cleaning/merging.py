"""One channel from the two anemometers at a height."""

from collections.abc import Mapping

import numpy as np

from windstudio.core.base.model import Floats, Mask
from windstudio.core.data.series.description import Channel, Description
from windstudio.core.data.series.units import Quantity
from windstudio.core.models.cleaning.sensors import Readings, companions
from windstudio.core.models.cleaning.shadow import Pair

_SUFFIXES = {Quantity.SPEED: "", Quantity.SPEED_STD: " deviation", Quantity.GUST: " gust"}


def merge(
    description: Description, readings: Readings, pair: Pair, shadowed: Mapping[str, Mask]
) -> dict[Channel, Floats]:
    """The mean of the anemometers that are clear of the wake.

    A shadowed anemometer is used where it is the only one, since leaving out a sector would bias the mean more.
    """
    valid = [np.isfinite(readings[anemometer.name]) for anemometer in pair.anemometers]
    clear = [
        ok & ~shadowed.get(anemometer.name, np.False_) for anemometer, ok in zip(pair.anemometers, valid, strict=True)
    ]
    none_clear = ~(clear[0] | clear[1])
    used = [is_clear | (ok & none_clear) for is_clear, ok in zip(clear, valid, strict=True)]
    sensors = [{Quantity.SPEED: anemometer} | companions(description, anemometer) for anemometer in pair.anemometers]
    merged: dict[Channel, Floats] = {}
    for quantity, suffix in _SUFFIXES.items():
        parts = [
            np.where(use, readings[sensor[quantity].name], np.nan)
            for sensor, use in zip(sensors, used, strict=True)
            if quantity in sensor
        ]
        if parts:
            channel = Channel(name=pair.name + suffix, quantity=quantity, unit=quantity.unit, height_m=pair.height_m)
            # fmin and fmax skip a missing value, so this is the mean of two, or else the one that is there.
            merged[channel] = (np.fmin(parts[0], parts[-1]) + np.fmax(parts[0], parts[-1])) / 2
    return merged
