"""The rows that describe a series and its cleaning."""

from datetime import datetime

from windstudio.core.data.series.units import Quantity
from windstudio.core.models.cleaning.clean import Cleaned
from windstudio.core.models.cleaning.event import Event
from windstudio.core.models.cleaning.ledger import Effect
from windstudio.core.models.cleaning.overview import ChannelOverview
from windstudio.core.models.evidence.assumptions import Assumption
from windstudio.report.cells import Number, Row, numbers

CHANNEL_HEADERS = ("Channel", "Unit", "Valid", "Filled", "Coverage", "Mean", "MoMM", "Min", "Max")
CHANNEL_NOTE = "After cleaning. MoMM, the mean of monthly means, needs values in all twelve calendar months."
EFFECT_HEADERS = ("Channel", "Reason", "Records", "Share", "Mean before", "Mean after", "Change")
EVENT_HEADERS = (
    "Series",
    "Sensors",
    "From",
    "Until",
    "Rule",
    "Records",
    "Effect",
    "On the mean of",
    "Verdict",
    "Comment",
)
EVENT_NOTE = (
    "The effect is how leaving the event out moves the mean of the measured values, before any gap is filled: "
    "of the speed in use where the event touches it, or else of its own sensor. A rejected event has the effect that "
    "it would have."
)
_VERDICTS = {"open": "Not reviewed", "accepted": "Accepted", "rejected": "Rejected"}


def channel_row(each: ChannelOverview) -> Row:
    count, mean, lowest, highest = each.summary
    return [
        each.channel.name,
        each.channel.quantity.unit,
        *numbers(",d", count - each.filled, each.filled or None),
        Number(each.coverage, ".1%"),
        *numbers(",.2f", mean, each.mean_of_monthly_means, lowest, highest),
    ]


def effect_row(effect: Effect, cleaned: Cleaned) -> Row:
    quantity = cleaned.raw.description.channel(effect.channel).quantity
    unit = quantity.unit if quantity.unit in ("", "°") else f" {quantity.unit}"
    before, after = effect.mean_before, effect.mean_after
    if before is None or after is None:
        change = Number(None)
    elif quantity is Quantity.SPEED and before > 0:
        change = Number(after / before - 1, "+z.2%")
    else:
        difference = (after - before + 180) % 360 - 180 if quantity is Quantity.DIRECTION else after - before
        change = Number(difference, "+z,.2f", unit)
    removed = Number(effect.removed, ",d"), Number(effect.removed / len(cleaned.raw.records), ".2%")
    means = (Number(mean, "z,.2f", unit) for mean in (before, after))
    return [effect.channel, effect.reason.label, *removed, *means, change]


def event_row(event: Event, every_sensor: bool = False) -> Row:
    first, *others = event.sensors
    sensors = ", ".join(event.sensors) if every_sensor or not others else f"{first} +{len(others)}"
    unit = event.quantity.unit
    if event.quantity is Quantity.SPEED:
        effect = Number(None if event.effect is None else event.effect / 100, "+z.2%")
    else:
        effect = Number(event.effect, "+z,.2f", unit if unit in ("", "°") else f" {unit}")
    period = moment_text(event.start), moment_text(event.end)
    figures = Number(event.records, ",d"), effect, event.mean_of
    return [event.series, sensors, *period, event.reason.label, *figures, _VERDICTS[event.verdict], event.comment]


def moment_text(time: datetime) -> str:
    """An end of a flagged period."""
    return f"{time:%Y-%m-%d %H:%M}" if datetime.min.year < time.year < datetime.max.year else "open"


def is_a_guess(assumption: Assumption) -> bool:
    """The file does not say, and it could be otherwise. The only column of its kind is no guess."""
    is_a_column = assumption.topic in ("speed", "thermometer")
    return assumption.basis == "assumed" and (bool(assumption.changes) or not is_a_column)
