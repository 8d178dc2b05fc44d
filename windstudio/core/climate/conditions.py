"""The stage that gives the site's conditions: turbulence, extreme wind, air, and the class that they indicate."""

import numpy as np

from windstudio.core.campaign import CAMPAIGN
from windstudio.core.cleaning.stage import CLEANED
from windstudio.core.climate.density import measured_density, standard_density
from windstudio.core.climate.extreme_wind import ExtremeWind, attempt, extreme_wind
from windstudio.core.climate.site_class import SiteClass, indicated_class
from windstudio.core.climate.turbulence import Turbulence, site_turbulence
from windstudio.core.errors import IncompleteError
from windstudio.core.hub_wind import HUB_WIND
from windstudio.core.model import Result
from windstudio.core.series.averaging import Series, calendar_months, step_text
from windstudio.core.series.dataset import HOUR, Dataset
from windstudio.core.series.selection import cleaned_series
from windstudio.core.shear.profile import SHEAR
from windstudio.core.stage import Findings, Run, Stage


class Air(Result):
    """The mean density at the hub, kg/m³, and its `source` in words."""

    density: float
    source: str


class Conditions(Findings):
    """At hub height. `power_density` is ½ ρ mean(V³) in W/m², with the density of sea level where `air` is None."""

    height_m: float
    mean_speed: float
    power_density: float
    air: Air | None
    why_no_air: str
    turbulence: Turbulence | None
    why_no_turbulence: str
    extreme: ExtremeWind
    site_class: SiteClass


def _air(site: Dataset, height_m: float) -> Air:
    if (densities := measured_density(site, height_m)) is not None:
        series = Series.of(site, densities)
        months = calendar_months(series.starts)
        # Each calendar month counts once, so that a season measured twice does not tilt the mean.
        means = [series.values[months == month].mean() for month in np.unique(months)]
        part = "" if len(means) == 12 else f" in {len(means)} of the 12 months"
        return Air(density=float(np.mean(means)), source=f"measured{part}")
    elevation = site.description.position.elevation_m
    if elevation is None:
        raise IncompleteError(
            "The air density needs temperature and station pressure (not sea-level pressure), "
            "or else the site's elevation: give it in the Data panel."
        )
    altitude = elevation + height_m
    return Air(density=standard_density(altitude), source=f"standard atmosphere at {altitude:,.0f} m")


def _compute(run: Run) -> Conditions:
    cleaned = run[CLEANED].of(run.project.site)
    settings, campaign, hub, shear = run.settings.conditions, run[CAMPAIGN], run[HUB_WIND], run[SHEAR]
    own, rise = cleaned_series(cleaned.dataset, campaign.site.channel), hub.height_m / (campaign.site.height_m or 1)
    own = own.with_values(shear.to_height(own, None, hub.height_m / rise, hub.height_m))
    extreme = extreme_wind(own, hub.series if campaign.reference else None, settings)
    # A filled gap has no deviation of its own.
    turbulence, why_no_turbulence = attempt(lambda: site_turbulence(cleaned.measured, settings))
    air, why_no_air = attempt(lambda: _air(cleaned.dataset, hub.height_m))
    mean, cube = (float(np.average(hub.series.values**power, weights=hub.series.durations)) for power in (1, 3))
    parts = [part for part in (turbulence, extreme) if part]
    warnings = [warning for part in parts for warning in part.warnings]
    if campaign.reference is None and own.months < 11:
        warnings.append(f"With no reference, the mean and the class rest on only {own.months:.1f} months.")
    if shear.assumed and rise != 1:
        warnings.append(f"The speeds reach hub height by an assumed shear exponent of {shear.model.mean:.3f}.")
    if hub.series.step_seconds > HOUR:
        warnings.append(f"Means of {step_text(hub.series.step_seconds)} understate the power density.")
    return Conditions(
        height_m=hub.height_m,
        mean_speed=mean,
        power_density=(air.density if air else standard_density(0)) * cube / 2,
        air=air,
        why_no_air=why_no_air,
        turbulence=turbulence,
        why_no_turbulence=why_no_turbulence,
        extreme=extreme,
        site_class=indicated_class(mean, extreme, turbulence),
        notes=tuple(note for part in parts for note in part.notes),
        warnings=tuple(warnings),
    )


CONDITIONS = Stage(
    "conditions",
    Conditions,
    _compute,
    reads=lambda project: project.settings.conditions,
    after=lambda project: (CLEANED, CAMPAIGN, SHEAR, HUB_WIND),
)
