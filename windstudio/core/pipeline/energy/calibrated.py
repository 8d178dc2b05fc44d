"""The calibrated method on a project."""

import math
from collections import defaultdict
from contextlib import closing

import numpy as np

from windstudio.core.base.constants import HOUR, HOURS_A_YEAR
from windstudio.core.base.model import Floats
from windstudio.core.base.streams import random_chunks
from windstudio.core.data.wind_bins import WindBins
from windstudio.core.models.energy.machine import Machine
from windstudio.core.models.energy.result import BudgetLine, Energy
from windstudio.core.models.mcp.long_term import SHORT_OVERLAP
from windstudio.core.models.power.density import power_at_density
from windstudio.core.models.shear.uncertainty import height_uncertainty
from windstudio.core.models.uncertainty.budget import (
    AT_THE_HUB,
    CALIBRATED_DRAWS,
    MORE_MONTHS,
    _budget,
    _thinness,
)
from windstudio.core.models.uncertainty.response import Response
from windstudio.core.models.uncertainty.simulation import Futures, Simulation
from windstudio.core.models.uncertainty.sources import Source
from windstudio.core.pipeline.energy.basis import sensor_height, series_result
from windstudio.core.pipeline.energy.campaign_error import CAMPAIGN_ERROR
from windstudio.core.pipeline.energy.years import YEARS
from windstudio.core.pipeline.stage import Run
from windstudio.core.pipeline.wind.campaign import CAMPAIGN
from windstudio.core.pipeline.wind.hub import HUB_WIND
from windstudio.core.pipeline.wind.long_term import LONG_TERM
from windstudio.core.pipeline.wind.shear import SHEAR
from windstudio.core.stats.energy_draws import EnergyDraws

_DAILY_ERROR = 0.03  # of energy, from applying the curve to daily means
_CHUNK = 1000
_UPDATES = 10


def calibrated_simulation(run: Run, machine: Machine, years: int) -> Simulation:
    error, model, hub = run[CAMPAIGN_ERROR], run[YEARS], run[HUB_WIND].series
    wind, stated = WindBins.of(hub), run.settings.uncertainty
    sensor_m = sensor_height(run)
    # One wrong exponent raises the wind above the sensor and lowers it below.
    speed_errors = {
        Source.HEIGHT: math.copysign(height_uncertainty(run[SHEAR], sensor_m, machine.hub_m), machine.hub_m - sensor_m)
    }
    energy_errors = {}
    if air := machine.air:
        speed_errors |= {
            Source.MEASUREMENT: stated.sensor_percent / 100,
            Source.SITE_TRANSFER: stated.transfer_percent / 100,
        }
        denser = wind.energy(lambda speeds: power_at_density(machine.turbine, speeds, air.density * (1 + air.error)))
        energy_errors = {
            Source.POWER_CURVE: stated.curve_percent / 100,
            Source.AIR_DENSITY: abs(denser / max(wind.energy(machine.power), 1e-9) - 1) * (denser > 0),
            Source.TIME_STEP: _DAILY_ERROR * math.log(max(hub.step_seconds / HOUR, 1), 24),
        }
    belief = None
    if believed := run.settings.prior.mean_speed_belief():
        at_sensor = WindBins.of(hub.with_values(run[LONG_TERM].speeds)).mean
        belief = math.log(believed[0] / max(at_sensor, 1e-3)), believed[1] / believed[0]
    return Simulation(
        response=Response(wind, machine.power),
        years=model,
        lifetime=years,
        highest_mwh=float(machine.power(np.arange(0, 100, 0.01)).max()) * HOURS_A_YEAR / 1000,
        follows=error.follows,
        campaign_errors={
            Source.CAMPAIGN_LENGTH: error.sampling,
            Source.SEASONS: math.hypot(error.seasonal, model.season_error),
            Source.MCP_METHOD: error.methods,
            Source.REFERENCE: error.references,
        },
        belief=belief,
        shape_error=error.shape,
        drift=error.drift,
        age=error.age,
        speed_errors=speed_errors,
        energy_errors=energy_errors,
        losses=machine.losses,
    )


def _gains(run: Run, budget: tuple[BudgetLine, ...], net: dict[int, EnergyDraws]) -> dict[str, dict[int, float]]:
    """P90 keeps its distance from P50 in standard deviations, while some lines of the budget shrink."""
    days = run[CAMPAIGN_ERROR].days
    shorter = days / (days + 365.25)
    # What is left of each variance. Twelve more months leave the present seasons' excess, over a longer record.
    longer: dict[str, float] = dict.fromkeys(
        (Source.CAMPAIGN_LENGTH, Source.SHAPE, Source.MCP_METHOD, Source.REFERENCE), shorter
    ) | {Source.SEASONS: shorter**2}
    gains: dict[str, dict[int, float]] = {MORE_MONTHS: {}, AT_THE_HUB: {}}
    for name, left in ((MORE_MONTHS, longer), (AT_THE_HUB, {Source.HEIGHT: 0.0})):
        for years, draws in net.items():
            variances = {line.name: line.deviations[years] ** 2 for line in budget}
            total = sum(variances.values())
            share = sum(left.get(line, 1) * variance for line, variance in variances.items()) / total if total else 1
            gains[name][years] = (draws.exceeded(50) - draws.exceeded(90)) * (1 - math.sqrt(share))
    return gains


def calibrated_energy(run: Run, machine: Machine) -> Energy:
    energy, horizons = series_result(run, machine), machine.horizons
    simulation = calibrated_simulation(run, machine, horizons[-1])
    warnings = energy.warnings
    if thin := _thinness(run[CAMPAIGN_ERROR].days):
        warnings = (*thin, *(warning for warning in warnings if not warning.startswith(SHORT_OVERLAP)))
    energy = energy.model_copy(update={"notes": (*energy.notes, *run[YEARS].notes), "warnings": warnings})
    total = run.settings.simulation.draws or CALIBRATED_DRAWS
    own_years = None if run[CAMPAIGN].reference else run[CAMPAIGN_ERROR].days / 365.25

    def means(yearly: Floats) -> Floats:
        """A row for each horizon."""
        return np.stack([yearly[:years].mean(axis=0) for years in horizons])

    def work(count: int, rng: np.random.Generator) -> Futures:
        gross, net, effects = simulation.futures(count, rng)
        return Futures(means(gross), means(net), {name: means(effect) for name, effect in effects.items()})

    gross, net = np.empty((2, len(horizons), total))
    moments: dict[Source, Floats] = defaultdict(lambda: np.zeros((2, len(horizons))))
    done = reported = 0
    with closing(random_chunks(work, total, _CHUNK, energy.seed)) as chunks:
        for futures in chunks:
            start, done = done, done + futures.net.shape[1]
            gross[:, start:done], net[:, start:done] = futures.gross, futures.net
            for name, effect in futures.effects.items():
                moments[name] += [effect.sum(axis=1), np.square(effect).sum(axis=1)]
            run.monitor.progress(done / total, f"Draw {done:,} of {total:,}")
            if done == total or done - reported >= total / _UPDATES:
                reported, budget = done, _budget(moments, done, horizons, own_years)
                by_horizon = [
                    {n: EnergyDraws(mwh=each[i, :done]) for i, n in enumerate(horizons)} for each in (gross, net)
                ]
                update = {"gross": by_horizon[0], "net": by_horizon[1], "gains": _gains(run, budget, by_horizon[1])}
                energy = energy.model_copy(update=update | {"draws": done, "budget": budget})
                run.monitor.on_partial(energy)
    return energy
