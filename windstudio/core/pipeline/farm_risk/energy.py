"""The stage that gives a farm's energy and downtime, year by year."""

from collections.abc import Iterator
from contextlib import closing
from typing import Any

import numpy as np

from windstudio.core.base.constants import HOURS_A_YEAR
from windstudio.core.base.model import Floats
from windstudio.core.base.streams import random_chunks
from windstudio.core.data.wind_bins import WindBins
from windstudio.core.models.farm_risk.energy import ClassTotals, FarmEnergy, Timeline
from windstudio.core.models.farm_risk.fleet import Fleet
from windstudio.core.models.farm_risk.outlook import fixed_factors
from windstudio.core.models.farm_risk.steps import Steps
from windstudio.core.models.farm_risk.years import Years, check_size
from windstudio.core.models.fitting.misfit import misfit
from windstudio.core.pipeline.energy.basis import machine_of
from windstudio.core.pipeline.energy.campaign_error import CAMPAIGN_ERROR
from windstudio.core.pipeline.energy.years import YEARS
from windstudio.core.pipeline.farm_risk.dependence import FARM_DEPENDENCE
from windstudio.core.pipeline.farm_risk.doubts import doubts
from windstudio.core.pipeline.farm_risk.fleet import fleet_inputs, fleet_stages
from windstudio.core.pipeline.farm_risk.outlook import calibrated_factors, risk_of
from windstudio.core.pipeline.farm_risk.power import FARM_POWER
from windstudio.core.pipeline.farm_risk.wind import FARM_WIND, hub_series
from windstudio.core.pipeline.stage import Run, Stage
from windstudio.core.pipeline.wind.campaign import CAMPAIGN
from windstudio.core.pipeline.wind.hub import HUB_WIND
from windstudio.core.pipeline.wind.long_term import LONG_TERM
from windstudio.core.pipeline.wind.shear import SHEAR
from windstudio.core.project.project import Project

_UPDATES, _UPDATES_OF_EVERY_STEP = 10, 100
_OWN_STREAM = 2**64  # added to the seed, to part these draws from those of the wind


def _simulate(run: Run, model: Years, factors: Floats, highest_mwh: float) -> Iterator[dict[str, Any]]:
    """The fields of the result that grow with the repeats: now and then, and at the end."""
    farm, seed = model.farm, run.settings.simulation.seed + _OWN_STREAM
    mwh, down_days = np.empty((2, *factors.shape))
    totals, timeline, done, reported = np.zeros((3, len(farm.failures))), None, 0, 0
    updates = _UPDATES_OF_EVERY_STEP if farm.every_step else _UPDATES
    with closing(random_chunks(model.draw, farm.repeats, model.repeats_a_chunk, seed)) as chunks:
        for drawn in chunks:
            own = slice(done, done := done + drawn.full.shape[1])
            mwh[:, own] = np.clip((drawn.full - drawn.lost.sum(axis=0)) * factors[:, own], 0, highest_mwh)
            down_days[:, own] = drawn.days.sum(axis=0) / farm.turbines
            parts = drawn.failures / farm.turbines, drawn.days / farm.turbines, drawn.lost * factors[:, own]
            totals += np.sum(parts, axis=(2, 3)) / farm.years
            timeline = timeline or Timeline.of(drawn.outages, farm.turbines)
            run.monitor.progress(done / farm.repeats, f"Repeat {done:,} of {farm.repeats:,}")
            if done == farm.repeats or not reported or done - reported >= farm.repeats / updates:
                reported = done
                classes = tuple(
                    ClassTotals(name=each.name, failures=failures, days=days, lost_mwh=lost)
                    for each, (failures, days, lost) in zip(farm.failures, totals.T / done, strict=True)
                )
                yield {"mwh": mwh[:, :done], "down_days": down_days[:, :done], "classes": classes, "timeline": timeline}


def _compute(run: Run) -> FarmEnergy:
    farm, risk = run.settings.farm, risk_of(run.project)
    check_size(farm)
    fleet, wind, dependence = Fleet(machine_of(run), run.settings.farm), run[FARM_WIND], run[FARM_DEPENDENCE]
    means, variances = fleet.moments(wind.distribution)
    steps = Steps(dependence.copula, fleet.curves(wind.distribution))
    model = Years(farm, steps, means, variances, run[FARM_POWER].variance, run.monitor)
    gross, plain = (float(kw.sum()) * HOURS_A_YEAR / 1000 for kw in (means, fleet.moments(wind.plain)[0]))
    if risk == "calibrated":
        factors = calibrated_factors(run, fleet, farm.years, farm.repeats)
    else:
        factors = fixed_factors(fleet, farm.years, farm.repeats)
    gap = misfit(gross, WindBins.of(hub_series(run)).energy(lambda speeds: fleet.power(speeds).sum(axis=0)))
    findings = (wind, gap, dependence, doubts(run.project, fleet, model))
    for fields in _simulate(run, model, factors, fleet.rated_kw * HOURS_A_YEAR / 1000):
        factor = float(factors[:, : fields["mwh"].shape[1]].mean())
        energy = FarmEnergy(
            risk=risk,
            turbines=farm.turbines,
            rated_kw=fleet.rated_kw,
            weibull_mwh=plain * factor,
            faultless_mwh=gross * factor,
            notes=tuple(note for each in findings for note in each.notes),
            warnings=tuple(warning for each in findings for warning in each.warnings),
            **fields,
        )
        run.monitor.on_partial(energy)
    return energy


def _reads(project: Project) -> list[object]:
    settings, farm = project.settings, project.settings.farm
    own = [farm.speed_factors, farm.step_minutes, farm.repeats, farm.every_step, risk_of(project)]
    if risk_of(project) == "calibrated":
        own += [settings.simulation.draws, settings.uncertainty, settings.prior.mean_speed_belief()]
    return [*fleet_inputs(project), *own]


def _after(project: Project) -> tuple[Stage[Any], ...]:
    calibrated = (CAMPAIGN, LONG_TERM, SHEAR, HUB_WIND, CAMPAIGN_ERROR, YEARS)
    return *fleet_stages(project), FARM_POWER, *(calibrated if risk_of(project) == "calibrated" else ())


FARM_ENERGY = Stage("farm_energy", FarmEnergy, _compute, reads=_reads, after=_after)
