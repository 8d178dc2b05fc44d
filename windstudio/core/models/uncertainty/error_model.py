"""The size of every source of uncertainty, gathered into one simulation."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from windstudio.core.base.constants import HOURS_A_YEAR
from windstudio.core.base.remembering import remembered
from windstudio.core.data.series.averaging import Series
from windstudio.core.data.wind_bins import WindBins
from windstudio.core.models.energy.losses import NO_LOSSES
from windstudio.core.models.energy.machine import Machine
from windstudio.core.models.hours.coarse_step import share_of_daily_variation
from windstudio.core.models.power.density import power_at_density
from windstudio.core.models.shear.profile import Shear
from windstudio.core.models.shear.uncertainty import height_uncertainty
from windstudio.core.models.uncertainty.campaign_error import CampaignError
from windstudio.core.models.uncertainty.own_variability import variability_factor
from windstudio.core.models.uncertainty.response import Response
from windstudio.core.models.uncertainty.settings import UncertaintySettings
from windstudio.core.models.uncertainty.simulation import Simulation, SpeedPrior
from windstudio.core.models.uncertainty.sources import Source
from windstudio.core.models.uncertainty.years import LEAST_SPEED, YearModel

_DAILY_MEANS_ERROR = 0.03  # of energy, from applying the power curve to daily means; judgement
_LEAST_MWH = 1e-9
_ALL_SPEEDS = np.arange(0, 100, 0.01)  # m/s


class SiteWind(NamedTuple):
    """The long-term wind at the hub, and what is known of its errors.

    at_hub: the long-term speeds.
    step_seconds: the period over which each of them is a mean.
    sensor_m, shear: the height at which they were measured, and what carried them to the hub.
    campaign, years: the errors of the long-term correction, and the model of the coming years.
    residuals: the standard deviation that each correction of the data leaves in the mean speed, %.
    own_record: the site's speeds at the hub in time, where it has no reference.
    """

    at_hub: WindBins
    step_seconds: int
    sensor_m: float
    shear: Shear
    campaign: CampaignError
    years: YearModel
    residuals: tuple[float, ...] = ()
    own_record: Series | None = None


def build_simulation(
    wind: SiteWind, machine: Machine, settings: UncertaintySettings, lifetime: int, prior: SpeedPrior | None = None
) -> Simulation:
    """The calibrated method's simulation of this turbine in this wind, over `lifetime` years.

    settings: the uncertainties that the data cannot tell.
    prior: on the long-term mean speed at the sensor; see `speed_prior`.
    """
    campaign, years, turbine = wind.campaign, wind.years, replace(machine, losses=NO_LOSSES)
    response = _response(wind.at_hub, turbine)
    if wind.own_record is not None:
        years = _as_variable_as_its_energy(years, wind.own_record, turbine, response)
    return Simulation(
        response=response,
        years=years,
        lifetime=lifetime,
        highest_mwh=float(machine.power(_ALL_SPEEDS).max()) * HOURS_A_YEAR / 1000,
        sensitivity=campaign.sensitivity,
        campaign_errors={
            Source.CAMPAIGN_LENGTH: campaign.sampling,
            Source.SEASONS: math.hypot(campaign.seasonal, wind.years.season_error),
            Source.MCP_METHOD: campaign.methods,
            Source.REFERENCE: campaign.references,
        },
        speed_prior=prior,
        shape_error=campaign.shape,
        drift=campaign.drift,
        age_years=campaign.age_years,
        speed_errors=speed_errors(wind, machine, settings),
        energy_errors=energy_errors(wind, machine, settings),
        losses=machine.losses,
    )


@remembered(4)
def _response(wind: WindBins, machine: Machine) -> Response:
    return Response(wind, machine.power)


@remembered(4)
def _as_variable_as_its_energy(years: YearModel, record: Series, machine: Machine, response: Response) -> YearModel:
    return years.more_variable(variability_factor(record, machine.power, response, years.iav))


def speed_prior(mean: float, standard_deviation: float, estimate: float) -> SpeedPrior:
    """A prior on the long-term mean speed, set against the campaign's `estimate` of it. All three are in m/s."""
    return SpeedPrior(math.log(mean / max(estimate, LEAST_SPEED)), standard_deviation / mean)


def speed_errors(wind: SiteWind, machine: Machine, settings: UncertaintySettings) -> dict[Source, float]:
    """The standard deviations of the normal errors in ln(mean speed at the hub).

    The height's has a sign, since one wrong exponent raises the wind above the sensor and lowers it below.
    """
    height = height_uncertainty(wind.shear, wind.sensor_m, machine.hub_m)
    errors = {Source.HEIGHT: math.copysign(height, machine.hub_m - wind.sensor_m)}
    errors[Source.CORRECTIONS] = math.hypot(*wind.residuals) / 100
    if machine.air:  # else only the wind counts, as the sensor sees it
        errors[Source.MEASUREMENT] = settings.sensor_percent / 100
        errors[Source.SITE_TRANSFER] = settings.transfer_percent / 100
    return errors


def energy_errors(wind: SiteWind, machine: Machine, settings: UncertaintySettings) -> dict[Source, float]:
    """The standard deviations of the normal errors in ln(gross AEP). There are none where only the wind counts."""
    if not machine.air:
        return {}
    return {
        Source.POWER_CURVE: settings.curve_percent / 100,
        Source.AIR_DENSITY: _density_error(wind.at_hub, machine, machine.air.error),
        Source.TIME_STEP: coarse_step_error(wind.step_seconds),
    }


def coarse_step_error(step_seconds: int) -> float:
    """Of ln(gross AEP), from applying the power curve to means over this period."""
    return _DAILY_MEANS_ERROR * share_of_daily_variation(step_seconds)


def _density_error(wind: WindBins, machine: Machine, relative_error: float) -> float:
    """The relative change of the AEP in air that is denser by one standard deviation.

    It is at most one: where the wind all but never reaches the cut-in, the ratio has no bound.
    """
    density = machine.density * (1 + relative_error)
    in_denser_air = wind.energy(lambda speeds: power_at_density(machine.turbine, speeds, density))
    change = abs(in_denser_air / max(wind.energy(machine.power), _LEAST_MWH) - 1) if in_denser_air > 0 else 0.0
    return min(change, 1.0)
