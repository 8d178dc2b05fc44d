"""What the calibrations did to the speeds, and whether a partner shows that the records had been corrected already."""

import math
from collections.abc import Iterator

import numpy as np

from windstudio.core.base.model import Floats
from windstudio.core.base.notices import Notice, NoticeKind
from windstudio.core.base.remedies import Edit, Remedy
from windstudio.core.data.series.calibration import ROUNDING, USUAL_SPEED
from windstudio.core.data.series.description import Channel
from windstudio.core.data.series.units import UNITS, Quantity
from windstudio.core.models.cleaning.clean import Cleaned
from windstudio.core.models.cleaning.sensors import STEADY_SPEED, companions
from windstudio.core.models.evidence.evidence import Evidence

_AGREEING = 0.01  # of the speed, between sound anemometers at one height; judgement
_FEWEST_COMPARED = 30

CALIBRATION_APPLIED = NoticeKind(
    "calibration_applied",
    "info",
    "measured",
    "Logged speeds are corrected to the anemometer's certified slope and offset.",
    "series.calibration",
)
CALIBRATION_IN_DOUBT = NoticeKind(
    "calibration_in_doubt",
    "warning",
    "measured",
    "An anemometer agrees with its partner as logged, but not as calibrated: it may have been corrected twice.",
    "series.calibration",
)


def applied_calibrations(evidence: Evidence) -> Iterator[Notice]:
    for series in filter(None, (evidence.site, evidence.second_mast, *evidence.references)):
        for channel in series.raw.description.measuring(Quantity.SPEED):
            if any(each.matters for each in channel.calibrations):
                yield from _notices(series, channel)


def _speeds(series: Cleaned, channel: Channel) -> tuple[Floats, Floats]:
    """The valid ones in m/s, as logged and as calibrated."""
    valid = np.isfinite(series.measured.records.columns[channel.name])
    logged = series.raw.records.columns[channel.name] * UNITS[Quantity.SPEED][channel.unit].scale
    return np.where(valid, logged, np.nan), np.where(valid, series.raw.values(channel.name), np.nan)


def _notices(series: Cleaned, channel: Channel) -> Iterator[Notice]:
    description, (logged, calibrated) = series.raw.description, _speeds(series, channel)
    changed = np.abs(calibrated - logged) > ROUNDING * logged
    if not changed.any():
        return
    moved = float(np.nansum(calibrated) / np.nansum(logged) - 1)
    periods = [f"{each.change:+z.1%} {each.period}" for each in channel.calibrations if each.matters]
    listed = "; ".join(periods[:4]) + (f"; and {len(periods) - 4} more" if len(periods) > 4 else "")
    said = (
        f"{description.name}: {channel.name} is corrected to its calibration, which moves its mean by {moved:+z.2%}. "
        f"At {USUAL_SPEED:g} m/s: {listed}."
    )
    kind = CALIBRATION_APPLIED
    for partner in description.measuring(Quantity.SPEED):
        if (
            partner != channel
            and channel.height_m
            and math.isclose(partner.height_m or 0, channel.height_m, rel_tol=0.02)
        ):
            its_logged, its_calibrated = _speeds(series, partner)
            rows = changed & (logged > STEADY_SPEED) & (its_logged > STEADY_SPEED) & (its_calibrated > 0)
            if rows.sum() < _FEWEST_COMPARED:
                continue
            before = float(np.median(logged[rows] / its_logged[rows])) - 1
            after = float(np.median(calibrated[rows] / its_calibrated[rows])) - 1
            own = float(np.median(calibrated[rows] / logged[rows])) - 1
            said += f" Against {partner.name} it reads {before:+z.1%} as logged, and {after:+z.1%} as corrected."
            if abs(after) > abs(before) + _AGREEING and own * np.sign(after) > _AGREEING / 2:
                kind = CALIBRATION_IN_DOUBT
                said += " The records may have been corrected already."
            break
    edits = tuple(
        Edit(series=description.name, channel=each.name, path="calibrations", value=[])
        for each in (channel, *companions(description, channel).values())
    )
    undo = Remedy(label=f"Use {channel.name} as logged", edits=edits, other_reading=kind is CALIBRATION_IN_DOUBT)
    yield kind(said, subject=description.name, remedies=[undo], channel=channel.name, change_percent=100 * moved)
