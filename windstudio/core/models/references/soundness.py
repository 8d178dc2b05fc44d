"""Faults of a campaign that no cleaning rule can remove, since each record looks sound by itself."""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from windstudio.core.base.constants import DAY, HOUR
from windstudio.core.base.model import Floats
from windstudio.core.base.notices import Notice, NoticeKind, Severity, severity_of
from windstudio.core.data.series.averaging import Series, concurrent
from windstudio.core.data.series.measured import Measured
from windstudio.core.data.series.units import Quantity
from windstudio.core.models.cleaning.clean import Cleaned
from windstudio.core.models.cleaning.ledger import Reason
from windstudio.core.models.cleaning.sensors import STEADY_SPEED, is_wind_farm
from windstudio.core.models.cleaning.shadow import sensors_behind
from windstudio.core.models.references.steadiness import FEWEST_YEARS, Steadiness

_WEEK = 7 * DAY
_FEWEST_WEEKS = 3  # in the span, and outside it
_CLEAR = 4  # times the scatter of the weeks
_BETWEEN_ANEMOMETERS = 0.03  # of speed; sound anemometers at one height keep within a per cent or two
_SEASONAL_EXPONENT = 0.15  # by which the seasons may move the shear between two heights
AGAINST_REFERENCE = 0.2  # of speed; the seasons alone move some sites by a tenth either way
_ODD_YEAR = 0.2  # of the mean speed; years differ by about 6%
_DAY_PARTS = 8
_GROSS_DRIFT = 0.1  # of the mean speed, in a step or in ten years: more than the climate gives
_ENERGY_PER_SPEED = 2  # % of energy for 1% of speed: a round figure, used only to grade a fault

SENSOR_DEPARTS = NoticeKind(
    "anemometer_departs",
    "warning",
    "measured",
    "For some weeks an anemometer reads unlike the next one down. Critical where that may move the energy by 3%.",
    "series.flags",
)
SITE_DEPARTS = NoticeKind(
    "site_departs_from_reference",
    "warning",
    "long_term",
    "For some weeks the site reads unlike the reference. Critical where that may move the energy by 3%.",
    "series.flags",
)
UNEVEN_HOURS = NoticeKind(
    "uneven_hours", "warning", "measured", "Some hours of the day have under half the records of others."
)
REFERENCE_UNSTEADY = NoticeKind(
    "reference_unsteady",
    "warning",
    "long_term",
    "The reference's annual means have a trend or a step. Critical from 10% in a step or in ten years.",
    "references.first_year",
)
ODD_YEARS = NoticeKind(
    "reference_odd_years",
    "warning",
    "long_term",
    "Whole years of the reference are far from its usual mean.",
    "series.flags",
)


class Departure(NamedTuple):
    """From `start` to `end`, seconds since 1970, one series is `factor` times what the other usually implies."""

    start: float
    end: float
    factor: float

    def told(self, name: str, other: str) -> str:
        first, last = np.array([self.start, self.end]).astype("datetime64[s]").astype("datetime64[D]")
        change = f"{abs(self.factor - 1):.0%} {'more' if self.factor > 1 else 'less'}"
        return f"From about {first} to {last}, {name} reads {change} against {other} than at other times."

    def severity(self, campaign: Series, weight: float = 1) -> Severity:
        """Should the fault be that of a sensor with this `weight` in the campaign's speed."""
        share = float(np.mean((campaign.starts >= self.start) & (campaign.starts <= self.end)))
        return severity_of(100 * _ENERGY_PER_SPEED * weight * share * (self.factor - 1))


def departure(starts: Floats, one: Floats, other: Floats, least: float) -> Departure | None:
    """The span of weeks in which the ratio of two speeds (m/s) is most unlike the rest; None if it is not clear.

    Each week gives ln(Σ one / Σ other) in steady wind. The span's median must differ from that of the other weeks
    by more than `least`, and by four times the weeks' scatter. The limits are judgement.
    """
    windy = one + other > 2 * STEADY_SPEED
    starts, one, other = starts[windy], one[windy], other[windy]
    firsts = np.flatnonzero(np.diff(starts // _WEEK, prepend=-np.inf))
    if len(firsts) < 2 * _FEWEST_WEEKS:
        return None
    counts = np.diff(firsts, append=len(starts))
    sums = np.array([np.add.reduceat(speeds, firsts) for speeds in (one, other)])
    kept = (4 * counts >= np.median(counts)) & (sums > 0).all(axis=0)
    if kept.sum() < 2 * _FEWEST_WEEKS:
        return None
    ratios = np.log(sums[0, kept] / sums[1, kept])
    span = _most_unlike(ratios)
    inside, outside = ratios[span], np.delete(ratios, span)
    shift = float(np.median(inside) - np.median(outside))
    scatter = _scatter(np.concatenate([part - np.median(part) for part in (inside, outside)]))
    if abs(shift) <= max(least, _CLEAR * scatter):
        return None
    return Departure(starts[firsts[kept][span][0]], starts[(firsts + counts - 1)[kept][span][-1]], math.exp(shift))


def _scatter(residuals: Floats) -> float:
    """A standard deviation that outliers do not raise."""
    return 1.48 * float(np.median(np.abs(residuals)))


def _most_unlike(values: Floats) -> slice:
    """The run that gives the best least-squares fit of two levels. A step is named by its later side."""
    count, totals = len(values), np.append(0, np.cumsum(values - values.mean()))
    best = (-1.0, 0, 0)
    for length in range(_FEWEST_WEEKS, count - _FEWEST_WEEKS + 1):
        gains = (totals[length + 1 :] - totals[1:-length]) ** 2 / (length * (count - length))
        best = max(best, (gains.max(), int(gains.argmax()) + 1, length))
    return slice(best[1], best[1] + best[2])


def _between_sensors(site: Cleaned, in_use: Measured) -> list[Notice]:
    """Each speed sensor against the next one down, in clear air."""
    description, readings = site.raw.description, site.measured.records.columns
    if is_wind_farm(description):
        return []
    anemometers = sorted(
        (c for c in description.measuring(Quantity.SPEED) if c.height_m), key=lambda c: -(c.height_m or 0)
    )
    starts, found = site.raw.starts.astype(np.int64).astype(float), []
    clear = {c.name: np.where(site.reasons[c.name] == Reason.SHADOW, np.nan, readings[c.name]) for c in anemometers}
    for upper, lower in pairwise(anemometers):
        least = _BETWEEN_ANEMOMETERS + _SEASONAL_EXPONENT * math.log((upper.height_m or 1) / (lower.height_m or 1))
        if change := departure(starts, clear[upper.name], clear[lower.name], least):
            found.append((change, upper.name, lower.name))
    if not found:
        return []
    used = sensors_behind(in_use.channel, site.pairs)
    critical = any(
        change.severity(in_use.series, 1 / len(used)) == "critical" for change, *names in found if used & set(names)
    )
    said = " ".join(change.told(*names) for change, *names in found[:2])
    said += " A sensor may be worn, or was moved or replaced: flag the period that is wrong."
    return [
        SENSOR_DEPARTS(said, subject=in_use.name, severity="critical" if critical else None, factor=found[0][0].factor)
    ]


def _against_reference(site: Measured, reference: Measured) -> list[Notice]:
    at_site, at_reference = concurrent(site.series, reference.series)
    change = departure(at_site.starts, at_site.values, at_reference.values, AGAINST_REFERENCE)
    if change is None:
        return []
    said = f"{change.told(site.channel, reference.name)} Unless the season explains it, one of them is at fault."
    return [SITE_DEPARTS(said, subject=site.name, severity=change.severity(at_site), factor=change.factor)]


def _uneven_hours(record: Measured, whose: str) -> list[Notice]:
    """A lidar or logger that runs on the sun loses its nights, and so does an airfield that closes."""
    series = record.series
    shows_the_hours = series.step_seconds <= HOUR or series.step_seconds == DAY // _DAY_PARTS
    if not shows_the_hours or series.months * 30 < 7:
        return []
    counts = np.bincount((series.starts % DAY * _DAY_PARTS // DAY).astype(np.intp), minlength=_DAY_PARTS)
    if 2 * counts.min() >= counts.max():
        return []
    hours, share = 24 // _DAY_PARTS, counts.min() / counts.max()
    first = hours * int(counts.argmin())
    said = (
        f"The {whose}'s hours from {first}:00 to {first + hours}:00 have {share:.0%} as many records as its "
        "best-covered ones. Speed and shear change over the day, so the energy may be biased."
    )
    return [UNEVEN_HOURS(said, subject=record.name, first_hour=first, coverage_percent=100 * share)]


def unsteady(name: str, steadiness: Steadiness) -> list[Notice]:
    """A significant trend or step of a reference."""
    if not steadiness.fault:
        return []
    change = steadiness.step if steadiness.fault == "step" else steadiness.trend
    said = f"{name} has {steadiness.finding}. Check it, or shorten the long-term period."
    severity: Severity = "critical" if abs(change) >= _GROSS_DRIFT else "warning"
    return [
        REFERENCE_UNSTEADY(said, subject=name, severity=severity, fault=steadiness.fault, change_percent=100 * change)
    ]


def odd_years(name: str, steadiness: Steadiness) -> list[Notice]:
    """Whole years of a reference that the weather hardly explains. They widen and move the coming years."""
    if len(steadiness.years) < FEWEST_YEARS or steadiness.fault == "step":
        return []
    shares = steadiness.means / np.median(steadiness.means) - 1
    odd = np.abs(shares) > max(_ODD_YEAR, _CLEAR * _scatter(shares))
    listed = ", ".join(
        f"{year:.0f} ({share:+.0%})" for year, share in zip(steadiness.years[odd], shares[odd], strict=True)
    )
    said = f"{name} has years far from its usual mean: {listed}. Check them, and flag what is wrong."
    return [ODD_YEARS(said, subject=name, years=int(odd.sum()))] if listed else []


def soundness_notices(
    cleaned: Cleaned, site: Measured, reference: Measured | None = None, during: Measured | None = None
) -> list[Notice]:
    """`site` is the speed channel of `cleaned`, on the reference's clock and step where there is one.

    `reference` is cut to the long-term period, and `during` to the campaign's time.
    """
    changes = _between_sensors(cleaned, site) or (_against_reference(site, during) if during else [])
    uneven = _uneven_hours(site, "site") + (_uneven_hours(reference, "reference") if reference else [])
    return [*changes, *uneven]
