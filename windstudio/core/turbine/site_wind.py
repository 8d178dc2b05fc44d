"""The stage that keeps the hub's wind and air in a small form, so that any curve's energy costs next to nothing."""

import numpy as np

from windstudio.core.calibrated.response import WindBins
from windstudio.core.cleaning.stage import CLEANED
from windstudio.core.energy.air import site_air
from windstudio.core.energy.deterministic import HOURS_A_YEAR
from windstudio.core.hub_wind import HUB_WIND
from windstudio.core.model import Floats, Result
from windstudio.core.shear.climate import climate_at_hub
from windstudio.core.stage import Run, Stage
from windstudio.core.turbine.curve import STANDARD_DENSITY, Turbine
from windstudio.core.turbine.density import power_at_density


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


def _compute(run: Run) -> SiteWind:
    settings, site = run.settings, None
    if climate := run.project.climate:
        height = settings.hub_height_m or climate.height_m
        _, hub = climate_at_hub(climate, settings.shear, height)
    else:
        hub, height, site = run[HUB_WIND].series, run[HUB_WIND].height_m, run[CLEANED].of(run.project.site).dataset
    air = site_air(site, height, settings.density, STANDARD_DENSITY)
    counts = air.known and not settings.simulation.wind_only
    return SiteWind(bins=WindBins.of(hub), height_m=height, density=air.density if counts else None)


SITE_WIND = Stage(
    "site_wind",
    SiteWind,
    _compute,
    reads=lambda project: [
        *map(project.settings.value_at, ("hub_height_m", "density", "simulation.wind_only", "climate", "shear"))
    ],
    after=lambda project: () if project.climate else (CLEANED, HUB_WIND),
    stored=False,
)
