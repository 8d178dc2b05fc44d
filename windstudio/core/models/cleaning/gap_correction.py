"""Correcting the gaps of a mast that depend on the wind, and saying what was done or left."""

from typing import NamedTuple

import numpy as np

from windstudio.core.base.errors import InputError
from windstudio.core.base.model import Floats
from windstudio.core.base.notices import Notice, NoticeKind, severity_of
from windstudio.core.base.remedies import Edit, Remedy, switching
from windstudio.core.data.series.averaging import Series
from windstudio.core.data.series.dataset import Dataset
from windstudio.core.data.series.selection import cleaned_series, speed_channel
from windstudio.core.models.cleaning.filling import filled_directions, with_estimates
from windstudio.core.models.cleaning.gaps import Bias, LongGaps, biased_dropouts, biased_heights, biased_long_gaps
from windstudio.core.models.cleaning.rules import CleaningSettings
from windstudio.core.models.cleaning.witness import Witnesses

_SWITCH = "cleaning.correct_gaps"
_UNDO = switching("Undo: leave the gaps open", _SWITCH, False)
# The share of a bias that may remain as error; judgement.
_LEFT_BY_FILLING, _LEFT_BY_BRIDGING = 0.05, 0.15
_LEAST_EFFECT = 1.0  # % of the energy

BIASED_GAPS_FILLED = NoticeKind(
    "biased_gaps_filled", "info", "measured", "Gaps that depend on the wind are filled from other heights.", _SWITCH
)
DROPOUTS_BRIDGED = NoticeKind(
    "dropouts_bridged", "info", "measured", "Short dropouts that depend on the wind are bridged in time.", _SWITCH
)
BIASED_GAPS_LEFT = NoticeKind(
    "biased_gaps_left", "warning", "measured", "The gaps depend on the wind, and their correction is off.", _SWITCH
)
GAPS_FOLLOW_WIND = NoticeKind(
    "gaps_follow_wind",
    "warning",
    "measured",
    "The reference shows that long gaps depend on the wind, and no other height can fill them.",
    "site",
)


class Restored(NamedTuple):
    """Channels with estimates in their gaps."""

    columns: dict[str, Floats]
    notices: list[Notice]


class Bridged(NamedTuple):
    """The speed in use with estimates in its dropouts; None where it needs none."""

    series: Series | None
    notices: list[Notice]


def restore_heights(measured: Dataset, settings: CleaningSettings, witnesses: Witnesses) -> Restored:
    """Fill each height whose gaps are biased, and the vanes with it. With the switch off, only say so."""
    if not (heights := biased_heights(measured, witnesses)):
        return Restored({}, [])
    columns = {each.channel.name: each.values for each in heights}
    in_use = speed_channel(with_estimates(measured, columns)).name
    main = next((each for each in heights if each.channel.name == in_use), heights[0])
    name = main.channel.name
    finding = _finding(f"{name} of {measured.name}", main.bias)
    if not (settings.automatic and settings.correct_gaps):
        if settings.fill_gaps or name != in_use:
            return Restored({}, [])
        return Restored(
            {}, [_left_open(measured, finding, main.bias, _SWITCH if settings.automatic else "cleaning.fill_gaps")]
        )
    count = int(np.count_nonzero(np.isfinite(main.values) & np.isnan(measured.records.columns[name])))
    others = ", ".join(other for other in columns if other != name)
    also = f", as are the gaps of {others}" if others else ""
    notice = BIASED_GAPS_FILLED(
        f"{finding} {count:,} records are filled from other heights{also}.",
        subject=measured.name,
        remedies=[_UNDO],
        residual_percent=_LEFT_BY_FILLING * abs(main.bias.speed_percent) if name == in_use else 0,
        channel=name,
        records=count,
        bias_percent=main.bias.speed_percent,
    )
    return Restored(filled_directions(measured) | columns, [notice])


def bridge_dropouts(site: Dataset, settings: CleaningSettings, references: Witnesses) -> Bridged:
    """Judge the gaps that remain in the speed in use: bridge the short ones, and weigh the long ones."""
    try:
        name = speed_channel(site).name
        series = cleaned_series(site, name)
    except InputError:  # a series with no speed is refused where it is used
        return Bridged(None, [])
    sensor, bridged, notices = f"{name} of {site.name}", None, []
    if bridges := biased_dropouts(series, references):
        finding = _finding(sensor, bridges.bias)
        if not (settings.automatic and settings.correct_gaps):
            return Bridged(None, [_left_open(site, finding, bridges.bias, _SWITCH, "cleaning.automatic")])
        bridged = series = bridges.series
        notice = DROPOUTS_BRIDGED(
            f"{finding} {bridges.added:,} records in short dropouts are estimated from those before and after.",
            subject=site.name,
            remedies=[_UNDO],
            residual_percent=_LEFT_BY_BRIDGING * abs(bridges.bias.speed_percent),
            channel=name,
            records=bridges.added,
            bias_percent=bridges.bias.speed_percent,
        )
        notices.append(notice)
    if (gaps := biased_long_gaps(series, references)) and abs(gaps.left.power_percent) >= _LEAST_EFFECT:
        notices.append(_beyond_repair(site, sensor, gaps))
    return Bridged(bridged, notices)


def _finding(sensor: str, bias: Bias) -> str:
    side = "high" if bias.speed_percent > 0 else "low"
    return f"The gaps of {sensor} depend on the wind, which makes its mean {abs(bias.speed_percent):.1f}% too {side}."


def _left_open(dataset: Dataset, finding: str, bias: Bias, *switches: str) -> Notice:
    edits = tuple(Edit(path=path, value=True) for path in switches)
    remedy = Remedy(label="Fill the gaps", edits=edits, other_reading=True)
    return BIASED_GAPS_LEFT(finding, subject=dataset.name, remedies=[remedy], bias_percent=bias.speed_percent)


def _beyond_repair(site: Dataset, sensor: str, gaps: LongGaps) -> Notice:
    effect = gaps.left.power_percent
    said = (
        f"{sensor} is missing for {gaps.lost_percent:.0f}% of the time, in gaps in which the reference is "
        f"{abs(gaps.reference_percent):.0f}% {'windier' if gaps.reference_percent > 0 else 'calmer'} than otherwise. "
        "No other height can fill them, and the long-term correction undoes only part of such a bias: "
        f"the energy may be about {abs(effect):.0f}% too {'high' if effect > 0 else 'low'}."
    )
    return GAPS_FOLLOW_WIND(
        said,
        subject=site.name,
        severity=severity_of(effect),
        effect_percent=effect,
        residual_percent=abs(gaps.left.speed_percent),
        lost_percent=gaps.lost_percent,
    )
