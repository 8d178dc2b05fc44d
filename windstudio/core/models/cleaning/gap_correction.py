"""Correcting the gaps of a mast that depend on the wind, and saying what was done or left."""

from typing import NamedTuple

import numpy as np

from windstudio.core.base.errors import InputError
from windstudio.core.base.model import Floats, Mask
from windstudio.core.base.notices import Notice, NoticeKind, severity_of
from windstudio.core.base.remedies import Edit, Remedy, switching
from windstudio.core.data.series.averaging import Series
from windstudio.core.data.series.dataset import Dataset
from windstudio.core.data.series.selection import cleaned_series, speed_channel
from windstudio.core.models.cleaning.filling import filled_directions, with_estimates
from windstudio.core.models.cleaning.gaps import Bias, biased_dropouts, biased_heights, biased_long_gaps, biased_spells
from windstudio.core.models.cleaning.rules import CleaningSettings
from windstudio.core.models.cleaning.uneven_hours import uneven_hours
from windstudio.core.models.cleaning.witness import Witnesses

_SWITCH = "cleaning.correct_gaps"
_UNDO = switching("Undo: leave the gaps open", _SWITCH, False)
# The share of a bias that may remain as error; judgement.
_LEFT_BY_FILLING, _LEFT_IN_DROPOUTS, _LEFT_IN_SPELLS = 0.05, 0.15, 0.5
_LEAST_AVAILABLE = 0.5  # of the time; bridges need more measured than they estimate
_LEAST_EFFECT = 1.0  # % of the energy

BIASED_GAPS_FILLED = NoticeKind(
    "biased_gaps_filled", "info", "measured", "Gaps that depend on the wind are filled from other heights.", _SWITCH
)
GAPS_BRIDGED = NoticeKind(
    "biased_gaps_bridged", "info", "measured", "Gaps that depend on the wind are bridged in time.", _SWITCH
)
BIASED_GAPS_LEFT = NoticeKind(
    "biased_gaps_left", "warning", "measured", "The gaps depend on the wind, and their correction is off.", _SWITCH
)
GAPS_FOLLOW_WIND = NoticeKind(
    "gaps_follow_wind",
    "warning",
    "measured",
    "Long gaps depend on the wind, and no other height can fill them.",
    "site",
)


class Restored(NamedTuple):
    """Channels with estimates in their gaps."""

    columns: dict[str, Floats]
    notices: list[Notice]


class Bridged(NamedTuple):
    """The speed in use with estimates in its gaps; None where it needs none."""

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
    # Estimates hide lost nights from the later check, and the day's shear does not hold at night.
    is_site = name == in_use and measured.description.role == "site"
    uneven = uneven_hours(cleaned_series(measured, name), measured.name) if is_site else []
    return Restored(filled_directions(measured) | columns, [notice, *uneven])


def bridge_gaps(site: Dataset, removed: Mask, settings: CleaningSettings, references: Witnesses) -> Bridged:
    """Judge the gaps that remain in the speed in use: bridge those that are biased, and weigh what is left.

    `removed` marks the records that the cleaning took from any anemometer.
    """
    try:
        name = speed_channel(site).name
        series = cleaned_series(site, name)
    except InputError:  # a series with no speed is refused where it is used
        return Bridged(None, [])
    available = series.durations.sum() / (series.starts[-1] + series.step_seconds - series.starts[0])
    dropouts = biased_dropouts(series, references)
    series = dropouts.series if dropouts else series
    uneven = uneven_hours(series, site.name)
    removed_starts = site.starts[removed & np.isnan(site.records.columns[name])].astype(np.int64).astype(float)
    gaps = biased_long_gaps(series, references)
    if spells := biased_spells(series, references, removed_starts, gaps):
        series = spells.series
        gaps = biased_long_gaps(series, references)

    sensor, notices = f"{name} of {site.name}", []
    if bridges := [each for each in (dropouts, spells) if each]:
        bias = Bias(*np.sum([each.bias for each in bridges], axis=0))
        finding, added = _finding(sensor, bias), sum(each.added for each in bridges)
        if available < _LEAST_AVAILABLE:
            finding = f"{finding} With only {available:.0%} of the time measured, they are not bridged"
            return Bridged(None, [_beyond_repair(site, finding, bias.power_percent)])
        if not (settings.automatic and settings.correct_gaps):
            return Bridged(None, [_left_open(site, finding, bias, _SWITCH, "cleaning.automatic")])
        shares = ((dropouts, _LEFT_IN_DROPOUTS), (spells, _LEFT_IN_SPELLS))
        notice = GAPS_BRIDGED(
            f"{finding} {added:,} missing records are estimated from those before and after.",
            subject=site.name,
            remedies=[_UNDO],
            residual_percent=sum(share * abs(each.bias.speed_percent) for each, share in shares if each),
            channel=name,
            records=added,
            bias_percent=bias.speed_percent,
        )
        notices.append(notice)
    effect = _LEFT_IN_SPELLS * spells.bias.power_percent if spells else 0
    if spells and uneven:  # the bridges hide the lost hours from the later check
        notices.append(uneven[0].changed(effect_percent=effect, severity=severity_of(effect)))
    elif abs(effect) >= _LEAST_EFFECT:
        finding = f"{sensor} is lost for hours to days in certain winds. A gap's ends tell only part of what it hid"
        notices.append(_beyond_repair(site, finding, effect))
    elif gaps and abs(gaps.left.power_percent) >= _LEAST_EFFECT:
        finding = (
            f"{sensor} is missing for {gaps.lost_percent:.0f}% of the time, in gaps in which the reference is "
            f"{abs(gaps.reference_percent):.0f}% {'windier' if gaps.reference_percent > 0 else 'calmer'} than "
            "otherwise. The long-term correction undoes only part of such a bias"
        )
        notices.append(_beyond_repair(site, finding, gaps.left.power_percent, abs(gaps.left.speed_percent)))
    return Bridged(series if bridges else None, notices)


def _finding(sensor: str, bias: Bias) -> str:
    side = "high" if bias.speed_percent > 0 else "low"
    return f"The gaps of {sensor} depend on the wind, which makes its mean {abs(bias.speed_percent):.1f}% too {side}."


def _left_open(dataset: Dataset, finding: str, bias: Bias, *switches: str) -> Notice:
    edits = tuple(Edit(path=path, value=True) for path in switches)
    remedy = Remedy(label="Fill the gaps", edits=edits, other_reading=True)
    return BIASED_GAPS_LEFT(finding, subject=dataset.name, remedies=[remedy], bias_percent=bias.speed_percent)


def _beyond_repair(site: Dataset, finding: str, effect: float, residual_percent: float = 0) -> Notice:
    return GAPS_FOLLOW_WIND(
        f"{finding}: the energy may be about {abs(effect):.0f}% too {'high' if effect > 0 else 'low'}.",
        subject=site.name,
        severity=severity_of(effect),
        effect_percent=effect,
        residual_percent=residual_percent,
    )
