"""The stage that gives the long-term wind at hub height, as one series."""

from windstudio.core.base.constants import HOUR
from windstudio.core.base.errors import InputError
from windstudio.core.base.model import Array
from windstudio.core.base.notices import Findings
from windstudio.core.data.series.averaging import Series
from windstudio.core.data.series.directions import direction_series
from windstudio.core.data.series.selection import cleaned_series
from windstudio.core.models.hours.restoring import Restored, restore_hours
from windstudio.core.pipeline.stage import Run, Stage
from windstudio.core.pipeline.wind.campaign import CAMPAIGN
from windstudio.core.pipeline.wind.cleaned import CLEANED
from windstudio.core.pipeline.wind.long_term import LONG_TERM
from windstudio.core.pipeline.wind.shear import SHEAR


class HubWind(Findings):
    """Speeds in m/s over the reference's whole period, with a direction for each where one is known.

    `at_sensor` has the same records at the sensor's height. They are finer than LONG_TERM's where the hours were
    restored. Those hours are typical but not historical, so extremes must come from `unrestored`.
    """

    series: Series
    directions: Array | None
    height_m: float
    at_sensor: Series
    unrestored: Series


def _carry_to_hub(run: Run) -> HubWind:
    """Until there is a hub height, the sensor's height stands in."""
    campaign, long_term, shear = run[CAMPAIGN], run[LONG_TERM], run[SHEAR]
    site, steps = campaign.site, campaign.long_record.series.with_values(long_term.speeds)
    if not site.height_m:
        raise InputError(f"The height of {site.channel} in {site.name} is not known.", setting="series.height")
    height = run.settings.hub_height_m or site.height_m
    hub = steps.with_values(shear.to_height(steps, long_term.directions, site.height_m, height))
    wind = HubWind(series=hub, directions=long_term.directions, height_m=height, at_sensor=steps, unrestored=hub)
    if not (hours := _restored(run, wind)):
        return wind
    return HubWind(
        series=hours.series.with_values(shear.to_height(hours.series, hours.directions, site.height_m, height)),
        directions=hours.directions,
        height_m=height,
        at_sensor=hours.series,
        unrestored=hub,
        notices=hours.notices,
    )


def _restored(run: Run, wind: HubWind) -> Restored | None:
    campaign, steps = run[CAMPAIGN], wind.at_sensor
    if not (run.settings.mcp.restore_hours and campaign.reference and steps.step_seconds > HOUR and steps.values.any()):
        return None
    site, mast = campaign.site, run[CLEANED].of(run.project.site).dataset
    fine, vane = cleaned_series(mast, site.channel), direction_series(mast, site.height_m)
    to_hub = float(wind.series.values.mean() / steps.values.mean())
    return restore_hours(steps, wind.directions, site.series, fine, vane, to_hub)


HUB_WIND = Stage(
    "hub_wind",
    HubWind,
    _carry_to_hub,
    reads=lambda project: (project.settings.hub_height_m, project.settings.mcp.restore_hours),
    after=lambda project: (CLEANED, CAMPAIGN, LONG_TERM, SHEAR),
    stored=False,
    revision=2,
)
