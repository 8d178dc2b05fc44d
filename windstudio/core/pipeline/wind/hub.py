"""The stage that gives the long-term wind at hub height, as one series."""

from windstudio.core.base.errors import InputError
from windstudio.core.base.model import Array
from windstudio.core.base.notices import Findings
from windstudio.core.data.series.averaging import Series
from windstudio.core.pipeline.stage import Run, Stage
from windstudio.core.pipeline.wind.campaign import CAMPAIGN
from windstudio.core.pipeline.wind.long_term import LONG_TERM
from windstudio.core.pipeline.wind.shear import SHEAR


class HubWind(Findings):
    """Speeds in m/s over the reference's whole period, with a direction for each where one is known."""

    series: Series
    directions: Array | None
    height_m: float


def _carry_to_hub(run: Run) -> HubWind:
    """Until there is a hub height, the sensor's height stands in."""
    campaign, long_term = run[CAMPAIGN], run[LONG_TERM]
    site, record = campaign.site, campaign.long_record
    if not site.height_m:
        raise InputError(f"The height of {site.channel} in {site.name} is not known.", setting="series.height")
    height = run.settings.hub_height_m or site.height_m
    hub = run[SHEAR].to_height(record.series.with_values(long_term.speeds), long_term.directions, site.height_m, height)
    return HubWind(series=record.series.with_values(hub), directions=long_term.directions, height_m=height)


HUB_WIND = Stage(
    "hub_wind",
    HubWind,
    _carry_to_hub,
    reads=lambda project: project.settings.hub_height_m,
    after=lambda project: (CAMPAIGN, LONG_TERM, SHEAR),
    stored=False,
)
