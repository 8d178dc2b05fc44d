"""A channel in a few figures."""

from typing import NamedTuple

import numpy as np

from windstudio.core.base.model import Floats
from windstudio.core.data.series.units import Quantity


class Summary(NamedTuple):
    valid: int
    mean: float | None = None
    lowest: float | None = None
    highest: float | None = None


def summarise(values: Floats, quantity: Quantity) -> Summary:
    """The mean of a direction is that of its unit vectors."""
    values = values[np.isfinite(values)]
    if not len(values):
        return Summary(0)
    if quantity is Quantity.DIRECTION:
        angle = np.radians(values)
        mean = np.degrees(np.arctan2(np.sin(angle).sum(), np.cos(angle).sum())) % 360
    else:
        mean = values.mean()
    return Summary(len(values), float(mean), float(values.min()), float(values.max()))
