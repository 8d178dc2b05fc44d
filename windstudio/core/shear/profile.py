"""The stage that finds the shear, from a pair of heights on the site's mast or on a second one."""

import math

from windstudio.core.campaign import CAMPAIGN
from windstudio.core.cleaning.stage import CLEANED
from windstudio.core.errors import InputError
from windstudio.core.model import Array, Result
from windstudio.core.series.averaging import concurrent
from windstudio.core.series.dataset import Dataset
from windstudio.core.series.description import Channel
from windstudio.core.series.selection import cleaned_series, speed_channel, well_covered
from windstudio.core.series.units import Quantity
from windstudio.core.shear.exponent import ExponentModel, record_exponents, regressed
from windstudio.core.shear.settings import ShearSettings
from windstudio.core.stage import Findings, Run, Stage

OPEN_LAND_EXPONENT = 1 / 7
LEAST_HEIGHT_RATIO = 1.1  # closer sensors measure their own differences, not the shear


class HeightPair(Result):
    lower_channel: str
    upper_channel: str
    lower_speeds: Array
    exponents: Array


class Shear(Findings):
    """`assumed` means that the exponent was neither measured nor typed."""

    model: ExponentModel
    pair: HeightPair | None = None
    assumed: bool = False


def _choose_pair(mast: Dataset, settings: ShearSettings) -> tuple[Channel, Channel] | None:
    """The lower and the upper sensor: by default the top one, and the one nearest to half its height."""
    description = mast.description
    lower, upper = (name and description.channel(name) for name in (settings.lower_channel, settings.upper_channel))
    top = upper or speed_channel(mast)
    others = [channel for channel in well_covered(mast, Quantity.SPEED) if channel.height_m]
    if not (lower or upper) and not _below(top, others) and others:
        top = others[0]  # the site's channel is the lowest, so the pair lies above it
    if lower:
        if not _below(top, [lower]):
            raise InputError(
                f"Shear needs two known heights, the upper at least 10% above the lower. "
                f"{top.name} and {lower.name} are not such a pair."
            )
        return lower, top
    if candidates := _below(top, others):
        half = (top.height_m or 0) / 2
        return min(candidates, key=lambda c: (abs(math.log((c.height_m or 0) / half)), c.boom_deg != top.boom_deg)), top
    if upper:
        raise InputError(f"{mast.name} has no speed at a known height below {top.name}.")
    return None


def _below(top: Channel, channels: list[Channel]) -> list[Channel]:
    return [c for c in channels if c.height_m and c.height_m * LEAST_HEIGHT_RATIO <= (top.height_m or 0)]


def _compute(run: Run) -> Shear:
    settings = run.settings.shear
    if settings.exponent is not None:
        note = f"Shear: the typed exponent {settings.exponent:.3f}."
        return Shear(model=ExponentModel(mean=settings.exponent), notes=(note,))
    second_masts = run.project.used_as("shear")
    # Filled gaps come from the other heights, so they say nothing new about the shear.
    mast = run[CLEANED].of(second_masts[0] if second_masts else run.project.site).measured
    chosen = _choose_pair(mast, settings)
    if chosen is None:
        if second_masts:
            raise InputError(f"{mast.name} is used for shear, but has no speeds at two known heights.")
        return Shear(model=ExponentModel(mean=OPEN_LAND_EXPONENT), assumed=True)
    lower, upper = chosen
    assert lower.height_m and upper.height_m
    step = max(run[CAMPAIGN].site.series.step_seconds, mast.records.step_seconds)
    below, above = concurrent(*(cleaned_series(mast, channel.name).averaged(step) for channel in chosen))
    moving = (below.values > 0) & (above.values > 0)
    speeds = below.values[moving]
    exponents = record_exponents(speeds, above.values[moving], upper.height_m / lower.height_m)
    model = ExponentModel.fit(speeds, exponents, settings.prior, settings.deviation == "fitted")
    note = (
        f"Shear: {lower.name} ({lower.height_m:g} m) and {upper.name} ({upper.height_m:g} m) of {mast.name} give a "
        f"mean exponent of {model.mean:.3f}. Of {len(below):,} periods, "
        f"{1 - ((exponents > 0) & (exponents < 1)).sum() / len(below):.1%} lie outside 0 to 1 and are left out of "
        f"the mean; {1 - regressed(speeds, exponents).sum() / len(below):.1%} are calm or beyond ±1 and are left "
        "out of the fitted line."
    )
    pair = HeightPair(lower_channel=lower.name, upper_channel=upper.name, lower_speeds=speeds, exponents=exponents)
    return Shear(model=model, pair=pair, notes=(note,))


SHEAR = Stage(
    "shear",
    Shear,
    _compute,
    reads=lambda project: project.settings.shear,
    after=lambda project: (CLEANED, CAMPAIGN),
)
