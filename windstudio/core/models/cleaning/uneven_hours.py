"""The warning for a series that lacks some hours of the day. No estimate can tell what was never measured."""

import numpy as np

from windstudio.core.base.constants import DAY, HOUR
from windstudio.core.base.notices import Notice, NoticeKind
from windstudio.core.data.series.averaging import Series

_DAY_PARTS = 8

UNEVEN_HOURS = NoticeKind(
    "uneven_hours", "warning", "measured", "Some hours of the day have under half the records of others."
)


def uneven_hours(series: Series, name: str, whose: str = "site") -> list[Notice]:
    """A lidar or logger that runs on the sun loses its nights, and so does an airfield that closes."""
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
    return [UNEVEN_HOURS(said, subject=name, first_hour=first, coverage_percent=100 * share)]
