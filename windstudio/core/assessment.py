"""The one pipeline from a project to its energy, for the window and the command line alike."""

import math
from contextlib import closing

import numpy as np

from windstudio.core.campaign import CAMPAIGN
from windstudio.core.cleaning.stage import CLEANED
from windstudio.core.climate.density import measured_density
from windstudio.core.climate.wind_climate import WindClimate
from windstudio.core.distributions.fitting import MODELS, PUBLISHED_MODEL, AnyDistribution, fit_model, model_inputs
from windstudio.core.distributions.mixture import GaussianMixture
from windstudio.core.distributions.speeds import Speeds
from windstudio.core.energy.deterministic import HOURS_A_YEAR, annual_energy
from windstudio.core.energy.distribution import HORIZONS, EnergyDraws
from windstudio.core.energy.published import Simulation, horizon_means
from windstudio.core.errors import IncompleteError, InputError
from windstudio.core.histogram import Histogram
from windstudio.core.hub_wind import HUB_WIND
from windstudio.core.mcp.long_term import LONG_TERM
from windstudio.core.model import Result
from windstudio.core.series.averaging import Series, step_text
from windstudio.core.series.dataset import HOUR
from windstudio.core.series.selection import well_covered
from windstudio.core.series.units import Quantity
from windstudio.core.settings import Method, Settings
from windstudio.core.shear.exponent import ExponentModel
from windstudio.core.shear.profile import OPEN_LAND_EXPONENT, SHEAR, Shear
from windstudio.core.shear.settings import ShearModel
from windstudio.core.stage import Findings, Run, Stage
from windstudio.core.turbine.curve import PowerCurve, Turbine

PUBLISHED_DRAWS = 1000
_MODELS: tuple[ShearModel, ...] = ("constant", "justus", "fitted")
_UPDATES = 40  # partial results in a run


class Deterministic(Result):
    """The deterministic chain under one exponent model."""

    hub: Histogram
    distribution: AnyDistribution
    energy_mwh: float


class Energy(Findings):
    """The annual energy of one turbine, before losses. While a run goes on, `draws` is the number so far.

    `speeds` holds the distribution at the reference (where there is one), the site and the hub. The notes
    and warnings include those of all earlier stages.
    """

    method: Method
    draws: int
    seed: int
    turbine: str
    hub_height_m: float
    rated_kw: float
    exponent: float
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


def _sensor_height(run: Run, hub_m: float, warnings: list[str]) -> float:
    site = run[CAMPAIGN].site
    assert run[HUB_WIND] and site.height_m
    sensors = [c for c in well_covered(run[CLEANED].of(run.project.site).dataset, Quantity.SPEED) if c.height_m]
    nearest = min(sensors, key=lambda channel: abs((channel.height_m or 0) - hub_m), default=None)
    if nearest and abs((nearest.height_m or 0) - hub_m) < abs(site.height_m - hub_m) - 0.05 * hub_m:
        warnings.append(f"{nearest.name} is nearer to the hub than {site.channel}. Consider it as the speed channel.")
    return site.height_m


def _height_ratio(sensor_m: float, hub_m: float, shear: Shear, warnings: list[str]) -> float:
    ratio = hub_m / sensor_m
    if shear.assumed and ratio != 1:
        warnings.append(
            f"The site has one height only, so the shear exponent is assumed to be {shear.model.mean:.3f} (open "
            "land). Give your own in the MCP and shear panel, or with --shear-exponent."
        )
    if not 1 / 1.5 <= ratio <= 1.5:
        warnings.append(
            f"The hub is {ratio:.2f} times as high as the sensor. Past a factor of 1.5, shear is unreliable."
        )
    return ratio


def _density_ratios(run: Run, curve: PowerCurve, hub_m: float, notes: list[str]) -> tuple[float, float]:
    """The ends of the uniform distribution of density over the curve's density."""
    if run.settings.simulation.wind_only:
        return 1.0, 1.0
    settings = run.settings.density
    density = measured_density(run[CLEANED].of(run.project.site).dataset, hub_m) if settings.from_data else None
    if density is None:
        why = "the site has no temperature and pressure" if settings.from_data else "as set"
        notes.append(f"Air density: {settings.lowest_ratio:g} to {settings.highest_ratio:g} of the curve's ({why}).")
        return settings.lowest_ratio, settings.highest_ratio
    mean, half = float(np.nanmean(density)), math.sqrt(3) * float(np.nanstd(density))
    notes.append(f"Air density at the hub, from the site's data: {mean:.3f} ± {half:.3f} kg/m³.")
    return (mean - half) / curve.density, (mean + half) / curve.density


def _fitted(settings: Settings, series: Series, whose: str, belief_factor: float | None) -> AnyDistribution:
    """The model in use. The belief is about the site's sensor; `belief_factor` carries it to this series."""
    name = settings.distribution.model or PUBLISHED_MODEL
    settings = settings.model_copy(update={"prior": settings.prior.scaled(belief_factor)})
    try:
        return fit_model(name, Speeds.of(series), settings)
    except InputError as error:
        raise InputError(f"The model in use ({MODELS[name].title}) does not fit {whose} speeds. {error}") from None


def _deterministic(
    run: Run, height_ratio: float, curve: PowerCurve, density_ratio: float
) -> dict[ShearModel, Deterministic]:
    settings, speeds, chains = run.settings, run[LONG_TERM].speeds, {}
    for model in sorted(_MODELS, key=lambda model: model != run[SHEAR].method):
        run.monitor.check()
        hub = speeds * height_ratio ** run[SHEAR].model.exponent(model, speeds)
        factor = float(hub.mean() / speeds.mean()) if speeds.any() else None
        fitted = _fitted(settings, run[HUB_WIND].series.with_values(hub), "the hub's", factor)
        if isinstance(fitted, GaussianMixture):  # the chosen chain's order serves the others
            settings = settings.changed_at("distribution.components", len(fitted.weights))
        energy = annual_energy(fitted, curve) * density_ratio
        chains[model] = Deterministic(hub=Histogram.of_speeds(hub), distribution=fitted, energy_mwh=energy)
    return {model: chains[model] for model in _MODELS}


def _machine(run: Run) -> tuple[Turbine, float]:
    if run.settings.turbine is None or run.settings.hub_height_m is None:
        raise IncompleteError("Pick a turbine and a hub height in the Turbine panel.")
    return run.settings.turbine, run.settings.hub_height_m


def _from_climate(run: Run, climate: WindClimate) -> Energy:
    """The curve is applied to the climate's own histogram, which says more than a Weibull fitted to it."""
    turbine, hub_m = _machine(run)
    curve = turbine.curve
    exponent, speeds = run.settings.shear.exponent, climate.speeds()
    mean = OPEN_LAND_EXPONENT if exponent is None else exponent
    shear = Shear(model=ExponentModel(mean=mean), method="constant", exponent=mean, assumed=exponent is None)
    warnings = ["A wind climate has no years or records to draw from, so the result is deterministic: it has no P90."]
    hub = speeds * _height_ratio(climate.height_m, hub_m, shear, warnings) ** shear.model.mean
    return Energy(
        method="deterministic",
        draws=1,
        seed=run.settings.simulation.seed,
        turbine=turbine.name,
        hub_height_m=hub_m,
        rated_kw=curve.rated_kw,
        exponent=shear.model.mean,
        horizons=dict.fromkeys(HORIZONS, EnergyDraws(mwh=np.array([curve.power(hub).mean() * HOURS_A_YEAR / 1000]))),
        deterministic={},
        speeds={"site": Histogram.of_speeds(speeds), "hub": Histogram.of_speeds(hub)},
        notes=(f"{climate.name}: mean {climate.mean_speed:.2f} m/s at {climate.height_m:g} m; no density correction.",),
        warnings=tuple(warnings),
    )


def _compute(run: Run) -> Energy:
    if climate := run.project.climate:
        return _from_climate(run, climate)
    settings = run.settings
    campaign, long_term, shear = run[CAMPAIGN], run[LONG_TERM], run[SHEAR]
    turbine, hub_m = _machine(run)
    curve, speeds = turbine.curve, long_term.speeds
    notes = [*campaign.notes, *long_term.notes, *shear.notes]
    warnings = [*campaign.warnings, *long_term.warnings, *shear.warnings]
    height_ratio = _height_ratio(_sensor_height(run, hub_m, warnings), hub_m, shear, warnings)
    density_ratios = _density_ratios(run, curve, hub_m, notes)
    if (step := campaign.site.series.step_seconds) > HOUR:
        warnings.append(
            f"The power curve is applied to means over {step_text(step)}. They hide the gusty and calm hours, "
            "which biases the energy."
        )
    chains = _deterministic(run, height_ratio, curve, sum(density_ratios) / 2)
    if settings.distribution.model:
        notes.append(f"Distribution of speeds, as chosen: {MODELS[settings.distribution.model].title}.")
    chosen = chains.get(shear.method, chains["constant"])
    stages = {"site": Histogram.of_speeds(speeds), "hub": chosen.hub}
    if campaign.reference:
        stages = {"reference": Histogram.of_speeds(campaign.reference.series.values)} | stages
    if settings.simulation.method != "deterministic":
        warnings.append(
            "This published method takes every hour and year as independent. It leaves out the difference between "
            "years and averages lasting errors away, so its P90 is too high to lend on."
        )
        notes.append(
            "The deterministic marks fit the distribution to the hub's speeds, and the simulation fits it to the "
            "reference's. With their different MCP, that sets them apart by a few percent."
        )
    energy = Energy(
        method=settings.simulation.method,
        draws=1,
        seed=settings.simulation.seed,
        turbine=turbine.name,
        hub_height_m=hub_m,
        rated_kw=curve.rated_kw,
        exponent=shear.model.mean,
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
        reference=_fitted(settings, record, "the long record's", None if campaign.reference else 1),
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
        *map(
            project.settings.value_at, ("turbine", "hub_height_m", "density", "simulation", "climate", "shear.exponent")
        ),
        *model_inputs(project.settings.distribution.model, project.settings),
    ],
    after=lambda project: () if project.climate else (CLEANED, CAMPAIGN, LONG_TERM, SHEAR, HUB_WIND),
)
