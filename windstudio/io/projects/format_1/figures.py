"""The figures that release 0.1 read off its stored draws.

These repeat that release's arithmetic on purpose: the models may change theirs, and an issued figure must not follow.
"""

import math

import numpy as np

from windstudio.core.base.model import Floats
from windstudio.core.project.record import Draws
from windstudio.io.projects.format_1.inputs import Json

_Z_90 = 1.2816
_POWER_LEVELS = (1, 5, 10, 25, 50, 75)  # % of rated power


def draws(mwh: Floats) -> Json:
    kept = Draws.of(mwh)
    return {"p_values": kept.p_values, "count": kept.count, "mean": kept.mean, "std": kept.std, "mwh": kept.mwh}


def p90_error(energy: Json, years: str) -> float:
    """The Monte Carlo standard error of the net P90, MWh."""
    mwh, one_year = energy["net"][years]["mwh"], energy["net"]["1"]["mwh"]
    step = math.sqrt(90 * 10 / len(mwh))
    low, high = max(90 - 2 * step, 0), min(90 + 2 * step, 100)
    own = float(step * (np.percentile(mwh, 100 - low) - np.percentile(mwh, 100 - high)) / (high - low))
    if energy["method"] == "calibrated" or years == "1":
        return own
    return math.hypot(own, _std(one_year) * math.sqrt((1 + _Z_90**2 / (2 * int(years))) / energy["draws"]))


def spread(mwh: Floats, confidence: float) -> Json:
    mean, rising = float(mwh.mean()), np.sort(mwh)
    p50, p90, edge = np.percentile(rising, [50, 10, 100 - confidence]).tolist()
    weights = np.clip(len(rising) * (1 - confidence / 100) - np.arange(len(rising)), 0, 1)
    worst = float(np.average(rising, weights=weights))
    risk = {"value_at_risk": mean - edge, "expected_shortfall": mean - worst}
    return {"mean": mean, "std": _std(rising), "p50": p50, "p90": p90} | risk


def below(power: Json) -> dict[int, float]:
    """The share of steps under each level, from their counts in equal bins of power."""
    counts = power["counts"]
    return {level: float(counts[: level * len(counts) // 100].sum() / counts.sum()) for level in _POWER_LEVELS}


def _std(values: Floats) -> float:
    return float(values.std(ddof=1)) if len(values) > 1 else 0.0
