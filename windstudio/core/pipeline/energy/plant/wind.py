"""The stage that gives the long-term wind at the layout's hub heights. Moving a turbine does not outdate it."""

from typing import Any

import numpy as np

from windstudio.core.base.errors import IncompleteError
from windstudio.core.data.series.directions import direction_series, directions_at
from windstudio.core.data.wind_bins import WindBins
from windstudio.core.models.climate.attempt import attempt
from windstudio.core.models.climate.settings import ConditionSettings
from windstudio.core.models.climate.turbulence import site_turbulence
from windstudio.core.models.site_wind.roses import fine_enough_for_a_rose
from windstudio.core.models.site_wind.wind import (
    InUse,
    MastWind,
    PlantWind,
    heights_to_compute,
    wind_of_climate,
    wind_of_mast,
)
from windstudio.core.pipeline.energy.basis import sensor_height
from windstudio.core.pipeline.stage import Run, Stage
from windstudio.core.pipeline.wind.campaign import CAMPAIGN
from windstudio.core.pipeline.wind.cleaned import CLEANED
from windstudio.core.pipeline.wind.hub import HUB_WIND
from windstudio.core.pipeline.wind.in_use import WIND_IN_USE, is_published
from windstudio.core.pipeline.wind.shear import SHEAR
from windstudio.core.project.at_the_mast import modelled_profile
from windstudio.core.project.project import Project


def _heights(project: Project) -> tuple[float, ...]:
    settings = project.settings
    if settings.hub_height_m is None:
        return ()
    hubs = [turbine.hub_height_m for turbine in settings.layout.turbines if turbine.hub_height_m]
    return heights_to_compute(settings.hub_height_m, hubs)


def _follows_distribution(project: Project) -> bool:
    """A published method has the chosen one in its own turbine's energy, which the farm's is scaled from."""
    return bool(project.settings.distribution.model) and not is_published(project.whole or project)


def _carry_to_hubs(run: Run) -> PlantWind:
    if not (heights := _heights(run.project)):
        raise IncompleteError("Pick a turbine and a hub height.", "turbine")
    in_use = run[WIND_IN_USE].at_height if _follows_distribution(run.project) else np.asarray
    if climate := run.project.climate:
        return wind_of_climate(climate, run.settings.shear, heights, modelled_profile(run.project), in_use)
    site = run[CLEANED].of(run.project.site).dataset
    turbulence = attempt(lambda: site_turbulence(site, ConditionSettings()))[0]
    return wind_of_mast(mast_wind(run)._replace(turbulence=turbulence), heights, in_use)


def hub_bins(run: Run, in_use: InUse = np.asarray) -> WindBins:
    """At the project's hub height, with the rose that the wakes use. It needs what `mast_wind` does."""
    hub = run[HUB_WIND]
    wind = wind_of_mast(mast_wind(run), [hub.height_m], in_use).winds[0]
    if wind.by_direction is None:  # too few directions for wakes may still give a rough rose
        return WindBins.of(hub.series.with_values(in_use(hub.series.values)), hub.directions)
    return wind


def mast_wind(run: Run) -> MastWind:
    """Without its turbulence. A stage that calls this comes after CLEANED, CAMPAIGN, SHEAR and HUB_WIND."""
    hub, site, campaign = run[HUB_WIND], run[CLEANED].of(run.project.site).dataset, run[CAMPAIGN]
    measured = fine_enough_for_a_rose(campaign.site.series, site, campaign.site.channel)
    vane = direction_series(site, sensor_height(run))
    return MastWind(
        long_term=hub.at_sensor,
        directions=hub.directions,
        measured=measured,
        measured_directions=directions_at(vane, measured) if vane else None,
        sensor_m=sensor_height(run),
        shear=run[SHEAR],
        turbulence=None,
    )


def _after(project: Project) -> tuple[Stage[Any], ...]:
    chosen = (WIND_IN_USE,) if _follows_distribution(project) else ()
    return chosen if project.climate else (CLEANED, CAMPAIGN, SHEAR, HUB_WIND, *chosen)


PLANT_WIND = Stage(
    "layout_wind",
    PlantWind,
    _carry_to_hubs,
    reads=lambda project: (
        _heights(project),
        project.climate,
        project.climate and (project.settings.shear, modelled_profile(project)),
    ),
    after=_after,
    stored=False,
)
