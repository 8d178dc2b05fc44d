"""The stage that gives the site's conditions: turbulence, extreme wind, air, and the class that they indicate."""

from windstudio.core.data.series.selection import cleaned_series
from windstudio.core.models.climate.conditions import Conditions, ConditionsWind, site_conditions
from windstudio.core.models.shear.uncertainty import height_notices
from windstudio.core.pipeline.stage import Run, Stage
from windstudio.core.pipeline.wind.campaign import CAMPAIGN
from windstudio.core.pipeline.wind.cleaned import CLEANED
from windstudio.core.pipeline.wind.hub import HUB_WIND
from windstudio.core.pipeline.wind.long_term import LONG_TERM
from windstudio.core.pipeline.wind.shear import SHEAR


def _assess_conditions(run: Run) -> Conditions:
    cleaned, campaign = run[CLEANED].of(run.project.site), run[CAMPAIGN]
    channel, sensor_m = campaign.site.channel, campaign.site.height_m
    measured = cleaned_series(cleaned.dataset, channel)
    if sensor_m:
        long_term, height_m = run[HUB_WIND].series, run[HUB_WIND].height_m
        unrestored = run[HUB_WIND].unrestored
        measured = measured.with_values(run[SHEAR].to_height(measured, None, sensor_m, height_m))
        of_height = height_notices(run[SHEAR], sensor_m, height_m)
    else:
        long_term, height_m = campaign.long_record.series.with_values(run[LONG_TERM].speeds), None
        unrestored, of_height = None, []
    wind = ConditionsWind(channel, measured, long_term, campaign.reference is not None, height_m, unrestored)
    conditions = site_conditions(wind, cleaned.dataset, cleaned.measured, run.settings.conditions, run.settings.density)
    return conditions.noticing(*of_height)


CONDITIONS = Stage(
    "conditions",
    Conditions,
    _assess_conditions,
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
