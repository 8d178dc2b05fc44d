"""The stage that finds the shear, from the heights of the site's mast or of a second one."""

import math
from contextlib import suppress
from dataclasses import replace
from typing import Literal

import numpy as np

from windstudio.core.base.constants import DAY, HOUR
from windstudio.core.base.errors import InputError
from windstudio.core.base.model import Array, Floats, Result
from windstudio.core.base.notices import Findings
from windstudio.core.data.series.averaging import Series
from windstudio.core.data.series.dataset import Dataset
from windstudio.core.data.series.description import Channel
from windstudio.core.data.series.measured import Measured
from windstudio.core.data.series.seasons import imbalance
from windstudio.core.models.shear.exponent import ExponentModel, regressed
from windstudio.core.models.shear.fitting import HiddenTest
from windstudio.core.models.shear.laws import PUBLISHED, ROUGH, TITLES, Laws, roughness_exponent
from windstudio.core.models.shear.mean_profile import WINDY_SPEED, Levels, MeanProfile
from windstudio.core.models.shear.sensors import choose_sensors, levels_of
from windstudio.core.models.shear.settings import ShearModel, ShearSettings
from windstudio.core.stats.regression import LinePrior

OPEN_LAND_EXPONENT = 1 / 7
_USUAL_EXPONENTS = (0, 0.5)
_CANOPY_RATIO = 1.5  # the trees' height over the displacement
_SAMPLE_SIZE = 2000


class HeightPair(Result):
    lower_channel: str
    upper_channel: str
    lower_speeds: Array
    exponents: Array


class Survey(Result):
    """Where and when the shear was measured. `sample` is a random part of the site's speeds, to compare models on."""

    heights_m: Array
    days: float
    imbalance: float
    sample: Measured


class Shear(Laws, Findings):
    """`method` is the model in use. `assumed` means that the exponent was neither measured nor typed.

    `overruled` is the measured profile where a typed exponent takes its place.
    """

    method: ShearModel
    exponent: float
    pair: HeightPair | None = None
    hidden: HiddenTest | None = None
    survey: Survey | None = None
    overruled: MeanProfile | None = None
    assumed: bool = False
    second_mast: bool = False

    @property
    def source(self) -> Literal["measured", "second mast", "typed", "terrain", "assumed"]:
        if self.survey:
            return "second mast" if self.second_mast else "measured"
        if self.assumed:
            return "assumed"
        return "terrain" if self.method in ROUGH else "typed"

    def to_height(self, series: Series, directions: Floats | None, from_m: float, to_m: float) -> Floats:
        return self.carry(self.method, series, directions, from_m, to_m)


def _unused_prior(settings: ShearSettings, method: ShearModel) -> list[str]:
    if settings.prior == LinePrior() or method == "fitted":
        return []
    return [f"The shear prior is not used: it acts on '{TITLES['fitted']}' only, and the model is '{TITLES[method]}'."]


def unmeasured(settings: ShearSettings, hub_m: float, overruled: MeanProfile | None = None) -> Shear:
    """A typed exponent, else the terrain's roughness, else open land."""
    displacement, roughness = settings.displacement_m, settings.roughness_m
    if settings.exponent is None and roughness:
        exponent = roughness_exponent(max(hub_m - displacement, math.e * roughness), roughness)
        method: ShearModel = "log-law" if settings.method == "log-law" else "roughness"
        note = f"Shear: the {TITLES[method].lower()} for a roughness length of {roughness:g} m."
    else:
        exponent = OPEN_LAND_EXPONENT if settings.exponent is None else settings.exponent
        method, roughness = "justus" if settings.method == "justus" else "constant", None
        note = "" if settings.exponent is None else f"Shear: the typed exponent {exponent:.3f}."
        note += f" The sensors give {overruled.exponent:.3f}." if overruled else ""
    warnings = _unused_prior(settings, method)
    if settings.method and settings.method != method and (settings.method, method) != ("power-law", "constant"):
        why = "With a typed exponent" if settings.exponent is not None else "With one height"
        warnings.append(f"{why}, the shear model '{TITLES[settings.method]}' gives way to '{TITLES[method]}'.")
    return Shear(
        model=ExponentModel(mean=exponent),
        displacement_m=displacement,
        roughness_m=roughness,
        method=method,
        exponent=exponent,
        overruled=overruled,
        assumed=not note,
        notes=(note,) if note else (),
        warnings=tuple(warnings),
    )


def _overruled(mast: Dataset, settings: ShearSettings) -> MeanProfile | None:
    """A typed exponent is the way out where the sensors fail, so their faults do not count here."""
    with suppress(InputError):
        if sensors := choose_sensors(mast, settings):
            return MeanProfile.fit(levels_of(mast, sensors, settings.displacement_m))
    return None


def _on_the_clock_of(site: Dataset, mast: Dataset, levels: Levels) -> Levels:
    """A second mast may keep another time zone, which would turn the table by hour."""
    wanted, own = (each.description.clock.utc_offset_hours for each in (site, mast))
    if wanted is None or own is None:
        return levels
    return replace(levels, starts=levels.starts + (wanted - own) * HOUR)


def _survey(levels: Levels, displacement_m: float, site: Measured) -> Survey:
    order = np.random.default_rng(0).permutation(len(site.series))
    return Survey(
        heights_m=levels.heights + displacement_m,
        days=len(levels.starts) * levels.step_seconds / DAY,
        imbalance=imbalance(levels.starts),
        sample=site.within(order < _SAMPLE_SIZE),
    )


def _basis(shear: Shear, sensors: list[Channel], levels: Levels, settings: ShearSettings) -> str:
    pair, profile = shear.pair, shear.profile
    if pair and shear.model.posterior and shear.method in PUBLISHED:
        outside = 1 - np.mean((pair.exponents > 0) & (pair.exponents < 1))
        return (
            f"{pair.lower_channel} and {pair.upper_channel} give a mean exponent of {shear.exponent:.3f}. "
            f"{outside:.1%} of their periods lie outside 0 to 1 and are left out of the mean; "
            f"{1 - regressed(pair.lower_speeds, pair.exponents).mean():.1%} are calm or beyond ±1 and are left out "
            "of the line."
        )
    if profile is None or (shear.method in ROUGH and settings.roughness_m):
        return f"the given roughness length of {shear.roughness_m:g} m takes the place of the measured shear."
    found = f"an exponent of {profile.exponent:.3f}"
    if shear.method in ROUGH:
        found = f"a roughness length of {shear.roughness_m:.3g} m"
    elif shear.method == "profile" and profile.upper_exponent != profile.exponent:
        found += f", and {profile.upper_exponent:.3f} in the upper half, which holds above the top"
    return (
        f"the means at {', '.join(f'{channel.height_m:g}' for channel in sensors)} m give {found}. "
        f"{1 - levels.windy.mean():.1%} of the records have {WINDY_SPEED:g} m/s or less, and are left out."
    )


def _doubts(shear: Shear, wanted: ShearModel, has_directions: bool) -> list[str]:
    doubts = []
    if shear.method != wanted:
        doubts.append(f"This data cannot give the shear model '{TITLES[wanted]}', so '{TITLES[shear.method]}' is used.")
    if shear.method == "sector" and not has_directions:
        doubts.append("The long-term series has no directions, so the overall exponent stands in for each sector's.")
    if shear.profile and not _USUAL_EXPONENTS[0] <= shear.profile.exponent <= _USUAL_EXPONENTS[1]:
        doubts.append(
            f"The mean speeds give an unusual shear exponent, {shear.profile.exponent:.3f}. "
            "Check the sensors' heights, and over a forest give a displacement."
        )
    if shear.survey and (lowest := shear.survey.heights_m[0]) < _CANOPY_RATIO * shear.displacement_m:
        doubts.append(
            f"A displacement of {shear.displacement_m:g} m puts the sensor at {lowest:g} m among the trees, where no "
            "shear law holds. Check the displacement, or choose a higher lower sensor."
        )
    return doubts
