"""`windstudio fit`: distributions and their goodness of fit."""

from argparse import Namespace
from typing import Any

import numpy as np

from windstudio.cli.inputs import as_is, read_files
from windstudio.cli.output import Output, figure, table, warning_lines
from windstudio.core.base.errors import InputError
from windstudio.core.base.monitor import Monitor
from windstudio.core.data.series.selection import with_speed_channel
from windstudio.core.models.fitting.comparison import Comparison, Fit
from windstudio.core.models.fitting.families import MODELS, parameter_text
from windstudio.core.models.priors.settings import PriorSettings
from windstudio.core.pipeline.priors.comparison import compare_models
from windstudio.core.pipeline.stage import Run
from windstudio.core.project.project import Project
from windstudio.io.importing.kinds import KIND_NAMES, kind_of
from windstudio.io.site.speed_list import read_speed_lists
from windstudio.io.turbines.library import find_turbine

_QUANTILES = (50, 90, 99, 99.9)
_BEYOND_ANY_SPEED = 1e6  # m/s


def fit(options: Namespace, monitor: Monitor) -> Output:
    between = options.between
    if between and not between[0] < between[1]:
        raise InputError(f"--between needs a lower speed and then a higher one, not {between[0]:g} and {between[1]:g}.")
    run = Run(_project(options, monitor), monitor)
    comparison = compare_models(run, list(dict.fromkeys(options.models or MODELS)))
    warnings = [
        *comparison.warnings,
        *(f"{name} is left out. {reason}" for name, reason in comparison.refused.items()),
    ]
    models = {name: _figures(each, between) for name, each in comparison.fits.items()}
    data = {
        "samples": comparison.count,
        "effective_samples": comparison.effective_count,
        "best": comparison.best,
        "reason": comparison.reason,
        "warnings": warnings,
        "notes": comparison.notes,
        "models": models,
    }
    chances = [each["probability"] for each in models.values()] if between else []
    return Output(data, "\n".join([*_summary(comparison, chances), *warning_lines(warnings)]))


def _project(options: Namespace, monitor: Monitor) -> Project:
    project = Project()
    if options.prior_gamma:
        project = project.with_setting("prior", PriorSettings.from_gamma(*options.prior_gamma))
    if options.turbine is not None:
        project = project.with_setting("turbine", find_turbine(options.turbine))
    kinds = [kind_of(path) for path in options.files]
    for path, kind in zip(options.files, kinds, strict=True):
        if kind not in ("series", "speeds"):
            raise InputError(f"{path.name} is {KIND_NAMES[kind]}. Give a series, or a column of speeds.")
    if "speeds" in kinds:
        return read_speed_lists(options.files, options.site_speed, options.sheet).added_to(project)
    site = read_files(options.files, options, monitor).described(role="site")
    project = project.with_dataset(with_speed_channel(site, options.site_speed) if options.site_speed else site)
    return as_is(project) if options.as_is else project


def _figures(fit: Fit, between: list[float] | None) -> dict[str, Any]:
    model = fit.distribution
    quantiles = model.quantile(np.array(_QUANTILES) / 100)
    return {
        "parameters": model.parameters,
        "mean": model.mean,
        "std": model.std,
        **fit.model_dump(exclude={"distribution"}),
        "quantiles": {f"{level:g}": float(speed) for level, speed in zip(_QUANTILES, quantiles, strict=True)},
        "probability": float(np.diff(model.cdf(np.clip(between, 0, _BEYOND_ANY_SPEED)))[0]) if between else None,
    }


def _summary(comparison: Comparison, chances: list[float]) -> list[str]:
    fits = comparison.fits.values()
    columns = {
        "Model": list[str](comparison.fits),
        "Parameters": [parameter_text(fit.distribution) for fit in fits],
        "K-S": [f"{fit.ks_statistic:.4f}" for fit in fits],
        "RMSE": [f"{fit.rmse:.5f}" for fit in fits],
        "MAE": [f"{fit.mae:.5f}" for fit in fits],
        "Gain": [f"{fit.rmse_improvement:z.0%}" for fit in fits],
        "BIC": [f"{fit.bic:,.0f}" for fit in fits],
        "Held out": [figure(fit.held_out_rmse, ".5f") for fit in fits],
        "Power": [figure(fit.power_density_error, "+z.1%") for fit in fits],
        "Energy": [figure(fit.energy_error, "+z.1%") for fit in fits],
        "In range": [f"{chance:.2%}" for chance in chances],
    }
    shown = [[title, *cells] for title, cells in columns.items() if set(cells) - {"-"}]
    return [
        f"{comparison.name}: {comparison.count:,} speeds, mean {comparison.observed.histogram.mean:.2f} m/s",
        "",
        *table(list(zip(*shown, strict=True)), text_columns=2),
        "",
        "Gain is the fall in RMSE from Rayleigh's. Power is the error in power density against the data.",
        f"Recommended: {comparison.best}. {comparison.reason}",
        *comparison.notes,
    ]
