"""The stage that gives the annual energy production (AEP), by the method in use."""

from typing import Any

from windstudio.core.models.energy.assessed_wind import climate_energy
from windstudio.core.models.energy.published_methods import published_energy
from windstudio.core.models.energy.result import Energy
from windstudio.core.models.fitting.families import model_inputs
from windstudio.core.pipeline.energy.basis import assessed_wind, machine_of
from windstudio.core.pipeline.energy.calibrated import calibrated_energy
from windstudio.core.pipeline.energy.campaign_error import CAMPAIGN_ERROR
from windstudio.core.pipeline.energy.cross_checks import CROSS_CHECKS, READINGS
from windstudio.core.pipeline.energy.years import YEARS
from windstudio.core.pipeline.stage import Run, Stage
from windstudio.core.pipeline.wind.campaign import CAMPAIGN
from windstudio.core.pipeline.wind.cleaned import CLEANED
from windstudio.core.pipeline.wind.hub import HUB_WIND
from windstudio.core.pipeline.wind.long_term import LONG_TERM
from windstudio.core.pipeline.wind.shear import SHEAR
from windstudio.core.project.project import Project


def _energy(run: Run) -> Energy:
    settings = run.settings
    if climate := run.project.climate:
        return climate_energy(climate, machine_of(run), settings.shear)
    run[SHEAR]  # a fault of the data comes before a missing turbine
    machine = machine_of(run)
    if settings.simulation.method == "calibrated":
        return calibrated_energy(run, machine)
    return published_energy(assessed_wind(run), machine, settings.fitting(), run.monitor)


def _reads(project: Project) -> list[object]:
    settings = project.settings
    paths = ("turbine", "hub_height_m", "density", "losses", "simulation", "climate", "shear")
    if settings.simulation.method == "calibrated":
        return [*map(settings.value_at, paths), settings.uncertainty, settings.prior.mean_speed_prior()]
    return [*map(settings.value_at, paths), *model_inputs(settings.distribution.model, settings.fitting())]


def _after(project: Project) -> tuple[Stage[Any], ...]:
    if project.climate:
        return ()
    own = (CAMPAIGN_ERROR, YEARS) if project.settings.simulation.method == "calibrated" else ()
    return CLEANED, CAMPAIGN, LONG_TERM, SHEAR, HUB_WIND, *own, CROSS_CHECKS, READINGS


ENERGY = Stage("energy", Energy, _energy, reads=_reads, after=_after, revision=3)
