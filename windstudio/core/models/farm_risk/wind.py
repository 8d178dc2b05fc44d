"""The distribution of speed at the hub, from which the farm's steps are drawn."""

from windstudio.core.base.errors import InputError
from windstudio.core.base.notices import Findings, NoticeKind
from windstudio.core.models.fitting.families import MODELS, AnyDistribution, FitSettings, fit_model
from windstudio.core.stats.distributions.observed import Observed
from windstudio.core.stats.distributions.settings import ModelName
from windstudio.core.stats.distributions.speeds import Speeds

WIND_FITTED = NoticeKind(
    "farm_wind_fitted", "info", "risk", "The distribution from which the farm's wind is drawn.", "distribution.model"
)
WEIBULL_STANDS_IN = NoticeKind(
    "farm_weibull_stands_in",
    "warning",
    "risk",
    "The chosen distribution cannot be fitted to the wind at the hub, so the farm uses a plain Weibull.",
    "distribution.model",
)


class FarmWind(Findings):
    """`plain` is the Weibull by likelihood, against which the chosen model is measured."""

    title: str
    distribution: AnyDistribution
    plain: AnyDistribution
    observed: Observed


def chosen_model(settings: FitSettings) -> ModelName:
    """Automatic is the Weibull with a generalised Pareto tail, as in D'Amico, Petroni and Prattico."""
    return settings.distribution.model or "weibull_gpd"


def fit_wind(speeds: Speeds, settings: FitSettings) -> FarmWind:
    """The chosen model, or the plain Weibull with a warning where that cannot be fitted."""
    try:
        plain = fit_model("weibull", speeds, settings)
    except InputError as error:
        raise InputError(f"No distribution fits the wind at the hub. {error}") from None
    name, notices = chosen_model(settings), []
    try:
        distribution = plain if name == "weibull" else fit_model(name, speeds, settings)
    except InputError as error:
        message = f"'{MODELS[name].title}' cannot be fitted, so a plain Weibull stands in. {error}"
        notices.append(WEIBULL_STANDS_IN(message, model=name))
        name, distribution = "weibull", plain
    title = MODELS[name].title
    message = f"Wind at the hub: {title}, with a mean of {distribution.mean:.2f} m/s."
    notices.append(WIND_FITTED(message, model=name, mean_speed=distribution.mean))
    return FarmWind(
        title=title, distribution=distribution, plain=plain, observed=Observed.of(speeds.values), notices=tuple(notices)
    )
