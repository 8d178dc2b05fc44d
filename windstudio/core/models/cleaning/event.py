"""One fault as the user reviews it: some sensors, a period, a rule and a verdict."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime
from typing import Literal, NamedTuple

from windstudio.core.data.series.units import Quantity
from windstudio.core.models.cleaning.ledger import Reason

Verdict = Literal["accepted", "rejected", "open"]


class Stretch(NamedTuple):
    """Of one channel, from `start` up to but not including `end`, in the file's own stamps."""

    channel: str
    start: datetime
    end: datetime


@dataclass(frozen=True)
class Event:
    """`extent` is each channel's whole period, and `stretches` the parts of it that are, or would be, left out.

    `found` is what the rule itself finds of the extent, which the user may have widened. `sensors` are the channels
    without their standard deviations and gusts, the most telling first. `effect` is how leaving the event out moves
    the mean of the channel `mean_of`: in % for a speed, or else in the unit of `quantity`; None where no mean is left.
    A flag of the user's is an accepted event, whose comment is the flag's reason.
    """

    series: str
    reason: Reason
    verdict: Verdict
    comment: str
    sensors: tuple[str, ...]
    extent: tuple[Stretch, ...]
    stretches: tuple[Stretch, ...]
    found: tuple[Stretch, ...]
    records: int
    mean_of: str
    quantity: Quantity
    effect: float | None

    @property
    def start(self) -> datetime:
        return min(each.start for each in self.extent)

    @property
    def end(self) -> datetime:
        return max(each.end for each in self.extent)

    @property
    def channels(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(each.channel for each in self.extent))


def by_period(stretches: Iterable[Stretch]) -> dict[tuple[datetime, datetime], tuple[str, ...]]:
    """The channels that share each start and end, earliest first."""
    channels: dict[tuple[datetime, datetime], tuple[str, ...]] = {}
    for channel, start, end in stretches:
        channels[start, end] = (*channels.get((start, end), ()), channel)
    return dict(sorted(channels.items()))


def largest_first(events: Iterable[Event]) -> list[Event]:
    """Speeds by their effect. The effects on other quantities cannot be compared, so those follow by their records."""

    def rank(event: Event) -> tuple[float, int, datetime]:
        size = float("inf") if event.effect is None else abs(event.effect)
        return -size if event.quantity is Quantity.SPEED and event.records else 1, -event.records, event.start

    return sorted(events, key=rank)
