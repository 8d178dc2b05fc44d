"""The stage that tells when the gross energy comes, and from where: the curve on the long-term wind at the hub."""

from windstudio.core.models.energy.breakdown import Breakdown, breakdown
from windstudio.core.models.plant.assessing import farm_curve
from windstudio.core.pipeline.energy.basis import machine_of
from windstudio.core.pipeline.energy.plant.wind import hub_bins
from windstudio.core.pipeline.energy.plant.yields import PLANT_YIELD
from windstudio.core.pipeline.stage import Run, Stage
from windstudio.core.pipeline.wind.campaign import CAMPAIGN
from windstudio.core.pipeline.wind.cleaned import CLEANED
from windstudio.core.pipeline.wind.hub import HUB_WIND
from windstudio.core.pipeline.wind.in_use import WIND_IN_USE
from windstudio.core.pipeline.wind.shear import SHEAR


def _breakdown(run: Run) -> Breakdown:
    wind, directions = run[WIND_IN_USE], run[HUB_WIND].directions
    rose = hub_bins(run, wind.at_height) if run.settings.distribution.model else hub_bins(run)
    if not run.settings.layout.counted:
        return breakdown(wind.series, directions, machine_of(run).power, rose)
    farm = run[PLANT_YIELD]
    curve = farm_curve(farm)
    # One curve for hubs of several heights is approximate, so the turbines' own sum sets its level.
    level = farm.summary.gross_mwh / (breakdown(wind.series, None, curve).total or 1)
    return breakdown(wind.series, directions, lambda speeds: level * curve(speeds), rose)


BREAKDOWN = Stage(
    "breakdown",
    Breakdown,
    _breakdown,
    reads=lambda project: [*map(project.settings.value_at, ("turbine", "density", "simulation.wind_only"))],
    after=lambda project: (
        CLEANED,
        CAMPAIGN,
        SHEAR,
        HUB_WIND,
        WIND_IN_USE,
        *((PLANT_YIELD,) if project.settings.layout.counted else ()),
    ),
    revision=2,
)
