"""The stage that gives the site's conditions: turbulence, extreme wind, air, and the class that they indicate."""

import numpy as np

from windstudio.core.campaign import CAMPAIGN
from windstudio.core.cleaning.stage import CLEANED
from windstudio.core.climate.density import measured_density
from windstudio.core.climate.extreme_wind import ExtremeWind, attempt, extreme_wind
from windstudio.core.climate.site_class import SiteClass, indicated_class
from windstudio.core.climate.turbulence import Turbulence, site_turbulence
from windstudio.core.energy.air import site_air
from windstudio.core.errors import IncompleteError
from windstudio.core.hub_wind import HUB_WIND
from windstudio.core.mcp.long_term import LONG_TERM
from windstudio.core.model import Result
from windstudio.core.series.averaging import Series, calendar_months, step_text
from windstudio.core.series.dataset import HOUR, Dataset
from windstudio.core.series.seasons import season_weights
from windstudio.core.series.selection import cleaned_series
from windstudio.core.settings import DensitySettings
from windstudio.core.shear.profile import SHEAR
from windstudio.core.shear.uncertainty import height_warnings
from windstudio.core.stage import Findings, Run, Stage
from windstudio.core.turbine.curve import STANDARD_DENSITY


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
    if air.from_temperature:
        return Air(density=air.density, source="measured temperature and standard pressure")
    return Air(density=air.density, source="standard atmosphere at the hub")


def _compute(run: Run) -> Conditions:
    cleaned = run[CLEANED].of(run.project.site)
    settings, campaign = run.settings.conditions, run[CAMPAIGN]
    own, height_m = cleaned_series(cleaned.dataset, campaign.site.channel), None
    if sensor_m := campaign.site.height_m:
        long_term, height_m = run[HUB_WIND].series, run[HUB_WIND].height_m
        own = own.with_values(run[SHEAR].to_height(own, None, sensor_m, height_m))
        warnings = height_warnings(run[SHEAR], sensor_m, height_m)
    else:
        long_term = campaign.long_record.series.with_values(run[LONG_TERM].speeds)
        warnings = [
            f"The height of {campaign.site.channel} is not known, so these figures are the sensor's, not the hub's."
        ]
    extreme = extreme_wind(own, long_term if campaign.reference else None, settings, _place(height_m))
    # A filled gap has no deviation of its own.
    turbulence, why_no_turbulence = attempt(lambda: site_turbulence(cleaned.measured, settings))
    air, why_no_air = attempt(lambda: _air(cleaned.dataset, height_m, run.settings.density))
    mean, cube = (float(season_weights(long_term) @ long_term.values**power) for power in (1, 3))
    parts = [part for part in (turbulence, extreme) if part]
    warnings += [warning for part in parts for warning in part.warnings]
    if campaign.reference is None and own.months < 11:
        warnings.append(f"With no reference, the mean and the class rest on only {own.months:.1f} months.")
    if long_term.step_seconds > HOUR:
        warnings.append(f"Means of {step_text(long_term.step_seconds)} understate the power density.")
    return Conditions(
        height_m=height_m,
        mean_speed=mean,
        power_density=(air.density if air else STANDARD_DENSITY) * cube / 2,
        air=air,
        why_no_air=why_no_air,
        turbulence=turbulence,
        why_no_turbulence=why_no_turbulence,
        extreme=extreme,
        site_class=indicated_class(mean, extreme, turbulence) if height_m else None,
        notes=tuple(note for part in parts for note in part.notes),
        warnings=tuple(warnings),
    )


CONDITIONS = Stage(
    "conditions",
    Conditions,
    _compute,
    # Listed speeds change what is said where there is no site.
    reads=lambda project: (
        project.settings.conditions,
        project.settings.hub_height_m,
        project.settings.density,
        bool(project.settings.sample.listed),
    ),
    # Not the hub's wind, which fails where the sensor's height is not known.
    after=lambda project: (CLEANED, CAMPAIGN, LONG_TERM, SHEAR),
)
