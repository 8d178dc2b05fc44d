"""What is laid over a farm's own years: the losses and, in the calibrated form, the risk of the wind itself."""

import numpy as np

from windstudio.core.base.model import Floats
from windstudio.core.models.farm_risk.fleet import Fleet


def fixed_factors(fleet: Fleet, years: int, repeats: int) -> Floats:
    """The share of each year's energy that the losses leave, the same in every repeat."""
    ageing = fleet.losses.ageing(years)
    return np.repeat(fleet.losses.efficiency(years) * ageing / ageing.mean(), repeats, axis=1)
