"""Gross energy from the site's own speeds and the belief, with no reference: wide where the record is short."""

import math

import numpy as np

from windstudio.core.base.constants import HOURS_A_YEAR
from windstudio.core.base.model import Floats
from windstudio.core.base.notices import Findings
from windstudio.core.data.turbine import PowerCurve
from windstudio.core.models.priors.allowances import YEAR, allowances
from windstudio.core.models.priors.posterior import conflict
from windstudio.core.models.priors.rayleigh import Evidence
from windstudio.core.models.priors.settings import RAYLEIGH_MEAN, PriorSettings
from windstudio.core.models.priors.weibull import weibull_posterior, weibull_scales
from windstudio.core.stats.distributions.speeds import Speeds
from windstudio.core.stats.energy_draws import HORIZONS, EnergyDraws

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
