"""A wind climate carried to the hub's height."""

import numpy as np

from windstudio.core.data.series.averaging import Series
from windstudio.core.data.wind_climate import WindClimate
from windstudio.core.models.shear.profile import Shear, unmeasured
from windstudio.core.models.shear.settings import ShearSettings


def climate_at_hub(climate: WindClimate, settings: ShearSettings, hub_m: float) -> tuple[Shear, Series]:
    """The shear in use, and the hub's speeds (m/s). Each speed lasts as long as the next, so all weigh the same."""
    shear, speeds = unmeasured(settings, hub_m), climate.speeds()
    untimed = Series(starts=np.arange(len(speeds), dtype=float), values=speeds, step_seconds=1)
    return shear, untimed.with_values(shear.to_height(untimed, None, climate.height_m, hub_m))
