"""The stage that gives the site's conditions: turbulence, extreme wind, air, and the class that they indicate."""

from windstudio.core.base.constants import HOUR, STANDARD_DENSITY
from windstudio.core.data.series.averaging import step_text
from windstudio.core.data.series.seasons import season_weights
from windstudio.core.data.series.selection import cleaned_series
from windstudio.core.models.climate.conditions import Conditions, _air, _place
from windstudio.core.models.climate.extreme_wind import attempt, extreme_wind
from windstudio.core.models.climate.site_class import indicated_class
from windstudio.core.models.climate.turbulence import site_turbulence
from windstudio.core.models.shear.uncertainty import height_warnings
from windstudio.core.pipeline.stage import Run, Stage
from windstudio.core.pipeline.wind.campaign import CAMPAIGN
from windstudio.core.pipeline.wind.cleaned import CLEANED
from windstudio.core.pipeline.wind.hub import HUB_WIND
from windstudio.core.pipeline.wind.long_term import LONG_TERM
from windstudio.core.pipeline.wind.shear import SHEAR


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
