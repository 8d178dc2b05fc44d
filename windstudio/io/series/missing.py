"""Numbers that stand for a missing value. Whether one does depends on the quantity: 99° is a direction."""

import numpy as np

from windstudio.core.base.model import Floats, Mask
from windstudio.core.data.series.description import Channel
from windstudio.core.data.series.units import UNITS, Quantity

_ALWAYS = (-99.99, -999.9, -999.99, -9999, -9999.9, -9999.99, -99999, -999999, -32768, -32767)
_NINES = (99, 99.9, 99.99, 999, 999.9, 999.99, 9998, 9999, 9999.9, 9999.99, 99999, 99999.9, 999999)
_LOGGERS = (990, 6999, 7999, 8888, 32767, 65535, -1000, -6999, -7999, -8888)
CODES = np.array([*_ALWAYS, *_NINES, *_LOGGERS, -9, -9.9, -9.99, -99, -99.9, -999])
_HIGHEST_NEGATIVE_CODE, _LOWEST_POSITIVE_CODE = CODES[CODES < 0].max(), CODES[CODES > 0].min()
FILL = 1e14
"""Model output marks gaps with numbers such as 1e15 and -1e37."""

# In the product's units. A code within these limits may be a measurement.
POSSIBLE = {
    Quantity.SPEED: (0, 75),
    Quantity.SPEED_STD: (0, 30),
    Quantity.GUST: (0, 95),
    Quantity.SPEED_MIN: (0, 75),
    Quantity.SPEED_COMPONENT: (-75, 75),
    Quantity.TURBULENCE: (0, 5),
    Quantity.DIRECTION: (-180, 360),
    Quantity.DIRECTION_STD: (0, 360),
    Quantity.TEMPERATURE: (-70, 60),
    Quantity.PRESSURE: (500, 1100),
    Quantity.SEA_LEVEL_PRESSURE: (850, 1100),
    Quantity.HUMIDITY: (0, 110),
    Quantity.DENSITY: (0.5, 1.7),
}
# Of these, 99 is an everyday value.
_BOUNDED = {
    Quantity.DIRECTION,
    Quantity.DIRECTION_STD,
    Quantity.HUMIDITY,
    Quantity.TEMPERATURE,
    Quantity.PRESSURE,
    Quantity.SEA_LEVEL_PRESSURE,
}


def find_codes(values: Floats, channel: Channel) -> Mask | None:
    """Where a column holds a usual code that is impossible for its quantity, or far from all other values."""
    bottom, top = np.fmin.reduce(values), np.fmax.reduce(values)
    if bottom > _HIGHEST_NEGATIVE_CODE and top < _LOWEST_POSITIVE_CODE:
        return None
    missing = (values >= FILL) | (values <= -FILL)
    suspects = np.isin(values, CODES[(bottom <= CODES) & (top >= CODES)])
    if suspects.any():
        others = values[~(suspects | missing) & np.isfinite(values)]
        lowest, highest = (others.min(), others.max()) if len(others) else (0, 0)
        scale, offset = UNITS[channel.quantity][channel.unit]
        least, most = POSSIBLE.get(channel.quantity, (-np.inf, np.inf))
        for code in np.unique(values[suspects]):
            is_far = code > 2 * max(highest, 0) or code < min(3 * lowest, -50)
            can_be_far = code < 0 or channel.quantity not in _BOUNDED
            if code in _ALWAYS or not least <= code * scale + offset <= most or (is_far and can_be_far):
                missing |= values == code
    return missing if missing.any() else None
