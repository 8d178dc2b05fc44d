"""The calibrated method on a project."""

import math
from collections import defaultdict
from contextlib import closing

import numpy as np

from windstudio.core.calibrated.campaign_error import CAMPAIGN_ERROR
from windstudio.core.calibrated.response import Response, WindBins
from windstudio.core.calibrated.simulation import Futures, Simulation
from windstudio.core.calibrated.sources import Source
from windstudio.core.calibrated.years import YEARS
from windstudio.core.campaign import CAMPAIGN
from windstudio.core.chunks import random_chunks
from windstudio.core.energy.basis import Machine, sensor_height, series_result
from windstudio.core.energy.deterministic import HOURS_A_YEAR
from windstudio.core.energy.distribution import EnergyDraws
from windstudio.core.energy.result import BudgetLine, Energy
from windstudio.core.hub_wind import HUB_WIND
from windstudio.core.mcp.long_term import LONG_TERM, SHORT_OVERLAP
from windstudio.core.model import Floats
from windstudio.core.series.dataset import HOUR
from windstudio.core.shear.profile import SHEAR
from windstudio.core.shear.uncertainty import height_uncertainty
from windstudio.core.stage import Run
from windstudio.core.turbine.density import power_at_density

CALIBRATED_DRAWS = 10_000
MORE_MONTHS, AT_THE_HUB = "Twelve more months", "Measuring at hub height"
_REDUCIBLE = {
    Source.CAMPAIGN_LENGTH,
    Source.SEASONS,
    Source.MCP_METHOD,
    Source.REFERENCE,
    Source.SHAPE,
    Source.HEIGHT,
    Source.MEASUREMENT,
    Source.SITE_TRANSFER,
    Source.AIR_DENSITY,
    Source.TIME_STEP,
}
_DAILY_ERROR = 0.03  # of energy, from applying the curve to daily means
_CHUNK = 1000
_UPDATES = 10
_TOO_THIN_DAYS, _THIN_DAYS = 25, 150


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


def _thinness(days: float) -> tuple[str, ...]:
    if days < _TOO_THIN_DAYS:
        return (f"The data is too thin to lend on: {days:.0f} days. The method is tested from one month up.",)
    if days < _THIN_DAYS:
        return (f"The data is thin: {days:.0f} days. The interval is wide for that reason; measure a whole year.",)
    return ()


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


def _budget(
    moments: dict[Source, Floats], count: int, horizons: list[int], own_years: float | None
) -> tuple[BudgetLine, ...]:
    """From each line's sums and sums of squares. Lines that add next to nothing are left out.

    With no reference, the site's `own_years` are all that tells its level. As much of the level's doubt as is the
    noise of those years would yield to a longer campaign, and so counts as the campaign's length.
    """
    variances = {
        name: np.maximum(squares / count - (sums / count) ** 2, 0) for name, (sums, squares) in moments.items()
    }
    if own_years:
        noise = np.minimum(variances[Source.INTERANNUAL] * horizons / own_years, variances[Source.LEVEL])
        variances[Source.LEVEL] -= noise
        variances[Source.CAMPAIGN_LENGTH] += noise
    lines = []
    for name, variance in variances.items():
        deviations = np.sqrt(variance)
        if deviations.max() > 1e-5:
            by_horizon = dict(zip(horizons, deviations.tolist(), strict=True))
            lines.append(BudgetLine(name=name, reducible=name in _REDUCIBLE, deviations=by_horizon))
    return tuple(lines)
