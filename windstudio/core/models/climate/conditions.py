"""The stage that gives the site's conditions: turbulence, extreme wind, air, and the class that they indicate."""

import numpy as np

from windstudio.core.base.constants import STANDARD_DENSITY
from windstudio.core.base.errors import IncompleteError
from windstudio.core.base.model import Result
from windstudio.core.base.notices import Findings
from windstudio.core.data.series.averaging import Series, calendar_months
from windstudio.core.data.series.dataset import Dataset
from windstudio.core.models.climate.air import site_air
from windstudio.core.models.climate.density import measured_density
from windstudio.core.models.climate.density_settings import DensitySettings
from windstudio.core.models.climate.extreme_wind import ExtremeWind
from windstudio.core.models.climate.site_class import SiteClass
from windstudio.core.models.climate.turbulence import Turbulence


class Air(Result):
    """The mean density at the hub, kg/m³, and its `source` in words."""

    density: float
    source: str


class Conditions(Findings):
    """At hub height, or at the sensor and with no class where its height is not known.

    `power_density` is ½ ρ mean(V³) in W/m², with the density of sea level where `air` is None.
    """

    height_m: float | None
    mean_speed: float
    power_density: float
    air: Air | None
    why_no_air: str
    turbulence: Turbulence | None
    why_no_turbulence: str
    extreme: ExtremeWind
    site_class: SiteClass | None

    @property
    def place(self) -> str:
        return _place(self.height_m)


def _place(height_m: float | None) -> str:
    return f"{height_m:g} m" if height_m else "the sensor"


def _air(site: Dataset, height_m: float | None, settings: DensitySettings) -> Air:
    """That of the energy."""
    if height_m is None:
        raise IncompleteError("The air density needs the sensor's height.")
    air = site_air(site, height_m, settings, STANDARD_DENSITY)
    if not air.known:
        raise IncompleteError(
            "The air density needs temperature and station pressure (not sea-level pressure), "
            "or else the site's elevation: give it in the Data panel."
        )
    if settings.value is not None:
        return Air(density=air.density, source="as typed")
    if settings.from_data and (densities := measured_density(site, height_m)) is not None:
        months = len(np.unique(calendar_months(Series.of(site, densities).starts)))
        return Air(density=air.density, source="measured" + f" in {months} of the 12 months" * (months < 12))
    if air.source == "temperature":
        return Air(density=air.density, source="measured temperature and standard pressure")
    return Air(density=air.density, source="standard atmosphere at the hub")
