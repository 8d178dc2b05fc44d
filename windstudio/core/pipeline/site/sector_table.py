"""The stage that gives the sector table of a mast's long-term wind: at the hub, or with none yet at the sensor."""

from typing import Any

from windstudio.core.data.series.directions import direction_series, directions_at
from windstudio.core.data.wind_bins import WindBins
from windstudio.core.models.climate.sector_table import Converter, SectorSpeeds, SectorTable, sector_table
from windstudio.core.models.plant.plant import Kind
from windstudio.core.models.shear.profile import unmeasured
from windstudio.core.models.shear.settings import ShearSettings
from windstudio.core.models.site_wind.roses import fine_enough_for_a_rose
from windstudio.core.models.site_wind.wind import MastWind, wind_of_climate, wind_of_mast
from windstudio.core.pipeline.site.basis import air_at, sectors_of
from windstudio.core.pipeline.site.own_models import OWN_CAMPAIGN, OWN_HUB_WIND, OWN_LONG_TERM, OWN_SHEAR
from windstudio.core.pipeline.stage import Run, Stage
from windstudio.core.pipeline.wind.cleaned import CLEANED
from windstudio.core.project.at_the_mast import density_in_use, modelled_profile
from windstudio.core.project.project import Project

_ANY_HEIGHT_M = 1.0  # for a sensor of unknown height, whose wind is carried nowhere


def _tabulate(run: Run) -> SectorTable:
    project, settings, sectors = run.project, run.settings, sectors_of(run.project)
    height_m: float | None
    if climate := project.climate:
        name, height_m = climate.name, settings.hub_height_m or climate.height_m
        wind = wind_of_climate(climate, settings.shear, [height_m], modelled_profile(project)).winds[0]
    else:
        name, (wind, height_m) = project.site.name, _wind_of_series(run)
    air = air_at(run, height_m) if height_m else None
    density = air.density if air and air.known else None
    turbine = settings.turbine if height_m and settings.hub_height_m else None
    converter = Converter(turbine.name, Kind(turbine, density).power) if turbine else None
    return sector_table(name, height_m, SectorSpeeds.of(wind, sectors), sectors, density, converter)


def _wind_of_series(run: Run) -> tuple[WindBins, float | None]:
    """With the rose that the wakes use."""
    campaign = run[OWN_CAMPAIGN]
    site, sensor_m = run[CLEANED].of(run.project.site).dataset, campaign.site.height_m
    measured = fine_enough_for_a_rose(campaign.site.series, site, campaign.site.channel)
    if sensor_m:
        hub, shear = run[OWN_HUB_WIND], run[OWN_SHEAR]
        long_term, directions, height_m = hub.at_sensor, hub.directions, hub.height_m
    else:
        corrected, shear = run[OWN_LONG_TERM], unmeasured(ShearSettings(), _ANY_HEIGHT_M)
        long_term = campaign.long_record.series.with_values(corrected.speeds)
        directions, height_m = corrected.directions, _ANY_HEIGHT_M
    vane = direction_series(site, sensor_m)
    mast = MastWind(
        long_term=long_term,
        directions=directions,
        measured=measured,
        measured_directions=directions_at(vane, measured) if vane else None,
        sensor_m=sensor_m or _ANY_HEIGHT_M,
        shear=shear,
        turbulence=None,
    )
    return wind_of_mast(mast, [height_m]).winds[0], height_m if sensor_m else None


def _reads(project: Project) -> list[object]:
    settings = project.settings
    of_a_climate = [project.climate, settings.shear, modelled_profile(project)] if project.climate else []
    shared = [settings.hub_height_m, settings.turbine, density_in_use(project), bool(settings.sample.listed)]
    return [*shared, sectors_of(project), *of_a_climate]


def _after(project: Project) -> tuple[Stage[Any], ...]:
    """Not the hub's wind, which fails where the sensor's height is not known."""
    return () if project.climate else (CLEANED, OWN_CAMPAIGN, OWN_LONG_TERM, OWN_SHEAR)


SECTOR_TABLE = Stage("sector_table", SectorTable, _tabulate, reads=_reads, after=_after, revision=2)
