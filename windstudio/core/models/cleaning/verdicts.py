"""The user's edits of an event, and the flags or decisions that store them."""

from dataclasses import replace
from datetime import datetime
from typing import NamedTuple

from windstudio.core.base.errors import InputError
from windstudio.core.data.series.description import Decision, Description, Flag
from windstudio.core.data.series.flagging import cut_out
from windstudio.core.models.cleaning.event import Event, Stretch, Verdict, by_period
from windstudio.core.models.cleaning.ledger import Reason


class Edited(NamedTuple):
    """The event's figures are still the old ones, until the series is cleaned again."""

    description: Description
    event: Event


def with_verdict(description: Description, event: Event, verdict: Verdict) -> Edited:
    """Accepting pins just the records that are out, so it changes no figure. Rejecting a flag removes it."""
    return _stored(description, event, replace(event, verdict=verdict))


def with_comment(description: Description, event: Event, comment: str) -> Edited:
    if event.reason is Reason.FLAGGED and not comment:
        raise InputError("A flag needs a reason.")
    return _stored(description, event, replace(event, comment=comment))


def with_dates(description: Description, event: Event, start: datetime, end: datetime) -> Edited:
    """The event is accepted for the new period, and what its rule found outside that is rejected.

    A rejected event stays rejected, and what it no longer covers goes back to the rule.
    """
    if end <= start:
        raise InputError("The period must end after it starts.")
    stretches = [_refitted(event, name, start, end) for name in event.channels]
    moved = replace(
        event,
        verdict="rejected" if event.verdict == "rejected" else "accepted",
        extent=tuple(Stretch(own[0].channel, own[0].start, own[-1].end) for own in stretches),
        stretches=tuple(stretch for own in stretches for stretch in own),
    )
    description = _stored(description, event, moved).description
    if moved.verdict == "accepted":
        freed = cut_out(_decisions(replace(event, verdict="rejected", extent=event.found)), event.channels, start, end)
        description = description.changed(decisions=(*description.decisions, *freed))
    return Edited(description, moved)


def _refitted(event: Event, name: str, start: datetime, end: datetime) -> list[Stretch]:
    """A channel's stretches within new dates. The sound records between those of a flickering fault stay in use."""
    own = sorted(each for each in event.stretches if each.channel == name and each.start < end and each.end > start)
    own = [Stretch(name, max(each.start, start), min(each.end, end)) for each in own] or [Stretch(name, start, end)]
    if start < event.start:
        own[0] = own[0]._replace(start=start)
    if end > event.end:
        own[-1] = own[-1]._replace(end=end)
    return own


def _stored(description: Description, old: Event, new: Event) -> Edited:
    if old.reason is Reason.FLAGGED:
        return Edited(description.changed(flags=_flags(description, old, new)), new)
    rule = old.reason.name.lower()
    others = tuple(each for each in description.decisions if each.rule != rule)
    own = tuple(each for each in description.decisions if each.rule == rule)
    for (start, end), channels in by_period(dict.fromkeys((*old.extent, *new.extent))).items():
        own = cut_out(own, channels, start, end)
    return Edited(description.changed(decisions=(*others, *own, *_decisions(new))), new)


def _decisions(event: Event) -> list[Decision]:
    if event.verdict == "open" and not event.comment:
        return []
    periods = by_period(event.stretches if event.verdict == "accepted" else event.extent)
    words = {"rule": event.reason.name.lower(), "verdict": event.verdict, "comment": event.comment}
    return [Decision.of(channels=channels, start=start, end=end, **words) for (start, end), channels in periods.items()]


def _flags(description: Description, old: Event, new: Event) -> tuple[Flag, ...]:
    flags = []
    for flag in description.flags:
        if (flag.start, flag.end, flag.reason) != (old.start, old.end, old.comment):
            flags.append(flag)
        elif new.verdict == "accepted":
            flags.append(flag.changed(start=new.start, end=new.end, reason=new.comment))
    return tuple(dict.fromkeys(flags))
