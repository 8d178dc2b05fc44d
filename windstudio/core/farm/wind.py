"""The distribution of speed at the hub, from which the farm's steps are drawn."""

from typing import Any

import numpy as np

from windstudio.core.distributions.fitting import MODELS, AnyDistribution, fit_model, model_inputs
from windstudio.core.distributions.observed import Observed
from windstudio.core.distributions.settings import ModelName
from windstudio.core.distributions.speeds import Speeds
from windstudio.core.errors import InputError
from windstudio.core.hub_wind import HUB_WIND
from windstudio.core.mcp.long_term import LONG_TERM
from windstudio.core.project import Project
from windstudio.core.series.averaging import Series
from windstudio.core.series.seasons import season_weights
from windstudio.core.settings import Settings
from windstudio.core.shear.profile import unmeasured
from windstudio.core.stage import Findings, Run, Stage


class FarmWind(Findings):
    """`plain` is the Weibull by likelihood, against which the chosen model is measured."""

    title: str
    distribution: AnyDistribution
    plain: AnyDistribution
    observed: Observed


def chosen_model(settings: Settings) -> ModelName:
    return settings.distribution.model or "weibull_gpd"


def fit_wind(speeds: Speeds, settings: Settings) -> FarmWind:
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


def _balanced(series: Series) -> Speeds:
    """Records are repeated or passed over at even intervals, until each month counts by its length."""
    picks = np.searchsorted(np.cumsum(season_weights(series))[:-1], (np.arange(len(series)) + 0.5) / len(series))
    return Speeds(values=series.values[picks], starts=series.starts[picks], step_seconds=series.step_seconds)


def _compute(run: Run) -> FarmWind:
    settings = run.settings
    if climate := run.project.climate:
        measured, hub_m = climate.speeds(), settings.hub_height_m or climate.height_m
        untimed = Series(starts=measured * 0, values=measured, step_seconds=1)
        speeds = Speeds(values=unmeasured(settings.shear, hub_m).to_height(untimed, None, climate.height_m, hub_m))
        at_hub = speeds.values
    else:
        measured, at_hub = run[LONG_TERM].speeds, run[HUB_WIND].series.values
        speeds = _balanced(run[HUB_WIND].series)
    prior = settings.prior.scaled(float(at_hub.mean() / measured.mean()) if measured.any() else None)
    return fit_wind(speeds, settings.model_copy(update={"prior": prior}))


def _reads(project: Project) -> list[object]:
    settings = project.settings
    untimed = (project.climate, settings.shear, settings.hub_height_m) if project.climate else ()
    return [*model_inputs(chosen_model(settings), settings), *untimed]


def _after(project: Project) -> tuple[Stage[Any], ...]:
    return () if project.climate else (LONG_TERM, HUB_WIND)


FARM_WIND = Stage("farm_wind", FarmWind, _compute, reads=_reads, after=_after)
