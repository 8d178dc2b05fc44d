"""The stage that gives a farm's energy and downtime, year by year."""

from typing import Any

from windstudio.core.base.model import Floats
from windstudio.core.data.wind_bins import WindBins
from windstudio.core.models.farm_risk.annual_factors import calibrated_factors, fixed_factors
from windstudio.core.models.farm_risk.energy import FarmEnergy
from windstudio.core.models.farm_risk.fleet import Fleet
from windstudio.core.models.farm_risk.settings import Risk
from windstudio.core.models.farm_risk.simulation import simulate_energy
from windstudio.core.models.farm_risk.years import check_size
from windstudio.core.models.uncertainty.budget import CALIBRATED_DRAWS
from windstudio.core.pipeline.energy.calibrated import calibrated_simulation
from windstudio.core.pipeline.energy.campaign_error import CAMPAIGN_ERROR
from windstudio.core.pipeline.energy.years import YEARS
from windstudio.core.pipeline.farm_risk.dependence import FARM_DEPENDENCE
from windstudio.core.pipeline.farm_risk.fleet import fleet_inputs, fleet_of, fleet_stages
from windstudio.core.pipeline.farm_risk.power import FARM_POWER
from windstudio.core.pipeline.farm_risk.wind import FARM_WIND, hub_series
from windstudio.core.pipeline.stage import Run, Stage
from windstudio.core.pipeline.wind.campaign import CAMPAIGN
from windstudio.core.pipeline.wind.hub import HUB_WIND
from windstudio.core.pipeline.wind.long_term import LONG_TERM
from windstudio.core.pipeline.wind.shear import SHEAR
from windstudio.core.project.project import Project


def risk_of(project: Project) -> Risk:
    """The form of annual risk. Unless it is set, it follows the energy method; a wind climate has no calibrated one."""
    settings = project.settings
    if project.climate:
        return "paper"
    return settings.farm.risk or ("calibrated" if settings.simulation.method == "calibrated" else "paper")


def _annual_factors(run: Run, fleet: Fleet, hub_wind: WindBins) -> Floats:
    if risk_of(run.project) != "calibrated":
        return fixed_factors(fleet)
    simulation, settings = calibrated_simulation(run, fleet.machine, fleet.farm.years), run.settings.simulation
    draws = settings.draws or CALIBRATED_DRAWS
    return calibrated_factors(fleet, simulation, hub_wind, draws, settings.seed, run.monitor)


def _simulate_farm(run: Run) -> FarmEnergy:
    fleet = fleet_of(run)
    check_size(fleet)
    wind, hub_wind = run[FARM_WIND], WindBins.of(hub_series(run))
    return simulate_energy(
        fleet,
        wind,
        hub_wind,
        dependence=run[FARM_DEPENDENCE],
        farm_variance=run[FARM_POWER].variance,
        factors=_annual_factors(run, fleet, hub_wind),
        risk=risk_of(run.project),
        seed=run.settings.simulation.seed,
        has_time_series=not run.project.climate,
        monitor=run.monitor,
    )


def _reads(project: Project) -> list[object]:
    settings, farm = project.settings, project.settings.farm
    own = [farm.speed_factors, farm.step_minutes, farm.repeats, farm.every_step, risk_of(project)]
    if risk_of(project) == "calibrated":
        own += [settings.simulation.draws, settings.uncertainty, settings.prior.mean_speed_prior()]
    return [*fleet_inputs(project), *own]


def _after(project: Project) -> tuple[Stage[Any], ...]:
    calibrated = (CAMPAIGN, LONG_TERM, SHEAR, HUB_WIND, CAMPAIGN_ERROR, YEARS)
    return *fleet_stages(project), FARM_POWER, *(calibrated if risk_of(project) == "calibrated" else ())


FARM_ENERGY = Stage("farm_energy", FarmEnergy, _simulate_farm, reads=_reads, after=_after)
