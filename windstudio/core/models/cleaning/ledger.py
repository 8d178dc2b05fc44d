"""The account of what each rule removes from each channel, under the user's decisions."""

from enum import IntEnum
from typing import NamedTuple

import numpy as np

from windstudio.core.base.model import Floats, Mask
from windstudio.core.data.series.dataset import Dataset
from windstudio.core.data.series.description import Channel
from windstudio.core.data.series.summary import summarise
from windstudio.core.models.cleaning.sensors import companions


class Reason(IntEnum):
    KEPT = 0
    FLAGGED = 1
    RANGE = 2
    STUCK = 3
    SPIKE = 4
    ICING = 5
    SHADOW = 6
    STOPPED = 7

    @property
    def label(self) -> str:
        return (
            "Kept",
            "Flagged",
            "Out of range",
            "Stuck or dead",
            "Spike",
            "Icing",
            "Tower shadow",
            "Stopped in wind",
        )[self]


class Effect(NamedTuple):
    """What one rule did to one channel, after the rules before it. A mean is None where nothing is left."""

    channel: str
    reason: Reason
    removed: int
    mean_before: float | None
    mean_after: float | None


class Ledger:
    """Each channel's values as cleaned so far, and why the rest are gone. The first reason stands."""

    def __init__(self, dataset: Dataset) -> None:
        self.dataset = dataset
        channels = dataset.description.channels
        self.readings = {channel.name: dataset.values(channel.name) for channel in channels}
        self.reasons = {channel.name: np.zeros(len(dataset.records), dtype=np.uint8) for channel in channels}
        self.effects: list[Effect] = []

    def remove(self, channel: Channel, mask: Mask, reason: Reason) -> None:
        """From a channel, and from the statistics of its sensor, but not where the user has rejected this rule."""
        if not mask.any():
            return
        mask = mask & ~self._decided(channel, reason, "rejected")
        for member in (channel, *companions(self.dataset.description, channel).values()):
            values = self.readings[member.name]
            gone = mask & ~np.isnan(values)
            if gone.any():
                self.reasons[member.name][gone] = reason
                self.readings[member.name] = np.where(gone, np.nan, values)
                self.account(member, reason, int(gone.sum()), values, self.readings[member.name])

    def remove_accepted(self) -> None:
        """The periods that the user has accepted, whether or not the rules still find them."""
        for rule in dict.fromkeys(decision.rule for decision in self.dataset.description.decisions):
            reason = Reason[rule.upper()]
            for channel in self.dataset.description.channels:
                self.remove(channel, self._decided(channel, reason, "accepted"), reason)

    def _decided(self, channel: Channel, reason: Reason, verdict: str) -> Mask:
        mask, stamps = np.zeros(len(self.dataset.records), dtype=bool), self.dataset.records.stamps
        for each in self.dataset.description.decisions:
            if (each.rule, each.verdict) == (reason.name.lower(), verdict) and channel.name in each.channels:
                mask[slice(*np.searchsorted(stamps, np.array([each.start, each.end], dtype="datetime64[s]")))] = True
        return mask

    def account(self, channel: Channel, reason: Reason, count: int, before: Floats, after: Floats) -> None:
        mean_before, mean_after = (summarise(values, channel.quantity).mean for values in (before, after))
        last = next((effect for effect in reversed(self.effects) if effect.channel == channel.name), None)
        if last and last.reason is reason:
            self.effects.remove(last)
            count, mean_before = count + last.removed, last.mean_before
        self.effects.append(Effect(channel.name, reason, count, mean_before, mean_after))

    def by_channel(self) -> tuple[Effect, ...]:
        """The effects in the order of the channels, and for each in the order of the rules."""
        order = list(self.readings)
        return tuple(sorted(self.effects, key=lambda effect: order.index(effect.channel)))
