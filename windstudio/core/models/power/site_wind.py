"""The hub's wind and air in a small form, so that any curve's energy costs next to nothing."""

import numpy as np

from windstudio.core.base.constants import HOURS_A_YEAR
from windstudio.core.base.model import Floats, Result
from windstudio.core.data.turbine import Turbine
from windstudio.core.data.wind_bins import WindBins
from windstudio.core.models.power.density import power_at_density


class SiteWind(Result):
    """`density` (kg/m³) is None where it is unknown or only the wind counts: a curve then holds as it is."""

    bins: WindBins
    height_m: float
    density: float | None

    def power(self, turbine: Turbine, speeds: Floats) -> Floats:
        return power_at_density(turbine, speeds, self.density or turbine.curve.density)

    def energies(self, turbine: Turbine) -> Floats:
        """Gross MWh a year from each bin."""
        return self.power(turbine, self.bins.speeds) * self.bins.shares * HOURS_A_YEAR / 1000

    def by_whole_speed(self, values: Floats) -> Floats:
        """The bins' values summed over 0 to 1 m/s, 1 to 2, and so on."""
        return np.bincount(self.bins.speeds.astype(np.intp), values).astype(float)
