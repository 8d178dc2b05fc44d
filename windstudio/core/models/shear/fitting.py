"""Fitting every shear model to the speeds at several heights, and testing them on a hidden height."""

from contextlib import suppress
from typing import NamedTuple

import numpy as np

from windstudio.core.base.errors import InputError
from windstudio.core.base.model import Floats, Result
from windstudio.core.base.remembering import remembered
from windstudio.core.data.series.averaging import Series
from windstudio.core.models.shear.exponent import LEAST_SPEED, ExponentModel, record_exponents
from windstudio.core.models.shear.laws import TITLES, Laws
from windstudio.core.models.shear.mean_profile import Levels, MeanProfile, exponents_through
from windstudio.core.models.shear.sensors import LEAST_HEIGHT_RATIO, lower_of_pair
from windstudio.core.models.shear.settings import ShearModel, ShearSettings

HIDDEN_RATIO = 1.25  # the hidden height is at least this far above the highest that is left
_RECORD_EXPONENTS = (-0.5, 1)


class HiddenTest(Result):
    """Each model's relative error in the mean speed at `to_m`, knowing only the heights up to `from_m`."""

    from_m: float
    to_m: float
    errors: dict[ShearModel, float]


class _Observed(NamedTuple):
    """What the records show, whatever the prior. `below` and `exponents` are of the published pair."""

    below: Floats
    exponents: Floats
    profile: MeanProfile | None
    records: Series | None


def fit_laws(levels: Levels, step: int, settings: ShearSettings, lower: int) -> tuple[Laws, Floats, Floats]:
    """The laws, with the lower speeds and the exponents of the published pair, at the assessment's step (s)."""
    below, exponents, profile, records = _observed(levels, step, lower)
    try:
        model = ExponentModel.fit(below, exponents, settings.prior, settings.deviation == "fitted")
    except InputError:
        if profile is None:
            raise
        model = ExponentModel(mean=profile.exponent)  # speed falls with height, as on a ridge
    laws = Laws(
        model=model,
        displacement_m=settings.displacement_m,
        roughness_m=settings.roughness_m or (profile.roughness_m if profile else None),
        profile=profile,
        records=records,
    )
    return laws, below, exponents


@remembered(2)
def _observed(levels: Levels, step: int, lower: int) -> _Observed:
    below, above = (levels.series(levels.speeds[:, column]).averaged(step).values for column in (lower, -1))
    moving = (below > 0) & (above > 0)
    exponents = record_exponents(below[moving], above[moving], levels.heights[-1] / levels.heights[lower])
    records: Series | None = None
    if profile := MeanProfile.fit(levels):
        own = np.clip(exponents_through(levels.heights, np.maximum(levels.speeds, LEAST_SPEED)), *_RECORD_EXPONENTS)
        records = levels.series(np.where(levels.windy, own, profile.exponent))
    return _Observed(below[moving], exponents, profile, records)


def hide_the_top(levels: Levels, step: int, settings: ShearSettings, ratio: float = HIDDEN_RATIO) -> HiddenTest | None:
    """None where fewer than two heights, far enough apart, lie `ratio` below the top one."""
    known = levels.lowest(int(np.count_nonzero(levels.heights * ratio <= levels.heights[-1])))
    if len(known.heights) < 2 or known.heights[-1] < LEAST_HEIGHT_RATIO * known.heights[0]:
        return None
    from_m, to_m = (float(height) + settings.displacement_m for height in (known.heights[-1], levels.heights[-1]))
    errors = {}
    with suppress(InputError):
        laws, *_ = fit_laws(known, step, settings, lower_of_pair(known.heights))
        unfitted = laws.model_copy(update={"model": ExponentModel(mean=laws.model.mean)})
        for method in laws.available:
            with suppress(InputError):  # a prior moves only the fitted exponent, so the others' means are found again
                predicted = _mean_carried(laws if method == "fitted" else unfitted, method, known, from_m, to_m)
                errors[method] = predicted / float(levels.speeds[:, -1].mean()) - 1
    return HiddenTest(from_m=from_m, to_m=to_m, errors=errors) if errors else None


@remembered(len(TITLES))
def _mean_carried(laws: Laws, method: ShearModel, known: Levels, from_m: float, to_m: float) -> float:
    return float(laws.carry(method, known.series(known.speeds[:, -1]), known.directions, from_m, to_m).mean())
