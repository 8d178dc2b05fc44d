"""Gross energy from the site's own speeds and the belief, with no reference: wide where the record is short."""

import math

import numpy as np

from windstudio.core.cleaning.stage import CLEANED
from windstudio.core.distributions.sample import SAMPLE, source_of
from windstudio.core.distributions.speeds import Speeds
from windstudio.core.energy.deterministic import HOURS_A_YEAR
from windstudio.core.energy.distribution import HORIZONS, EnergyDraws
from windstudio.core.errors import IncompleteError, InputError
from windstudio.core.measured import measured
from windstudio.core.model import Floats
from windstudio.core.priors.allowances import YEAR, allowances
from windstudio.core.priors.posterior import conflict
from windstudio.core.priors.rayleigh import Evidence
from windstudio.core.priors.settings import RAYLEIGH_MEAN, PriorSettings
from windstudio.core.priors.weibull import weibull_posterior, weibull_scales
from windstudio.core.series.averaging import step_text
from windstudio.core.series.dataset import HOUR
from windstudio.core.shear.profile import SHEAR
from windstudio.core.shear.uncertainty import height_uncertainty, height_warnings
from windstudio.core.stage import Findings, Run, Stage
from windstudio.core.turbine.curve import PowerCurve

DRAWS = 4000
_MISFIT = 0.05  # of the energy
_ENOUGH_TO_TELL = 200  # independent speeds; with fewer, so wide a gap may be chance


class Outlook(Findings):
    """`allowances` are deviations of the logarithm of the mean speed; `fit_only` is the energy without them."""

    horizons: dict[int, EnergyDraws]
    fit_only: EnergyDraws
    allowances: dict[str, float]
    hub_mean_speed: float


def _energies(shapes: Floats, means: Floats, curve: PowerCurve) -> EnergyDraws:
    edges = np.union1d(np.linspace(curve.speed[0], curve.speed[-1], 101), curve.speed)
    survival = np.exp(-((edges / weibull_scales(shapes, means)[:, None]) ** shapes[:, None]))
    return EnergyDraws(mwh=-np.diff(survival) @ curve.power((edges[1:] + edges[:-1]) / 2) * HOURS_A_YEAR / 1000)


def _believed_means(centre: float, deviation: float, prior: PriorSettings, chances: Floats) -> Floats:
    """Quantiles of the mean speed, whose logarithm the record puts at `centre` ± `deviation`, given the belief."""
    alpha, beta = prior.gamma()
    logs = np.linspace(math.log(0.05), math.log(60), 20_001)
    theta = RAYLEIGH_MEAN**2 * np.exp(-2 * logs)
    log_density = alpha * np.log(theta) - beta * theta - ((logs - centre) / deviation) ** 2 / 2
    weights = np.exp(log_density - log_density.max())
    return np.exp(np.interp(chances, (np.cumsum(weights) - weights / 2) / weights.sum(), logs))


def energy_outlook(
    speeds: Speeds, prior: PriorSettings, curve: PowerCurve, to_hub: float = 1, shear_error: float = 0, seed: int = 1
) -> Outlook:
    """The Bayesian Weibull's posterior through the curve. `to_hub` multiplies the speeds, give or take `shear_error`.

    The belief is about the long term, so it meets the record only once the allowances have widened that.
    """
    rng = np.random.default_rng(seed)
    balanced = speeds.balanced()
    posterior = weibull_posterior(balanced, prior.scaled(None))
    logs = np.log(posterior.means)
    centre = float(logs @ posterior.weights)
    fitted = max(math.sqrt((logs - centre) ** 2 @ posterior.weights), 1e-4)
    parts = allowances(speeds, fitted)
    deviation = math.hypot(*parts.values())
    chances = (np.arange(DRAWS) + 0.5) / DRAWS
    shapes = rng.choice(posterior.shapes, DRAWS, p=posterior.weights)
    # The variation that the record has not seen is part of the long term's, whose shape is therefore lower.
    long_shapes = (shapes ** (-2 / 1.091) + deviation**2) ** (-1.091 / 2)
    means = _believed_means(centre, deviation, prior, chances) * to_hub * rng.lognormal(0, shear_error, DRAWS)
    years = YEAR * rng.standard_normal(DRAWS)
    warnings, worth = [], 1 / (2 * deviation) ** 2  # so many Rayleigh speeds tell the mean as well as the record does
    if said := conflict(prior, Evidence.of_mean(worth, math.exp(centre))):
        warnings.append(f"{said} This result trusts both, so it is too narrow.")
    seen = float(curve.power(balanced.values * to_hub).mean()) * HOURS_A_YEAR / 1000
    modelled = _energies(posterior.shapes, posterior.means * to_hub, curve).mwh @ posterior.weights
    if seen and abs(modelled / seen - 1) > _MISFIT and speeds.effective_count >= _ENOUGH_TO_TELL:
        warnings.append(
            f"A Weibull fits these speeds badly: it gives {modelled / seen - 1:+.0%} energy against the speeds "
            "themselves, and so does this result. The calibrated method, in Results, needs no fit."
        )
    return Outlook(
        horizons={n: _energies(long_shapes, means * np.exp(years / math.sqrt(n)), curve) for n in HORIZONS},
        fit_only=_energies(shapes, _believed_means(centre, fitted, prior, chances) * to_hub, curve),
        allowances=parts | ({"Shear": shear_error} if shear_error else {}),
        hub_mean_speed=float(np.median(means)),
        warnings=tuple(warnings),
    )


def _explained(outlook: Outlook, note: str, warnings: list[str]) -> Outlook:
    notes = (note, "Gross: at the curve's air density, before losses, and with no error of sensor or curve.")
    return outlook.model_copy(update={"notes": notes, "warnings": (*outlook.warnings, *warnings)})


def _compute(run: Run) -> Outlook:
    settings = run.settings
    if settings.turbine is None:
        raise IncompleteError("Pick a turbine in the Turbine panel.")
    curve, seed = settings.turbine.curve, settings.simulation.seed
    if source_of(run.project) == "list":
        warning = "Listed speeds count as independent. If they are from the same few days, this is too narrow."
        outlook = energy_outlook(run[SAMPLE], settings.prior, curve, seed=seed)
        return _explained(outlook, "The listed speeds are taken to be at hub height.", [warning])
    site, shear = measured(run[CLEANED].of(run.project.site)), run[SHEAR]
    if not site.height_m:
        raise InputError(f"The height of {site.channel} in {site.name} is not known. Give it in the Data panel.")
    hub_m, values = settings.hub_height_m or site.height_m, site.series.values
    to_hub = float(shear.to_height(site.series, site.directions, site.height_m, hub_m).mean() / values.mean())
    error = height_uncertainty(shear, site.height_m, hub_m)
    note = f"From all of {site.channel}, {site.series.period}. No reference is used."
    if hub_m != site.height_m:
        note += (
            f" The {'assumed ' * shear.assumed}shear carries it from {site.height_m:g} m to {hub_m:g} m "
            f"(×{to_hub:.3f})."
        )
    step = site.series.step_seconds
    coarse = [f"The power curve is applied to means over {step_text(step)}, which biases the energy."] * (step > HOUR)
    outlook = energy_outlook(Speeds.of(site.series), settings.prior, curve, to_hub, error, seed)
    return _explained(outlook, note, [*coarse, *height_warnings(shear, site.height_m, hub_m)])


OUTLOOK = Stage(
    "prior_outlook",
    Outlook,
    _compute,
    reads=lambda project: [
        source_of(project) == "list",
        *map(project.settings.value_at, ("prior", "turbine", "hub_height_m", "simulation.seed")),
    ],
    after=lambda project: (SAMPLE,) if source_of(project) == "list" else (CLEANED, SHEAR),
    stored=False,
)
