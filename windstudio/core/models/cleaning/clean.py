"""Cleaning a series: the user's flags, the rules, merging of paired cups, and gap filling."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from windstudio.core.base.constants import DAY
from windstudio.core.base.errors import InputError
from windstudio.core.base.model import Floats, Mask
from windstudio.core.base.monitor import SILENT, Monitor
from windstudio.core.base.notices import Notice, from_strings
from windstudio.core.data.series.dataset import Dataset, Records
from windstudio.core.data.series.description import Channel
from windstudio.core.data.series.selection import chosen_speed
from windstudio.core.data.series.units import Quantity
from windstudio.core.models.cleaning.filling import fill_gaps
from windstudio.core.models.cleaning.flagging import Effect, Ledger, Reason, apply_rules
from windstudio.core.models.cleaning.merging import merge
from windstudio.core.models.cleaning.rules import CleaningSettings, ShadowRule
from windstudio.core.models.cleaning.sensors import STATISTICS, companions, direction_at, find_pairs
from windstudio.core.models.cleaning.shadow import Pair, behind_boom, compare

__all__ = ["Cleaned", "Effect", "Reason", "clean"]

_WORRYING_SHARE = 0.05
_MOST_NAMED = 3


@dataclass(frozen=True, eq=False)
class Cleaned:
    """`measured` is `raw` in the product's units, with NaN where flagged and with the merged channels first.

    `dataset` is the same with its gaps filled, if that is on. `reasons` has a `Reason` for each record of each
    raw channel, and `filled` a mask for each channel of `dataset`. A shadowed record stays in its own channel.
    """

    raw: Dataset
    measured: Dataset
    dataset: Dataset
    reasons: Mapping[str, NDArray[np.uint8]]
    filled: Mapping[str, Mask]
    effects: tuple[Effect, ...]
    pairs: tuple[Pair, ...]
    notes: tuple[str, ...]
    warnings: tuple[str, ...]

    @property
    def notices(self) -> tuple[Notice, ...]:  # TRANSITION
        return from_strings({"notes": self.notes, "warnings": self.warnings})["notices"]


def clean(dataset: Dataset, settings: CleaningSettings, monitor: Monitor = SILENT) -> Cleaned:
    description, ledger = dataset.description, Ledger(dataset)
    for channel in description.channels:
        ledger.remove(channel, dataset.flagged(channel.name), Reason.FLAGGED)
    pairs: list[Pair] = []
    merged: dict[Channel, Floats] = {}
    if settings.automatic:
        apply_rules(ledger, settings, monitor.part(0, 0.6))
        monitor.progress(0.6, "Comparing paired cups")
        pairs, shadowed = _find_shadow(ledger, settings.shadow)
        for pair in pairs:
            if settings.merge_pairs and pair.name not in ledger.readings:
                merged |= _merged(ledger, pair, shadowed)
    columns = {channel.name: values for channel, values in merged.items()} | ledger.readings
    channels = (*merged, *(channel.changed(unit=channel.quantity.unit) for channel in description.channels))
    measured = Dataset(Records(dataset.records.stamps, columns), description.changed(channels=channels, flags=()))

    complete, filled = measured, dict.fromkeys(columns, np.zeros(len(dataset.records), dtype=bool))
    if settings.fill_gaps:
        monitor.progress(0.8, "Filling gaps")
        estimates = fill_gaps(measured)
        filled |= {name: np.isnan(columns[name]) & np.isfinite(values) for name, values in estimates.items()}
        complete = Dataset(Records(dataset.records.stamps, columns | estimates), measured.description)
    order = list(ledger.readings)
    effects = tuple(sorted(ledger.effects, key=lambda effect: order.index(effect.channel)))
    notes = [*_removal_notes(dataset, effects), *(_pair_note(pair) for pair in pairs if merged)]
    if counts := [f"{mask.sum():,} of {name}" for name, mask in filled.items() if mask.any()]:
        notes.append(f"Records filled from other heights: {', '.join(counts)}.")
    warnings = (*_stand_in_warning(complete), *_warnings(ledger))
    return Cleaned(dataset, measured, complete, ledger.reasons, filled, effects, tuple(pairs), tuple(notes), warnings)


def _find_shadow(ledger: Ledger, rule: ShadowRule) -> tuple[list[Pair], dict[str, Mask]]:
    """The pairs, and each cup's records in the wake, which are marked but not removed."""
    description, readings = ledger.dataset.description, ledger.readings
    couples, cups = find_pairs(description, readings), description.measuring(Quantity.SPEED)
    placed = {cup.height_m: cup for cup in cups if cup.boom_deg is not None or any(cup in two for two in couples)}
    # The mean direction of a whole day says little of the time spent in a narrow wake.
    resolved = ledger.dataset.records.step_seconds < DAY
    directions = {h: direction_at(description, readings, cup) if resolved else None for h, cup in placed.items()}
    pairs = [compare((a, b), (readings[a.name], readings[b.name]), directions[a.height_m], rule) for a, b in couples]
    sectors = {cup: sector for pair in pairs for cup, sector in zip(pair.cups, pair.sectors, strict=True)}
    # Booms of one name point the same way, so a pair's measured wake also serves for a single cup.
    by_boom = {cup.boom_deg: sector for cup, sector in sectors.items() if sector and sector.measured}
    by_boom.pop(None, None)
    shadowed = {}
    for cup in cups if rule.enabled else ():
        sector = sectors.get(cup) or by_boom.get(cup.boom_deg) or behind_boom(cup, rule)
        if sector and (direction := directions.get(cup.height_m)) is not None:
            shadowed[cup.name] = sector.holds(direction)
            for member in (cup, *companions(description, cup).values()):
                ledger.reasons[member.name][shadowed[cup.name] & np.isfinite(readings[member.name])] = Reason.SHADOW
    return pairs, shadowed


def _merged(ledger: Ledger, pair: Pair, shadowed: Mapping[str, Mask]) -> dict[Channel, Floats]:
    """Merge a pair. A cup's effect is the change of its mean when its partner stands in for it in the wake."""
    for cup, partner in (pair.cups, pair.cups[::-1]):
        own, other = ledger.readings[cup.name], ledger.readings[partner.name]
        clear = np.isfinite(other) & (ledger.reasons[partner.name] == Reason.KEPT)
        replaced = (ledger.reasons[cup.name] == Reason.SHADOW) & clear
        if replaced.any():
            ledger.account(cup, Reason.SHADOW, int(replaced.sum()), own, np.where(replaced, other, own))
    merged = merge(ledger.dataset.description, ledger.readings, pair, shadowed)
    for values in merged.values():
        values[ledger.dataset.flagged(pair.name)] = np.nan
    return merged


def _removal_notes(dataset: Dataset, effects: tuple[Effect, ...]) -> list[str]:
    wind = {c.name for c in dataset.description.channels if c.quantity in (Quantity.SPEED, Quantity.DIRECTION)}
    notes = []
    for reason in (Reason.RANGE, Reason.STUCK, Reason.ICING, Reason.SPIKE):
        found = [effect for effect in effects if effect.reason is reason and effect.channel in wind]
        if len(found) > 3:
            most = max(found, key=lambda effect: effect.removed)
            counts = f"records of {len(found)} cups and vanes, at most {most.removed:,} (of {most.channel})"
        else:
            counts = ", ".join(f"{e.removed:,} record{'s' * (e.removed > 1)} of {e.channel}" for e in found)
        if found:
            notes.append(f"{reason.label}: left out {counts}.")
    return notes


def _pair_note(pair: Pair) -> str:
    wakes = [
        f"{cup.name} is shadowed from {sector}, by {'their ratio' if sector.measured else 'its boom direction'}"
        for cup, sector in zip(pair.cups, pair.sectors, strict=True)
        if sector
    ]
    both = " and ".join(cup.name for cup in pair.cups)
    return f"{pair.name} is the mean of {both}" + (f", or the one in clear air: {'; '.join(wakes)}." if wakes else ".")


def _stand_in_warning(dataset: Dataset) -> tuple[str, ...]:
    if (name := dataset.description.speed_channel) and name not in dataset.records.columns:
        with suppress(InputError):  # an unknown name is refused where the speed is used
            if (used := chosen_speed(dataset, name).name).casefold() != name.strip().casefold():
                return (f"{name} was chosen, but its cups are not merged now. {used} is used in its place.",)
    return ()


def _warnings(ledger: Ledger) -> tuple[str, ...]:
    """One for the sensors that share a fault: the mast's icing, or a period with one reason."""
    dataset = ledger.dataset
    faults: dict[object, list[Effect]] = {}
    for effect in ledger.effects:
        if (
            effect.removed >= _WORRYING_SHARE * len(dataset.records)
            and effect.reason not in (Reason.FLAGGED, Reason.SHADOW)
            and dataset.description.channel(effect.channel).quantity not in STATISTICS
        ):
            period = None if effect.reason is Reason.ICING else _period(ledger, [effect])
            faults.setdefault((effect.reason, period), []).append(effect)
    warnings = []
    for effects in faults.values():
        names, reason = [effect.channel for effect in effects], effects[0].reason
        share = max(effect.removed for effect in effects) / len(dataset.records)
        if len(names) == 1:
            loss, advice = f"{names[0]} of {dataset.name} loses {share:.0%} of its records", " Check its unit."
        else:
            last = names[-1] if len(names) <= _MOST_NAMED else f"{len(names) - _MOST_NAMED + 1} more"
            listed = f"{', '.join(names[:-1][: _MOST_NAMED - 1])} and {last}"
            loss, advice = f"{listed} of {dataset.name} lose up to {share:.0%} of their records", " Check their units."
        warnings.append(
            f"{loss} ({reason.label.lower()}), {_period(ledger, effects)}.{advice if reason is Reason.RANGE else ''}"
        )
    return tuple(warnings)


def _period(ledger: Ledger, effects: list[Effect]) -> str:
    removed = np.any([ledger.reasons[effect.channel] == effect.reason for effect in effects], axis=0)
    first, last = ledger.dataset.records.stamps[removed][[0, -1]].astype("datetime64[D]")
    return f"on {first}" if first == last else f"between {first} and {last}"
