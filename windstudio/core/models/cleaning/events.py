"""Gathering the records that the cleaning left out into events. How near they must lie is judgement."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime
from typing import NamedTuple

import numpy as np

from windstudio.core.base.constants import HOUR
from windstudio.core.base.model import Mask
from windstudio.core.base.monitor import SILENT, Monitor
from windstudio.core.data.series.dataset import Dataset
from windstudio.core.data.series.description import Channel, Decision
from windstudio.core.data.series.flagging import rows_between
from windstudio.core.data.series.units import Quantity
from windstudio.core.models.cleaning.clean import Cleaned
from windstudio.core.models.cleaning.event import Event, Stretch, Verdict, largest_first
from windstudio.core.models.cleaning.event_effects import Means, Rows
from windstudio.core.models.cleaning.ledger import Reason
from windstudio.core.models.cleaning.sensors import STATISTICS, companions

_PAUSE_HOURS, _PAUSE_STEPS = 6, 3  # a fault that returns within the longer of these has not ended
_MOST_SPELLS = 20  # of one rule on one sensor; with more it flickers, and longer pauses are bridged
_SAME_TIME = 0.9  # of their joint period, which the faults of two sensors must share to be one event
_OF_THE_MAST = (Reason.ICING, Reason.STOPPED)  # these strike all sensors, so any overlap makes one event
_RULES = tuple(reason for reason in Reason if reason not in (Reason.KEPT, Reason.FLAGGED, Reason.SHADOW))


class _Spell(NamedTuple):
    """One channel's part of an event."""

    extent: Stretch
    rows: Rows
    stretches: tuple[Stretch, ...]
    found: tuple[Stretch, ...] = ()
    verdict: Verdict = "open"
    comment: str = ""


def find_events(cleaned: Cleaned, undecided: Cleaned, monitor: Monitor = SILENT) -> list[Event]:
    """The events of one series, largest first. `undecided` is the series as cleaned without the user's decisions.

    Tower shadow makes no event: it goes by direction, and leaves the anemometer's own channel whole.
    """
    description, means = cleaned.raw.description, Means(cleaned)
    events = [_event(cleaned.raw, Reason.FLAGGED, spells, means) for spells in _flags(cleaned)]
    owners = {c.name: sensor.name for sensor in description.channels for c in companions(description, sensor).values()}
    for reason in _RULES:
        spells: list[_Spell] = []
        for channel in description.channels:
            monitor.check()
            spells += _spells(cleaned, undecided, channel.name, owners.get(channel.name), reason)
        events += [_event(cleaned.raw, reason, group, means) for group in _across_sensors(spells, reason)]
    return largest_first(events)


def _flags(cleaned: Cleaned) -> Iterator[list[_Spell]]:
    """Flags of one period and reason are one event, as a log has a row for each sensor."""
    alike: dict[tuple[datetime, datetime, str], dict[str, _Spell]] = {}
    for flag in cleaned.raw.description.flags:
        within = rows_between(cleaned.raw, flag.start, flag.end)
        for name in filter(cleaned.reasons.__contains__, flag.channels):
            rows = within.start + np.flatnonzero(cleaned.reasons[name][within] == Reason.FLAGGED)
            whole = Stretch(name, flag.start, flag.end)
            spell = _Spell(whole, rows, (whole,), (), "accepted", flag.reason)
            alike.setdefault((flag.start, flag.end, flag.reason), {})[name] = spell
    return (list(spells.values()) for spells in alike.values())


def _taken(cleaned: Cleaned, name: str, owner: str | None, reason: Reason) -> Mask:
    """A standard deviation or gust that only follows its sensor has no fault of its own."""
    taken: Mask = cleaned.reasons[name] == reason.value
    return taken & (cleaned.reasons[owner] != reason.value) if owner and taken.any() else taken


def _spells(cleaned: Cleaned, undecided: Cleaned, name: str, owner: str | None, reason: Reason) -> Iterator[_Spell]:
    """What one rule takes from one channel, split at long pauses and wherever the verdict or the comment changes."""
    raw = cleaned.raw
    decisions = [d for d in raw.description.decisions if d.rule == reason.name.lower() and name in d.channels]
    taken = _taken(cleaned, name, owner, reason)
    if not decisions and not taken.any():
        return
    found = _taken(undecided, name, owner, reason)
    under = np.full(len(taken), -1)  # the decision over each record
    for index, decision in sorted(enumerate(decisions), key=lambda each: each[1].verdict == "rejected"):
        within = rows_between(raw, decision.start, decision.end)
        under[within] = index
        if decision.verdict == "rejected":
            taken[within] |= found[within]
    rows, seconds = np.flatnonzero(taken), raw.records.stamps.view(np.int64)
    words = [(decision.verdict, decision.comment) for decision in decisions] + [("open", "")]
    numbers = {each: number for number, each in enumerate(words)}
    over = under[rows]
    is_far = np.diff(seconds[rows]) > _longest_pause(seconds[found], raw.records.step_seconds, reason)
    is_one_decision = (np.diff(over) == 0) & (over[1:] >= 0)
    ends = (is_far & ~is_one_decision) | (np.diff(np.array([numbers[each] for each in words])[over]) != 0)
    in_use_before = np.cumsum(np.isfinite(cleaned.measured.records.columns[name]) & ~taken)
    for part in np.split(rows, np.flatnonzero(ends) + 1) if len(rows) else ():
        own = [decisions[index] for index in np.unique(under[part]) if index >= 0]
        runs = np.split(part, np.flatnonzero(np.diff(in_use_before[part])) + 1)
        stretches = tuple(_stretch(raw, name, run) for run in runs)
        by_rule = (_stretch(raw, name, part[found[part]]),) if found[part].any() else ()
        spell = _Spell(_stretch(raw, name, part), part, stretches, by_rule)
        yield _decided(spell, own) if own else spell
    # A decision on what the rule no longer finds stays in the list, so that it can be taken back.
    for index in sorted(set(range(len(decisions))) - set(over.tolist())):
        whole = Stretch(name, decisions[index].start, decisions[index].end)
        yield _decided(_Spell(whole, rows[:0], (whole,)), [decisions[index]])


def _decided(spell: _Spell, decisions: Sequence[Decision]) -> _Spell:
    name, first = spell.extent.channel, decisions[0]
    periods = tuple(sorted(Stretch(name, each.start, each.end) for each in decisions))
    return spell._replace(
        extent=Stretch(name, periods[0].start, max(each.end for each in periods)),
        stretches=periods if first.verdict == "accepted" else spell.stretches,
        verdict=first.verdict,
        comment=first.comment,
    )


def _longest_pause(seconds: Rows, step_seconds: int, reason: Reason) -> float:
    """Within one spell, s. It doubles until a flickering sensor has few enough spells to review."""
    longest, pauses = max(_PAUSE_HOURS * HOUR, _PAUSE_STEPS * step_seconds), np.diff(seconds)
    while reason not in _OF_THE_MAST and np.count_nonzero(pauses > longest) >= _MOST_SPELLS:
        longest *= 2
    return longest


def _stretch(raw: Dataset, name: str, rows: Rows) -> Stretch:
    stamps = raw.records.stamps
    last = stamps[rows[-1]]
    following = stamps[np.searchsorted(stamps, last, "right") :][:1]
    end = min([last + np.timedelta64(raw.records.step_seconds, "s"), *following])
    return Stretch(name, stamps[rows[0]].item(), end.item())


def _across_sensors(spells: list[_Spell], reason: Reason) -> list[list[_Spell]]:
    """Spells of one verdict and comment that happen together."""
    least = 0 if reason in _OF_THE_MAST else _SAME_TIME
    groups: list[list[_Spell]] = []
    running: list[list[_Spell]] = []
    for spell in sorted(spells, key=lambda spell: spell.extent.start):
        running = [group for group in running if any(each.extent.end > spell.extent.start for each in group)]
        alike = (group for group in running if (group[0].verdict, group[0].comment) == (spell.verdict, spell.comment))
        group = next((g for g in alike if any(_shared(each.extent, spell.extent) > least for each in g)), None)
        if group is None:
            groups.append(group := [])
            running.append(group)
        group.append(spell)
    return groups


def _shared(one: Stretch, other: Stretch) -> float:
    """The share of their joint period that two stretches have in common."""
    joint = max(one.end, other.end) - min(one.start, other.start)
    return (min(one.end, other.end) - max(one.start, other.start)) / joint if joint else 0


def _event(raw: Dataset, reason: Reason, spells: Sequence[_Spell], means: Means) -> Event:
    rows: dict[str, Rows] = {}
    for spell in spells:
        name = spell.extent.channel
        rows[name] = np.union1d(rows[name], spell.rows) if name in rows else spell.rows
    sensors = _most_telling_first(raw, rows, means)
    mean_of, effect = means.effect(sensors[0], rows)
    return Event(
        series=raw.name,
        reason=reason,
        verdict=spells[0].verdict,
        comment=spells[0].comment,
        sensors=tuple(sensor.name for sensor in sensors),
        extent=tuple(spell.extent for spell in spells),
        stretches=tuple(stretch for spell in spells for stretch in spell.stretches),
        found=tuple(stretch for spell in spells for stretch in spell.found),
        records=len(np.unique(np.concatenate(list(rows.values())))),
        mean_of=mean_of,
        quantity=sensors[0].quantity,
        effect=effect,
    )


def _most_telling_first(raw: Dataset, rows: Mapping[str, Rows], means: Means) -> list[Channel]:
    """The anemometers of the speed in use, the other anemometers from the top down, and then the rest."""
    channels = [channel for channel in raw.description.channels if channel.name in rows]
    sensors = [channel for channel in channels if channel.quantity not in STATISTICS] or channels
    return sorted(
        sensors, key=lambda c: (c.name not in means.in_use, c.quantity is not Quantity.SPEED, -(c.height_m or 0))
    )
