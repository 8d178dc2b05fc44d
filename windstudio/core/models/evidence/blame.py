"""Which of two anemometers that disagree is at fault, by all the other evidence.

Each witness says how far each of the two is off, and has a standard deviation. With Gaussian errors, the log of the
odds that the first is at fault is Σ (first² − second²) / 2σ². The standard deviations are judgement.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from windstudio.core.base.model import Floats, Mask
from windstudio.core.models.cleaning.sensors import at_one_height
from windstudio.core.models.evidence.departures import log_ratio
from windstudio.core.models.evidence.mast import Level, Profile, misfit, nearest

_SENSOR = 0.007  # of speed, for a sound anemometer
_BEND = 0.15  # change of the shear exponent for each unit of ln(height)
_USUAL_EXPONENT, _EXPONENT_SPREAD = 0.15, 0.15
_SEASONAL_EXPONENT = 0.05
_SEASONAL_REFERENCE = 0.05  # of speed
_DECISIVE = 1.5  # odds of 4.5 to 1


class Testimony(NamedTuple):
    witness: str
    log_odds: float

    @classmethod
    def of(cls, witness: str, misfits: Iterable[float], deviation: float) -> "Testimony":
        first, second = misfits
        log_odds = (first**2 - second**2) / (2 * deviation**2)
        return cls(witness, log_odds if math.isfinite(log_odds) else 0)


class Verdict(NamedTuple):
    """`suspect` is the likelier to be at fault. `witnesses` say so, and are none where the evidence cannot tell."""

    suspect: Level
    sound: Level
    witnesses: tuple[str, ...]


def verdict(first: Level, second: Level, testimonies: Iterable[Testimony]) -> Verdict:
    """With no evidence at all, the first is the suspect."""
    heard = list(testimonies)
    total = sum(each.log_odds for each in heard)
    witnesses = tuple(each.witness for each in heard if each.log_odds * total > 0.1 * total**2)
    suspect, sound = (first, second) if total >= 0 else (second, first)
    return Verdict(suspect, sound, witnesses if abs(total) > _DECISIVE else ())


def on_the_level(couple: tuple[Level, Level], others: Sequence[Level], rows: Mask) -> Iterator[Testimony]:
    """Of two partners over these rows. `others` are the other heights, and any further partner."""
    height_m = couple[0].height_m
    heights = nearest([each for each in others if not _beside(each, couple[0])], height_m, 2)
    for partner in (each for each in others if _beside(each, couple[0])):
        ratios = (log_ratio(each.speeds[rows], partner.speeds[rows]) for each in couple)
        yield Testimony.of(partner.name, ratios, 2 * _SENSOR)
    if len(heights) == 2:
        profile = Profile.through(heights, height_m)
        deviation = math.hypot(_SENSOR * profile.gain, _BEND * profile.bend)
        yield Testimony.of("the other heights", (misfit(each, heights, rows) for each in couple), deviation)
    elif heights:
        apart = math.log(height_m / heights[0].height_m)
        misfits = (misfit(each, heights, rows) - _USUAL_EXPONENT * apart for each in couple)
        yield Testimony.of(f"the shear against {heights[0].name}", misfits, _EXPONENT_SPREAD * abs(apart) + _SENSOR)


def on_the_change(
    couple: tuple[Level, Level], others: Sequence[Level], reference: Floats | None, inside: Mask
) -> Iterator[Testimony]:
    """Of two whose ratio `inside` a period is unlike that outside. `reference` has a speed for each record, or NaN."""

    def shifts(witness: Floats) -> list[float]:
        return [
            log_ratio(each.speeds[inside], witness[inside]) - log_ratio(each.speeds[~inside], witness[~inside])
            for each in couple
        ]

    for other in nearest(others, math.sqrt(couple[0].height_m * couple[1].height_m), 2):
        apart = max(abs(math.log(other.height_m / each.height_m)) for each in couple)
        yield Testimony.of(other.name, shifts(other.speeds), math.hypot(_SENSOR, _SEASONAL_EXPONENT * apart))
    if reference is not None:
        yield Testimony.of("the reference", shifts(reference), _SEASONAL_REFERENCE)


def _beside(one: Level, other: Level) -> bool:
    return at_one_height(one.sensors[0], other.sensors[0])
