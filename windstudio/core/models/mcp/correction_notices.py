"""Saying what was done to the concurrent records before the fit, and how far that moved the long-term wind."""

from collections.abc import Callable

import numpy as np

from windstudio.core.base.constants import HOUR
from windstudio.core.base.model import Floats
from windstudio.core.base.notices import Notice, NoticeKind
from windstudio.core.base.remedies import switching
from windstudio.core.models.mcp.pairs import Pairs
from windstudio.core.models.mcp.scores import plain_power
from windstudio.core.models.mcp.season_balance import imbalance_left
from windstudio.core.models.mcp.storms import outlying_storms

_STORM_RESIDUAL = 0.2  # of the change in the mean speed, since a true storm is part of the climate; judgement
_MOST_DAYS_NAMED = 4

SEASONS_BALANCED = NoticeKind(
    "seasons_balanced",
    "info",
    "long_term",
    "The MCP weights unevenly covered seasons into balance.",
    "mcp.balance_seasons",
)
STORM_LEFT_OUT = NoticeKind(
    "storm_left_out_of_fit", "info", "long_term", "An outlying storm is left out of the MCP's fit.", "mcp.resist_storms"
)


def correction_notices(
    measured: Pairs, fitted: Pairs, speeds: Floats, long_term_from: Callable[[Pairs], Floats]
) -> list[Notice]:
    """`fitted` is `measured` as it was prepared, and gave `speeds` (m/s). `long_term_from` fits other records."""
    notices = []
    if fitted.weights is not None:
        unweighted = long_term_from(fitted.weighted(None))
        notices.append(_seasons_notice(fitted, *_changes(unweighted, speeds)))
        speeds = unweighted
    if len(fitted) < len(measured):
        notices.append(_storm_notice(measured, *_changes(long_term_from(measured), speeds)))
    return notices


def _changes(before: Floats, after: Floats) -> tuple[float, float]:
    """In % of the mean speed, and of a plain turbine's energy at the sensor."""
    pairs = (float(before.mean()), float(after.mean())), (plain_power(before), plain_power(after))
    speed, energy = (new / old if old else 1 for old, new in pairs)
    return 100 * (speed - 1), 100 * (energy - 1)


def _moved(speed: float, energy: float) -> str:
    return f"That moves the long-term mean speed by {speed:+z.1f}%, and the energy by about {energy:+z.1f}%."


def _seasons_notice(fitted: Pairs, speed: float, energy: float) -> Notice:
    """It gives no residual, since the budget's line for the seasons holds what is left."""
    return SEASONS_BALANCED(
        f"The {fitted.months:.1f} concurrent months cover the seasons unevenly, so the MCP weights each season by its "
        f"share of the year. {_moved(speed, energy)}",
        remedies=[switching("Undo the balancing of the seasons", "mcp.balance_seasons", False)],
        speed_change_percent=speed,
        energy_change_percent=energy,
        imbalance=imbalance_left(fitted.weighted(None)),
        imbalance_left=imbalance_left(fitted),
    )


def _storm_notice(measured: Pairs, speed: float, energy: float) -> Notice:
    at_site, at_reference = outlying_storms(measured)
    storms = at_site | at_reference
    places = {"the site": measured.site[at_site], "the reference": measured.reference[at_reference]}
    peaks = " and ".join(f"{speeds.max():.0f} m/s at {place}" for place, speeds in places.items() if len(speeds))
    days = np.unique(measured.starts[storms].astype("datetime64[s]").astype("datetime64[D]"))
    when = ", ".join(map(str, days[:_MOST_DAYS_NAMED])) + (" and later" if len(days) > _MOST_DAYS_NAMED else "")
    hours = storms.sum() * measured.step_seconds / HOUR
    return STORM_LEFT_OUT(
        f"An outlying storm ({when}; {hours:.3g} h, up to {peaks}) would steer the MCP, and is left out of its fit. "
        f"{_moved(speed, energy)}",
        remedies=[switching("Undo leaving the storm out", "mcp.resist_storms", False)],
        residual_percent=_STORM_RESIDUAL * abs(speed),
        speed_change_percent=speed,
        energy_change_percent=energy,
        hours=hours,
    )
