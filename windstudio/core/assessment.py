"""The one pipeline from a project to its energy, for the window and the command line alike."""

import math
from contextlib import closing

import numpy as np

from windstudio.core.campaign import CAMPAIGN, Campaign
from windstudio.core.climate.density import measured_density
from windstudio.core.distributions.weibull import Weibull
from windstudio.core.energy.deterministic import HOURS_A_YEAR, annual_energy
from windstudio.core.energy.distribution import HORIZONS, EnergyDraws
from windstudio.core.energy.published import Simulation, horizon_means
from windstudio.core.errors import IncompleteError, InputError
from windstudio.core.histogram import Histogram
from windstudio.core.mcp.long_term import LONG_TERM
from windstudio.core.model import Floats, Result
from windstudio.core.series.averaging import step_text
from windstudio.core.series.dataset import HOUR
from windstudio.core.settings import Method, ShearModel
from windstudio.core.shear.profile import SHEAR, Shear
from windstudio.core.stage import Findings, Run, Stage
from windstudio.core.turbine.curve import PowerCurve

PUBLISHED_DRAWS = 1000
_MODELS: tuple[ShearModel, ...] = ("constant", "justus", "fitted")
_UPDATES = 40  # partial results in a run


class Deterministic(Result):
    """The deterministic chain under one exponent model."""

    hub: Histogram
    weibull: Weibull
    energy_mwh: float


class Energy(Findings):
    """The annual energy of one turbine, before losses. While a run goes on, `draws` is the number so far.

    `speeds` holds the distribution at the reference (where there is one), the site and the hub. The notes
    and warnings include those of all earlier stages.
    """

    method: Method
    draws: int
    seed: int
    rated_kw: float
    horizons: dict[int, EnergyDraws]
    deterministic: dict[ShearModel, Deterministic]
    speeds: dict[str, Histogram]

    @property
    def hub_mean_speed(self) -> float:
        return self.speeds["hub"].mean

    @property
    def capacity_factor(self) -> float:
        """At P50."""
        return self.horizons[1].exceeded(50) * 1000 / (self.rated_kw * HOURS_A_YEAR)


def _height_ratio(campaign: Campaign, shear: Shear, hub_m: float, warnings: list[str]) -> float:
    site = campaign.site
    if not site.height_m:
        raise InputError(
            f"The height of {site.channel} in {site.name} is not known. "
            "Give it in the Data panel, or with --site-height."
        )
    ratio = hub_m / site.height_m
    if shear.assumed and ratio != 1:
        warnings.append(
            f"The site has one height only, so the shear exponent is assumed to be {shear.model.mean:.3f} (open "
            "land). Give your own in the MCP and shear panel, or with --shear-exponent."
        )
    if ratio > 1.5:
        warnings.append(f"The hub is {ratio:.1f} times as high as the sensor. Past 1.5 times, shear is unreliable.")
    return ratio


def _density_ratios(run: Run, curve: PowerCurve, hub_m: float, notes: list[str]) -> tuple[float, float]:
    """The ends of the uniform distribution of density over the curve's density."""
    if run.settings.simulation.wind_only:
        return 1.0, 1.0
    settings = run.settings.density
    density = measured_density(run.project.site, hub_m) if settings.from_data else None
    if density is None:
        why = "the site has no temperature and pressure" if settings.from_data else "as set"
        notes.append(f"Air density: {settings.lowest_ratio:g} to {settings.highest_ratio:g} of the curve's ({why}).")
        return settings.lowest_ratio, settings.highest_ratio
    mean, half = float(np.nanmean(density)), math.sqrt(3) * float(np.nanstd(density))
    notes.append(f"Air density at the hub, from the site's data: {mean:.3f} ± {half:.3f} kg/m³.")
    return (mean - half) / curve.density, (mean + half) / curve.density


def _deterministic(hub: Floats, curve: PowerCurve, density_ratio: float) -> Deterministic:
    weibull = Weibull.by_moments(hub)
    energy = annual_energy(weibull, curve) * density_ratio
    return Deterministic(hub=Histogram.of_speeds(hub), weibull=weibull, energy_mwh=energy)


def _compute(run: Run) -> Energy:
    settings = run.settings
    campaign, long_term, shear = run[CAMPAIGN], run[LONG_TERM], run[SHEAR]
    if settings.turbine is None or settings.hub_height_m is None:
        raise IncompleteError("Pick a turbine and a hub height in the Turbine panel.")
    curve, speeds = settings.turbine.curve, long_term.speeds
    notes = [*campaign.notes, *long_term.notes, *shear.notes]
    warnings = [*campaign.warnings, *long_term.warnings, *shear.warnings]
    height_ratio = _height_ratio(campaign, shear, settings.hub_height_m, warnings)
    density_ratios = _density_ratios(run, curve, settings.hub_height_m, notes)
    if (step := campaign.site.series.step_seconds) > HOUR:
        warnings.append(
            f"The power curve is applied to means over {step_text(step)}. They hide the gusty and calm hours, "
            "which biases the energy."
        )
    chains = {
        model: _deterministic(
            speeds * height_ratio ** shear.model.exponent(model, speeds), curve, sum(density_ratios) / 2
        )
        for model in _MODELS
    }
    chosen = chains[settings.shear.model]
    stages = {"site": Histogram.of_speeds(speeds), "hub": chosen.hub}
    if campaign.reference:
        stages = {"reference": Histogram.of_speeds(campaign.reference.series.values)} | stages
    if settings.simulation.method != "deterministic":
        warnings.append(
            "This published method takes every hour as independent. It leaves out the difference between years, "
            "so its P90 is too high to lend on."
        )
    energy = Energy(
        method=settings.simulation.method,
        draws=1,
        seed=settings.simulation.seed,
        rated_kw=curve.rated_kw,
        horizons=dict.fromkeys(HORIZONS, EnergyDraws(mwh=np.array([chosen.energy_mwh]))),
        deterministic=chains,
        speeds=stages,
        notes=tuple(notes),
        warnings=tuple(warnings),
    )
    if energy.method == "deterministic":
        return energy
    record, correlation = campaign.long_record.series, long_term.correlation
    simulation = Simulation(
        reference=Weibull.by_moments(record.values),
        reference_months=record.months,
        mcp=correlation.posterior if correlation else None,
        mcp_scatter_share=correlation.line.scatter_share if correlation else 0,
        shear=shear.model,
        height_ratio=height_ratio,
        curve=curve,
        density_ratios=density_ratios,
        power_scatter=not settings.simulation.wind_only,
        bayesian=energy.method == "bayesian",
    )
    return _simulated(run, simulation, energy)


def _simulated(run: Run, simulation: Simulation, energy: Energy) -> Energy:
    """The deterministic result with the simulation's draws in place of its one figure."""
    total = run.settings.simulation.draws or PUBLISHED_DRAWS
    annual, done, reported = np.empty(total), 0, 0
    speed_sums = dict.fromkeys(energy.speeds, 0.0)
    with closing(simulation.years(total, energy.seed)) as chunks:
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
                horizons = {n: EnergyDraws(mwh=horizon_means(annual[:done], n, energy.seed)) for n in HORIZONS}
                speeds = {name: shapes[name].model_copy(update={"mean": speed_sums[name] / done}) for name in shapes}
                update = {"draws": done, "horizons": horizons, "speeds": speeds}
                energy = energy.model_copy(update=update)
                run.monitor.on_partial(energy)
    return energy


ENERGY = Stage(
    "energy",
    Energy,
    _compute,
    reads=lambda project: [
        project.settings.value_at(name) for name in ("turbine", "hub_height_m", "density", "simulation")
    ],
    after=lambda project: (CAMPAIGN, LONG_TERM, SHEAR),
)
