"""The stage that gives the annual energy production (AEP), by the method in use."""

from dataclasses import replace
from typing import Any

from windstudio.core.models.energy.assessed_wind import climate_energy
from windstudio.core.models.energy.by_mast import MastComparison
from windstudio.core.models.energy.curtailment import curtailment_notices
from windstudio.core.models.energy.published_methods import published_energy
from windstudio.core.models.energy.result import Energy
from windstudio.core.models.fitting.families import model_inputs
from windstudio.core.models.plant.assessing import scaled_to_the_farm, with_site_uncertainty
from windstudio.core.models.site_wind.comparison import compared
from windstudio.core.pipeline.energy.accounts import accounts, with_users_lines
from windstudio.core.pipeline.energy.basis import assessed_wind, machine_of
from windstudio.core.pipeline.energy.calibrated import calibrated_energy
from windstudio.core.pipeline.energy.campaign_error import CAMPAIGN_ERROR
from windstudio.core.pipeline.energy.chosen import chosen_inputs, chosen_notices
from windstudio.core.pipeline.energy.cross_checks import CROSS_CHECKS, READINGS
from windstudio.core.pipeline.energy.idle_settings import idle_notices, idle_settings
from windstudio.core.pipeline.energy.plant.assessed import layout_inputs, layout_stages, with_layout
from windstudio.core.pipeline.energy.plant.checks import LAYOUT_CHECKS
from windstudio.core.pipeline.energy.plant.masts import MASTS, notices_of_the_masts, with_further_notices
from windstudio.core.pipeline.energy.plant.transfer import TRANSFER, notices_of_the_models
from windstudio.core.pipeline.energy.plant.uncertainty import SITE_UNCERTAINTY, site_uncertainty_stages
from windstudio.core.pipeline.energy.years import YEARS
from windstudio.core.pipeline.stage import Run, Stage
from windstudio.core.pipeline.wind.air import AIR
from windstudio.core.pipeline.wind.campaign import CAMPAIGN
from windstudio.core.pipeline.wind.cleaned import CLEANED
from windstudio.core.pipeline.wind.distributions import DISTRIBUTIONS
from windstudio.core.pipeline.wind.hub import HUB_WIND
from windstudio.core.pipeline.wind.in_use import WIND_IN_USE, is_calibrated
from windstudio.core.pipeline.wind.long_term import LONG_TERM
from windstudio.core.pipeline.wind.shear import SHEAR
from windstudio.core.project.at_the_mast import climate_shear, modelled_profile
from windstudio.core.project.project import Project


def _energy(run: Run) -> Energy:
    if not run.project.climate:
        run[SHEAR]  # a fault of the data comes before a missing turbine
    machine, farm = with_layout(run, machine_of(run))
    farm = farm and with_site_uncertainty(farm, run[SITE_UNCERTAINTY])
    told = accounts(run, machine, farm)
    of_the_layout = run[LAYOUT_CHECKS].notices if run.settings.layout.turbines else ()
    calibrated, of_the_settings = is_calibrated(run.project), (*chosen_notices(run, machine), *idle_notices(run))
    # Of the losses as typed, which its remedy rewrites: a farm's machine has others.
    of_the_losses = () if run.settings.simulation.wind_only else curtailment_notices(run.settings.losses)
    masts = compared(run[MASTS].masts, run[TRANSFER], run.settings.layout, farm.summary) if farm else MastComparison()

    def finished(energy: Any) -> Energy:
        """Only the calibrated method simulates a farm. The others' is scaled from one turbine at the mast."""
        whole: Energy = scaled_to_the_farm(energy, farm) if farm and not calibrated else energy
        explained = {"accounts": with_users_lines(told, whole.budget), "masts": masts}
        whole = with_further_notices(whole, run, masts.masts).model_copy(update=explained)
        return whole.noticing(*of_the_losses, *of_the_settings, *of_the_layout, *notices_of_the_models(run.project))

    monitor = replace(run.monitor, on_partial=lambda energy: run.monitor.on_partial(finished(energy)))
    if climate := run.project.climate:
        return finished(
            climate_energy(climate, machine, climate_shear(run.project, machine.hub_m), run[WIND_IN_USE].series)
        )
    if calibrated:
        return finished(calibrated_energy(run, machine, farm, monitor))
    return finished(published_energy(assessed_wind(run), machine, run.settings.fitting(), monitor))


def _reads(project: Project) -> list[object]:
    settings = project.settings
    paths = ("turbine", "hub_height_m", "density", "losses", "simulation", "climate", "shear")
    shared = [*map(settings.value_at, paths), *layout_inputs(project), *notices_of_the_masts(project)]
    shared += [*notices_of_the_models(project), *filter(None, (project.first_look, modelled_profile(project)))]
    shared += [idle_settings(project), *chosen_inputs(project)]
    if settings.simulation.method == "calibrated":
        return [*shared, settings.uncertainty, settings.prior.mean_speed_prior()]
    return [*shared, *model_inputs(settings.distribution.model, settings.fitting())]


def _after(project: Project) -> tuple[Stage[Any], ...]:
    if project.climate:
        return AIR, WIND_IN_USE, *layout_stages(project), *site_uncertainty_stages(project)
    own = (WIND_IN_USE, CAMPAIGN_ERROR, YEARS) if is_calibrated(project) else ()
    wind = (CLEANED, CAMPAIGN, LONG_TERM, SHEAR, HUB_WIND, DISTRIBUTIONS, AIR)
    return *wind, *own, CROSS_CHECKS, READINGS, *layout_stages(project), *site_uncertainty_stages(project)


ENERGY = Stage("energy", Energy, _energy, reads=_reads, after=_after, revision=5)
