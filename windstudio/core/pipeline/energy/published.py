"""The methods of Jung, Vanli and Kwon (2013) on a project: the deterministic chain, and the two simulations."""

from contextlib import closing

import numpy as np

from windstudio.core.base.constants import HOURS_A_YEAR
from windstudio.core.base.errors import InputError
from windstudio.core.data.histogram import Histogram
from windstudio.core.data.series.averaging import Series
from windstudio.core.models.energy.machine import Machine
from windstudio.core.models.energy.published import Simulation, horizon_means
from windstudio.core.models.energy.result import Deterministic, Energy
from windstudio.core.models.fitting.families import MODELS, PUBLISHED_MODEL, AnyDistribution, fit_model
from windstudio.core.models.fitting.misfit import misfit
from windstudio.core.models.power.annual_energy import annual_energy
from windstudio.core.models.shear.exponent import ExponentModel
from windstudio.core.models.shear.laws import PUBLISHED
from windstudio.core.models.shear.settings import ShearModel
from windstudio.core.pipeline.energy.basis import sensor_height, series_result
from windstudio.core.pipeline.stage import Run
from windstudio.core.pipeline.wind.campaign import CAMPAIGN
from windstudio.core.pipeline.wind.hub import HUB_WIND
from windstudio.core.pipeline.wind.long_term import LONG_TERM
from windstudio.core.pipeline.wind.shear import SHEAR
from windstudio.core.project.settings import Settings
from windstudio.core.stats.distributions.mixture import GaussianMixture
from windstudio.core.stats.distributions.speeds import Speeds

PUBLISHED_DRAWS = 1000
WHY_NARROWER = (
    "The published simulations take every hour and year as independent. They leave out the difference between years "
    "and average lasting errors away, so their P90 is too high to lend on."
)
_UPDATES = 40  # partial results in a run


def _fitted(settings: Settings, series: Series, whose: str, belief_factor: float | None) -> AnyDistribution:
    """The model in use. The belief is about the site's sensor; `belief_factor` carries it to this series."""
    name = settings.distribution.model or PUBLISHED_MODEL
    try:
        return fit_model(name, Speeds.of(series), settings.fitting(settings.prior.scaled(belief_factor)))
    except InputError as error:
        raise InputError(f"The model in use ({MODELS[name].title}) does not fit {whose} speeds. {error}") from None


def _density_ratios(machine: Machine) -> tuple[float, float]:
    low, high = machine.air.ends if machine.air else (machine.density, machine.density)
    return low / machine.turbine.curve.density, high / machine.turbine.curve.density


def _chains(run: Run, machine: Machine) -> dict[ShearModel, Deterministic]:
    """Under the paper's three exponent models, and under the one in use."""
    settings, shear, long_term, chains = run.settings, run[SHEAR], run[LONG_TERM], {}
    site = run[HUB_WIND].series.with_values(long_term.speeds)
    for model in dict.fromkeys((shear.method, *PUBLISHED)):
        run.monitor.check()
        hub = shear.carry(model, site, long_term.directions, sensor_height(run), machine.hub_m)
        factor = float(hub.mean() / site.values.mean()) if site.values.any() else None
        fitted = _fitted(settings, site.with_values(hub), "the hub's", factor)
        if isinstance(fitted, GaussianMixture):  # the chosen chain's order serves the others
            settings = settings.changed_at("distribution.components", len(fitted.weights))
        gross = annual_energy(fitted, machine.turbine.curve) * sum(_density_ratios(machine)) / 2
        chains[model] = Deterministic(hub=Histogram.of_speeds(hub), distribution=fitted, gross_mwh=gross)
    return {model: chains[model] for model in (*PUBLISHED, shear.method)}


def published_simulation(run: Run, machine: Machine) -> Simulation:
    campaign, long_term, shear = run[CAMPAIGN], run[LONG_TERM], run[SHEAR]
    record, correlation = campaign.long_record.series, long_term.correlation
    model, ratio = shear.model, shear.ratio(sensor_height(run), machine.hub_m)
    if shear.method != "fitted":  # the other models have no posterior, and act as their mean factor
        model = ExponentModel(mean=1)
        ratio = float(run[HUB_WIND].series.values.mean() / max(long_term.speeds.mean(), 1e-9))
    return Simulation(
        reference=_fitted(run.settings, record, "the long record's", None if campaign.reference else 1),
        reference_months=record.months,
        mcp=correlation.posterior if correlation else None,
        mcp_scatter_share=correlation.line.scatter_share if correlation else 0,
        shear=model,
        height_ratio=ratio,
        curve=machine.turbine.curve,
        density_ratios=_density_ratios(machine),
        power_scatter=not run.settings.simulation.wind_only,
        bayesian=run.settings.simulation.method == "bayesian",
    )


def published_energy(run: Run, machine: Machine) -> Energy:
    energy, chains = series_result(run, machine), _chains(run, machine)
    hub, curve = run[HUB_WIND].series.values, machine.turbine.curve
    seen = float(curve.power(hub).mean()) * HOURS_A_YEAR / 1000
    gap = misfit(annual_energy(chains[run[SHEAR].method].distribution, curve), seen)
    notes, warnings = [*energy.notes, *gap.notes], (*energy.warnings, *gap.warnings)
    if model := run.settings.distribution.model:
        notes.append(f"Distribution of speeds, as chosen: {MODELS[model].title}.")
    if simulated := energy.method != "deterministic":
        warnings += (WHY_NARROWER,)
        notes.append(
            "The deterministic marks fit the distribution to the hub's speeds, and the simulation fits it to the "
            "reference's. With their different MCP, that sets them apart by a few percent."
        )
    findings = {"deterministic": chains, "notes": tuple(notes), "warnings": warnings}
    energy = energy.model_copy(update=findings | machine.one_figure(chains[run[SHEAR].method].gross_mwh))
    return _simulated(run, machine, energy) if simulated else energy


def _simulated(run: Run, machine: Machine, energy: Energy) -> Energy:
    """The deterministic result with the simulation's draws in place of its one figure."""
    total = run.settings.simulation.draws or PUBLISHED_DRAWS
    annual, done, reported = np.empty(total), 0, 0
    speed_sums = dict.fromkeys(energy.speeds, 0.0)
    with closing(published_simulation(run, machine).years(total, energy.seed)) as chunks:
        for years in chunks:
            if not done:  # 70,000 hours draw a smooth histogram; only the means need every year
                shapes = {name: Histogram.of_speeds(getattr(years, name)) for name in energy.speeds}
            annual[done : done + len(years.hub)] = years.energy_mwh
            done += len(years.hub)
            for name in speed_sums:
                speed_sums[name] += float(getattr(years, name).mean(axis=1).sum())
            run.monitor.progress(done / total, f"Simulating year {done:,} of {total:,}")
            if done == total or done - reported >= min(total / _UPDATES, 200):
                reported = done
                gross = {n: horizon_means(annual[:done], n, energy.seed) for n in machine.horizons}
                speeds = {name: shapes[name].model_copy(update={"mean": speed_sums[name] / done}) for name in shapes}
                energy = energy.model_copy(update={"draws": done, "speeds": speeds} | machine.with_fixed_losses(gross))
                run.monitor.on_partial(energy)
    return energy
