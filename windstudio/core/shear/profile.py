"""The stage that finds the shear, from the heights of the site's mast or of a second one."""

import math
from contextlib import suppress

import numpy as np

from windstudio.core.campaign import CAMPAIGN
from windstudio.core.cleaning.stage import CLEANED
from windstudio.core.errors import InputError
from windstudio.core.model import Array, Floats, Result
from windstudio.core.project import Project
from windstudio.core.series.averaging import Series
from windstudio.core.shear.exponent import ExponentModel, record_exponents, regressed
from windstudio.core.shear.laws import TITLES, Laws, roughness_exponent
from windstudio.core.shear.mean_profile import LEAST_SPEED, Levels, MeanProfile, exponents_through
from windstudio.core.shear.sensors import choose_sensors, levels_of, lower_of_pair
from windstudio.core.shear.settings import ShearModel, ShearSettings
from windstudio.core.stage import Findings, Run, Stage

OPEN_LAND_EXPONENT = 1 / 7
_HIDDEN_RATIO = 1.25  # the hidden height is at least this far above the highest that is left


class HeightPair(Result):
    lower_channel: str
    upper_channel: str
    lower_speeds: Array
    exponents: Array


class HiddenTest(Result):
    """Each model's relative error in the mean speed at `to_m`, knowing only the heights up to `from_m`."""

    from_m: float
    to_m: float
    errors: dict[ShearModel, float]


class Shear(Laws, Findings):
    """`method` is the model in use. `assumed` means that the exponent was neither measured nor typed."""

    method: ShearModel
    exponent: float
    pair: HeightPair | None = None
    hidden: HiddenTest | None = None
    assumed: bool = False

    def to_height(self, series: Series, directions: Floats | None, from_m: float, to_m: float) -> Floats:
        return self.carry(self.method, series, directions, from_m, to_m)


def _wanted(project: Project) -> ShearModel:
    published: dict[str, ShearModel] = {"deterministic": "constant", "bayesian": "fitted", "frequentist": "fitted"}
    return project.settings.shear.method or published.get(project.settings.simulation.method, "profile")


def _fit(levels: Levels, step: int, settings: ShearSettings, lower: int) -> tuple[Laws, Floats, Floats]:
    """The laws, with the lower speeds and the exponents of the published pair, at the assessment's step."""
    below, above = (
        Series(starts=levels.starts, values=levels.speeds[:, column], step_seconds=levels.step_seconds)
        .averaged(step)
        .values
        for column in (lower, -1)
    )
    moving = (below > 0) & (above > 0)
    exponents = record_exponents(below[moving], above[moving], levels.heights[-1] / levels.heights[lower])
    profile = MeanProfile.fit(levels)
    try:
        model = ExponentModel.fit(below[moving], exponents, settings.prior, settings.deviation == "fitted")
    except InputError:
        if profile is None:
            raise
        model = ExponentModel(mean=profile.exponent)  # speed falls with height, as on a ridge
    windy = (levels.speeds > LEAST_SPEED).all(axis=1)
    own = exponents_through(levels.heights, np.maximum(levels.speeds, 0.1))
    usual = profile.exponent if profile else model.mean
    records = Series(
        starts=levels.starts, values=np.where(windy, np.clip(own, -0.5, 1), usual), step_seconds=levels.step_seconds
    )
    laws = Laws(
        model=model,
        displacement_m=settings.displacement_m,
        roughness_m=settings.roughness_m or (profile and profile.roughness_m),
        profile=profile,
        records=records,
    )
    return laws, below[moving], exponents


def _hide_the_top(levels: Levels, step: int, settings: ShearSettings) -> HiddenTest | None:
    left = int(np.count_nonzero(levels.heights * _HIDDEN_RATIO <= levels.heights[-1]))
    if left < 2:
        return None
    known, errors = levels.lowest(left), {}
    from_m, to_m = (float(height) + settings.displacement_m for height in (known.heights[-1], levels.heights[-1]))
    base = Series(starts=levels.starts, values=known.speeds[:, -1], step_seconds=levels.step_seconds)
    with suppress(InputError):
        laws, *_ = _fit(known, step, settings, lower_of_pair(known.heights))
        for method in laws.available:
            with suppress(InputError):
                predicted = laws.carry(method, base, levels.directions, from_m, to_m)
                errors[method] = float(predicted.mean() / levels.speeds[:, -1].mean() - 1)
    return HiddenTest(from_m=from_m, to_m=to_m, errors=errors) if errors else None


def _unmeasured(settings: ShearSettings, hub_m: float) -> Shear:
    """A typed exponent, else the terrain's roughness, else open land."""
    displacement, roughness = settings.displacement_m, settings.roughness_m
    if settings.exponent is None and roughness:
        exponent = roughness_exponent(max(hub_m - displacement, math.e * roughness), roughness)
        method: ShearModel = "log-law" if settings.method == "log-law" else "roughness"
        note = f"Shear: the {TITLES[method].lower()} for a roughness length of {roughness:g} m."
    else:
        exponent = OPEN_LAND_EXPONENT if settings.exponent is None else settings.exponent
        method = "justus" if settings.method == "justus" else "constant"
        note = "" if settings.exponent is None else f"Shear: the typed exponent {exponent:.3f}."
    return Shear(
        model=ExponentModel(mean=exponent),
        displacement_m=displacement,
        roughness_m=roughness,
        method=method,
        exponent=exponent,
        assumed=not note,
        notes=(note,) if note else (),
    )


def _compute(run: Run) -> Shear:
    settings, second_masts, site = run.settings.shear, run.project.used_as("shear"), run[CAMPAIGN].site
    # Filled gaps come from the other heights, so they say nothing new about the shear.
    mast = run[CLEANED].of(second_masts[0] if second_masts else run.project.site).measured
    sensors = choose_sensors(mast, settings) if settings.exponent is None else []
    if not sensors:
        if second_masts and settings.exponent is None:
            raise InputError(f"{mast.name} is used for shear, but has no speeds at two known heights.")
        return _unmeasured(settings, run.settings.hub_height_m or site.height_m or 100)
    levels, step = (
        levels_of(mast, sensors, settings.displacement_m),
        max(site.series.step_seconds, mast.records.step_seconds),
    )
    lower = 0 if settings.lower_channel else lower_of_pair(levels.heights)
    laws, speeds, exponents = _fit(levels, step, settings, lower)
    wanted, hidden = _wanted(run.project), _hide_the_top(levels, step, settings)
    method: ShearModel = wanted if wanted in laws.available else "constant"
    published = method in ("constant", "justus", "fitted") or laws.profile is None
    exponent = laws.model.mean if published or not laws.profile else laws.profile.exponent
    if published:
        basis = (
            f"{sensors[lower].name} and {sensors[-1].name} give a mean exponent of {exponent:.3f}. "
            f"{1 - np.mean((exponents > 0) & (exponents < 1)):.1%} of their periods lie outside 0 to 1 and are left out "
            f"of the mean; {1 - regressed(speeds, exponents).mean():.1%} are calm or beyond ±1 and are left out of the line."
        )
    else:
        heights = ", ".join(f"{channel.height_m:g}" for channel in sensors)
        basis = f"the means at {heights} m, in wind above {LEAST_SPEED:g} m/s, give an exponent of {exponent:.3f}."
    notes = [f"Shear of {mast.name}, {TITLES[method].lower()}: {basis}"]
    if hidden and method in hidden.errors:
        notes.append(
            f"From {hidden.from_m:g} m and below, it misses the mean at {hidden.to_m:g} m by {hidden.errors[method]:+.1%}."
        )
    return Shear(
        **dict(laws),
        method=method,
        exponent=exponent,
        pair=HeightPair(
            lower_channel=sensors[lower].name, upper_channel=sensors[-1].name, lower_speeds=speeds, exponents=exponents
        ),
        hidden=hidden,
        notes=tuple(notes),
        warnings=()
        if method == wanted
        else (f"This data cannot give the shear model '{TITLES[wanted]}', so a constant is used.",),
    )


SHEAR = Stage(
    "shear",
    Shear,
    _compute,
    # Only the roughness rule's exponent depends on the hub.
    reads=lambda project: (
        project.settings.shear,
        _wanted(project),
        project.settings.shear.roughness_m and project.settings.hub_height_m,
    ),
    after=lambda project: (CLEANED, CAMPAIGN),
)
