"""The distribution of speed at the hub, from which the farm's steps are drawn."""

from typing import Any

from windstudio.core.distributions.fitting import MODELS, AnyDistribution, FitSettings, fit_model, model_inputs
from windstudio.core.distributions.observed import Observed
from windstudio.core.distributions.settings import ModelName
from windstudio.core.distributions.speeds import Speeds
from windstudio.core.errors import InputError
from windstudio.core.hub_wind import HUB_WIND
from windstudio.core.mcp.long_term import LONG_TERM
from windstudio.core.project import Project
from windstudio.core.series.averaging import Series
from windstudio.core.shear.climate import climate_at_hub
from windstudio.core.stage import Findings, Run, Stage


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


def hub_series(run: Run) -> Series:
    """The speeds that FARM_WIND is fitted to."""
    if climate := run.project.climate:
        return climate_at_hub(climate, run.settings.shear, run.settings.hub_height_m or climate.height_m)[1]
    return run[HUB_WIND].series


def _compute(run: Run) -> FarmWind:
    settings, climate, hub = run.settings, run.project.climate, hub_series(run)
    measured = climate.speeds() if climate else run[LONG_TERM].speeds
    speeds = Speeds(values=hub.values) if climate else Speeds.of(hub).balanced()
    prior = settings.prior.scaled(float(hub.values.mean() / measured.mean()) if measured.any() else None)
    return fit_wind(speeds, settings.fitting(prior))


def _reads(project: Project) -> list[object]:
    settings, fitting = project.settings, project.settings.fitting()
    untimed = (project.climate, settings.shear, settings.hub_height_m) if project.climate else ()
    return [*model_inputs(chosen_model(fitting), fitting), *untimed]


def _after(project: Project) -> tuple[Stage[Any], ...]:
    return () if project.climate else (LONG_TERM, HUB_WIND)


FARM_WIND = Stage("farm_wind", FarmWind, _compute, reads=_reads, after=_after)
