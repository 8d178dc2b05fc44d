"""What every method of assessment starts from."""

from windstudio.core.base.constants import HOUR
from windstudio.core.base.errors import IncompleteError
from windstudio.core.data.histogram import Histogram
from windstudio.core.data.series.averaging import step_text
from windstudio.core.data.series.balance import seasons_in_balance
from windstudio.core.models.climate.air import site_air
from windstudio.core.models.energy.losses import NO_LOSSES
from windstudio.core.models.energy.machine import Machine, _nearer_sensor
from windstudio.core.models.energy.result import Energy
from windstudio.core.models.shear.uncertainty import height_warnings
from windstudio.core.pipeline.stage import Run
from windstudio.core.pipeline.wind.campaign import CAMPAIGN
from windstudio.core.pipeline.wind.cleaned import CLEANED
from windstudio.core.pipeline.wind.hub import HUB_WIND
from windstudio.core.pipeline.wind.long_term import LONG_TERM
from windstudio.core.pipeline.wind.shear import SHEAR


def machine_of(run: Run) -> Machine:
    """Needs CLEANED, unless the project is a wind climate."""
    settings = run.settings
    turbine, hub_m = settings.turbine, settings.hub_height_m
    if turbine is None or hub_m is None:
        raise IncompleteError("Pick a turbine and a hub height in the Turbine panel.")
    if settings.simulation.wind_only:
        return Machine(turbine, hub_m, None, NO_LOSSES, settings.simulation)
    site = None if run.project.climate else run[CLEANED].of(run.project.site).dataset
    air = site_air(site, hub_m, settings.density, turbine.curve.density)
    return Machine(turbine, hub_m, air, settings.losses, settings.simulation)


def sensor_height(run: Run) -> float:
    run[HUB_WIND]  # which refuses a sensor of unknown height
    height = run[CAMPAIGN].site.height_m
    assert height
    return height


def series_result(run: Run, machine: Machine) -> Energy:
    """The result of a campaign, with the findings of every stage so far, but no energy yet."""
    campaign, long_term, shear = run[CAMPAIGN], run[LONG_TERM], run[SHEAR]
    sensor_m, hub_m = sensor_height(run), machine.hub_m
    warnings = machine.speed_warnings(run[HUB_WIND].series.values)
    warnings += [*campaign.warnings, *long_term.warnings, *shear.warnings, *height_warnings(shear, sensor_m, hub_m)]
    warnings += _nearer_sensor(run[CLEANED].of(run.project.site).dataset, campaign.site.channel, sensor_m, hub_m)
    if (step := campaign.site.series.step_seconds) > HOUR:
        warnings.append(
            f"The power curve is applied to means over {step_text(step)}. They hide the gusty and calm hours, "
            "which biases the energy."
        )
    hub = run[HUB_WIND].series
    places = {"reference": campaign.reference.series} if campaign.reference else {}
    places |= {"site": hub.with_values(long_term.speeds), "hub": hub}
    balanced = run.settings.simulation.method == "calibrated"  # the published methods take the record as it is
    speeds = {
        name: Histogram.of_speeds(seasons_in_balance(series)[0] if balanced else series.values)
        for name, series in places.items()
    }
    return machine.result(shear.exponent, speeds, [*campaign.notes, *long_term.notes, *shear.notes], warnings)
