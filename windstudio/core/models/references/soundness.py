"""Faults of a campaign that no cleaning rule can remove, since each record looks sound by itself."""

import numpy as np

from windstudio.core.base.constants import DAY, HOUR
from windstudio.core.base.model import Floats
from windstudio.core.base.notices import Notice, NoticeKind, Severity
from windstudio.core.data.series.measured import Measured
from windstudio.core.models.references.steadiness import FEWEST_YEARS, Steadiness

CLEAR = 4  # times the scatter, for a difference that chance does not explain
_ODD_YEAR = 0.2  # of the mean speed; years differ by about 6%
_DAY_PARTS = 8
_GROSS_DRIFT = 0.1  # of the mean speed, in a step or in ten years: more than the climate gives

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


def robust_scatter(residuals: Floats) -> float:
    """A standard deviation that outliers do not raise."""
    return 1.48 * float(np.median(np.abs(residuals)))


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
    odd = np.abs(shares) > max(_ODD_YEAR, CLEAR * robust_scatter(shares))
    listed = ", ".join(
        f"{year:.0f} ({share:+.0%})" for year, share in zip(steadiness.years[odd], shares[odd], strict=True)
    )
    said = f"{name} has years far from its usual mean: {listed}. Check them, and flag what is wrong."
    return [ODD_YEARS(said, subject=name, years=int(odd.sum()))] if listed else []


def soundness_notices(site: Measured, reference: Measured | None = None) -> list[Notice]:
    """`site` is on the reference's clock and step where there is one. `reference` is cut to the long-term period."""
    return _uneven_hours(site, "site") + (_uneven_hours(reference, "reference") if reference else [])
