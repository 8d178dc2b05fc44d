"""Saying when a campaign is too short to rely on."""

from collections.abc import Sequence

from windstudio.core.base.notices import Notice, NoticeKind

_TOO_THIN_DAYS = 25  # about the shortest campaign that the back-tests cover
_THIN_DAYS = 150
_SAYS_THE_SAME = "short_concurrent_period"

DATA_TOO_THIN = NoticeKind(
    "data_too_thin",
    "critical",
    "measured",
    f"With under {_TOO_THIN_DAYS} days, the data is too thin to lend on.",
    "site",
)
DATA_THIN = NoticeKind(
    "data_thin", "warning", "measured", f"With under {_THIN_DAYS} days of data, the uncertainty is large.", "site"
)


def with_thin_data_notice(notices: Sequence[Notice], days: float) -> tuple[Notice, ...]:
    """For a campaign of few `days`, a notice of that comes first, in place of the one on a short concurrent period."""
    if days >= _THIN_DAYS:
        return tuple(notices)
    if days < _TOO_THIN_DAYS:
        said = f"The data is too thin to lend on: {days:.0f} days. The method is tested from one month up."
        thin = DATA_TOO_THIN(said, days=days)
    else:
        said = f"The data is thin: {days:.0f} days. The interval is wide for that reason; measure a whole year."
        thin = DATA_THIN(said, days=days)
    return thin, *(notice for notice in notices if notice.code != _SAYS_THE_SAME)
