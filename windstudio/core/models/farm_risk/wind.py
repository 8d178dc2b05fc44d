"""The distribution of speed at the hub, from which the farm's steps are drawn."""

from windstudio.core.base.errors import InputError
from windstudio.core.base.notices import Findings
from windstudio.core.models.fitting.families import MODELS, AnyDistribution, FitSettings, fit_model
from windstudio.core.stats.distributions.observed import Observed
from windstudio.core.stats.distributions.settings import ModelName
from windstudio.core.stats.distributions.speeds import Speeds


class FarmWind(Findings):
    """`plain` is the Weibull by likelihood, against which the chosen model is measured."""

    title: str
    distribution: AnyDistribution
    plain: AnyDistribution
    observed: Observed


def chosen_model(settings: FitSettings) -> ModelName:
    return settings.distribution.model or "weibull_gpd"


def fit_wind(speeds: Speeds, settings: FitSettings) -> FarmWind:
    """The chosen model, or the plain Weibull with a warning where that cannot be fitted."""
    try:
        plain = fit_model("weibull", speeds, settings)
    except InputError as error:
        raise InputError(f"No distribution fits the wind at the hub. {error}") from None
    name, warnings = chosen_model(settings), []
    try:
        distribution = plain if name == "weibull" else fit_model(name, speeds, settings)
    except InputError as error:
        warnings = [f"'{MODELS[name].title}' cannot be fitted, so a plain Weibull stands in. {error}"]
        name, distribution = "weibull", plain
    return FarmWind(
        title=MODELS[name].title,
        distribution=distribution,
        plain=plain,
        observed=Observed.of(speeds.values),
        notes=(f"Wind at the hub: {MODELS[name].title}, with a mean of {distribution.mean:.2f} m/s.",),
        warnings=tuple(warnings),
    )
