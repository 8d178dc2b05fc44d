"""The one pipeline from a project to its energy, for the window and the command line alike."""

from typing import Any

from windstudio.core.base.constants import HOURS_A_YEAR
from windstudio.core.data.histogram import Histogram
from windstudio.core.data.wind_climate import WindClimate
from windstudio.core.models.energy.machine import Machine
from windstudio.core.models.energy.result import Energy
from windstudio.core.models.fitting.families import model_inputs
from windstudio.core.models.shear.climate import climate_at_hub
from windstudio.core.models.shear.settings import ShearSettings
from windstudio.core.models.shear.uncertainty import height_warnings
from windstudio.core.pipeline.energy.basis import machine_of
from windstudio.core.pipeline.energy.calibrated import calibrated_energy
from windstudio.core.pipeline.energy.campaign_error import CAMPAIGN_ERROR
from windstudio.core.pipeline.energy.published import published_energy
from windstudio.core.pipeline.energy.years import YEARS
from windstudio.core.pipeline.stage import Run, Stage
from windstudio.core.pipeline.wind.campaign import CAMPAIGN
from windstudio.core.pipeline.wind.cleaned import CLEANED
from windstudio.core.pipeline.wind.hub import HUB_WIND
from windstudio.core.pipeline.wind.long_term import LONG_TERM
from windstudio.core.pipeline.wind.shear import SHEAR
from windstudio.core.project.project import Project


def _from_climate(climate: WindClimate, machine: Machine, settings: ShearSettings) -> Energy:
    """The curve is applied to the climate's own histogram, which says more than a Weibull fitted to it."""
    shear, carried = climate_at_hub(climate, settings, machine.hub_m)
    hub = carried.values
    energy = machine.result(
        shear.exponent,
        {"site": Histogram.of_speeds(climate.speeds()), "hub": Histogram.of_speeds(hub)},
        [f"{climate.name}: mean {climate.mean_speed:.2f} m/s at {climate.height_m:g} m.", *shear.notes],
        [
            "A wind climate has no years or records to draw from, so the result is deterministic: it has no P90.",
            *machine.speed_warnings(hub),
            *shear.warnings,
            *height_warnings(shear, climate.height_m, machine.hub_m),
        ],
    )
    gross = float(machine.power(hub).mean()) * HOURS_A_YEAR / 1000
    return energy.model_copy(update={"method": "deterministic"} | machine.one_figure(gross))


def _compute(run: Run) -> Energy:
    if climate := run.project.climate:
        return _from_climate(climate, machine_of(run), run.settings.shear)
    run[SHEAR]  # a fault of the data comes before a missing turbine
    method = calibrated_energy if run.settings.simulation.method == "calibrated" else published_energy
    return method(run, machine_of(run))


def _reads(project: Project) -> list[object]:
    settings = project.settings
    paths = ("turbine", "hub_height_m", "density", "losses", "simulation", "climate", "shear")
    if settings.simulation.method == "calibrated":
        return [*map(settings.value_at, paths), settings.uncertainty, settings.prior.mean_speed_belief()]
    return [*map(settings.value_at, paths), *model_inputs(settings.distribution.model, settings.fitting())]


def _after(project: Project) -> tuple[Stage[Any], ...]:
    if project.climate:
        return ()
    own = (CAMPAIGN_ERROR, YEARS) if project.settings.simulation.method == "calibrated" else ()
    return CLEANED, CAMPAIGN, LONG_TERM, SHEAR, HUB_WIND, *own


ENERGY = Stage("energy", Energy, _compute, reads=_reads, after=_after)
