"""The JSON and the text of `fit`. The keys are public: add to them, and never rename one."""

from typing import Any

import numpy as np

from windstudio.core.base.notices import Notice, NoticeKind
from windstudio.core.models.fitting.comparison import Comparison, Fit
from windstudio.core.models.fitting.families import parameter_text
from windstudio.report.inspected import figure
from windstudio.report.issued.data import notices_data
from windstudio.report.issued.text import Worded, aligned, notice_lines

DISTRIBUTION_LEFT_OUT = NoticeKind(
    "distribution_left_out", "warning", "measured", "A distribution cannot be fitted to these speeds."
)
Range = tuple[float, float] | None  # m/s
_QUANTILES = (50, 90, 99, 99.9)
_BEYOND_ANY_SPEED = 1e6  # m/s


def fit_notices(comparison: Comparison) -> list[Notice]:
    refused = (
        DISTRIBUTION_LEFT_OUT(f"{name} is left out. {why}", model=name) for name, why in comparison.refused.items()
    )
    return [*comparison.notices, *refused]


def fit_data(comparison: Comparison, between: Range) -> dict[str, Any]:
    return {
        "samples": comparison.count,
        "effective_samples": comparison.effective_count,
        "best": comparison.best,
        "reason": comparison.reason,
        **notices_data(fit_notices(comparison)),
        "models": {name: _figures(fit, between) for name, fit in comparison.fits.items()},
    }


def fit_text(comparison: Comparison, between: Range, worded: Worded = str) -> str:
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
        "In range": [figure(_chance(fit, between), ".2%") for fit in fits],
    }
    shown = [[title, *cells] for title, cells in columns.items() if set(cells) - {"-"}]
    lines = [
        f"{comparison.name}: {comparison.count:,} speeds, mean {comparison.observed.histogram.mean:.2f} m/s",
        "",
        *aligned(list(zip(*shown, strict=True)), text_columns=2),
        "",
        "Gain is the fall in RMSE from Rayleigh's. Power is the error in power density against the data.",
        f"Recommended: {comparison.best}. {comparison.reason}",
        *notice_lines(fit_notices(comparison), worded),
    ]
    return "\n".join(lines)


def _chance(fit: Fit, between: Range) -> float | None:
    return float(np.diff(fit.distribution.cdf(np.clip(between, 0, _BEYOND_ANY_SPEED)))[0]) if between else None


def _figures(fit: Fit, between: Range) -> dict[str, Any]:
    model = fit.distribution
    quantiles = model.quantile(np.array(_QUANTILES) / 100)
    return {
        "parameters": model.parameters,
        "mean": model.mean,
        "std": model.std,
        **fit.model_dump(exclude={"distribution"}),
        "quantiles": {f"{level:g}": float(speed) for level, speed in zip(_QUANTILES, quantiles, strict=True)},
        "probability": _chance(fit, between),
    }
