"""What lies between gross and net energy. Each loss is a share of the energy that is left, so they multiply."""

import math
from itertools import count
from typing import Literal, get_args

import numpy as np
from pydantic import Field, field_validator

from windstudio.core.base.model import Floats, Model
from windstudio.core.models.energy.outages import LONG_OUTAGES, NO_OUTAGES, LongOutages

# The groups of IEC 61400-15-2.
LossGroup = Literal["Wakes", "Availability", "Electrical", "Turbine performance", "Environmental", "Curtailment"]
GROUPS: tuple[LossGroup, ...] = get_args(LossGroup)
DEGRADATION = "Degradation"
MOST_LOSSES = 200
OTHER_FARMS_STREAM, BLOCKAGE_STREAM = 4195855290, 3000000005
_NEGLIGIBLE = 1e-9  # %
_HIGHEST_LOSS = 99.9  # %, of any draw
_SAM = "Default of NREL's System Advisor Model (PySAM 7.1)"
_DANISH_SPREAD = "yearly spread from Danish turbines"
_ONE_TURBINE = "None for one turbine on its own"


class Loss(Model):
    """One row of the table. `uncertainty` and `yearly` are standard deviations, in points of percent.

    A loss that is `failures` is each turbine's own. Its yearly spread averages out over a farm, and it gives way to a
    farm's own failure classes.
    `stream` keys the loss's random draws, so that neither its name nor its place in the table moves the result.
    """

    group: LossGroup
    name: str = Field(min_length=1, max_length=200, title="The loss's name")
    percent: float = Field(
        0, ge=-20, lt=100, title="The loss", description="Of energy, not of time. A gain is negative."
    )
    uncertainty: float = Field(0, ge=0, le=50, title="The uncertainty", description="The systematic error.")
    yearly: float = Field(0, ge=0, le=50, title="The variability", description="Interannual variability.")
    source: str = Field("", max_length=1000, title="The source")
    failures: bool = False
    stream: int = Field(0, ge=0, lt=2**32)


def _from_sam(stream: int, group: LossGroup, name: str, percent: float, yearly: float = 0, source: str = _SAM) -> Loss:
    """The model gives no uncertainty: a third of the loss is our judgement."""
    uncertainty = round(percent / 3, 2)
    return Loss(
        stream=stream, group=group, name=name, percent=percent, uncertainty=uncertainty, yearly=yearly, source=source
    )


# With the default long outages this makes the model's 3.58% for a turbine's availability. The lasting uncertainty is a
# third of that whole, since the outages have none of their own.
_SHORT_STOPS = Loss(
    stream=3449047442,
    group="Availability",
    name="Turbine, short stops",
    percent=2.52,
    uncertainty=1.19,
    yearly=1.25,
    source=f"3.58% of NREL's System Advisor Model, less the long outages; {_DANISH_SPREAD}",
    failures=True,
)
_DEFAULT_CURTAILMENT = (
    _from_sam(3006817136, "Curtailment", "Loads", 0.99),
    _from_sam(711410223, "Curtailment", "Grid limits", 0.84),
    _from_sam(3601261022, "Curtailment", "Noise, shadow and wildlife", 1.0),
)


class LossSettings(Model):
    """The evidence for the defaults from Danish turbines is in docs/validation.md."""

    items: tuple[Loss, ...] = Field(
        (
            Loss(stream=228413476, group="Wakes", name="Within the farm", source=_ONE_TURBINE),
            Loss(stream=OTHER_FARMS_STREAM, group="Wakes", name="From other farms", source="No other farm is assumed"),
            _SHORT_STOPS,
            _from_sam(963888920, "Availability", "Balance of plant", 0.5, 1.0, f"{_SAM}; {_DANISH_SPREAD}"),
            _from_sam(64455947, "Availability", "Grid", 1.5, 1.0, f"{_SAM}; {_DANISH_SPREAD}"),
            _from_sam(654604278, "Electrical", "Efficiency", 1.91),
            _from_sam(1143212665, "Electrical", "Own consumption", 0.1),
            _from_sam(3309732132, "Turbine performance", "Sub-optimal operation", 1.1),
            _from_sam(3750481786, "Turbine performance", "Generic curve adjustment", 1.7),
            _from_sam(3501890118, "Turbine performance", "Site-specific curve adjustment", 0.81),
            _from_sam(2203928774, "Turbine performance", "High-wind hysteresis", 0.4),
            _from_sam(3811262195, "Environmental", "Icing", 0.21, yearly=0.2),
            _from_sam(1082016848, "Environmental", "Temperature and other stops", 0.4),
            *_DEFAULT_CURTAILMENT,
        ),
        max_length=MOST_LOSSES,
        title="The table of losses",
    )
    outages: LongOutages = Field(LongOutages(), title=LONG_OUTAGES)
    degradation: float = Field(
        0.5,
        ge=0,
        le=10,
        title="Degradation",
        description="The share of energy lost with each year of age, %. The default is from metered Danish turbines.",
    )
    degradation_uncertainty: float = Field(
        0.3, ge=0, le=10, title="Its uncertainty", description="One standard deviation of the degradation, % a year."
    )
    curtailment_confirmed: bool = Field(
        False,
        title="Curtailment is confirmed",
        description="The default curtailment holds for this site. Until you confirm or edit it, it counts as assumed.",
    )

    @field_validator("items")
    @classmethod
    def _with_a_stream_each(cls, items: tuple[Loss, ...]) -> tuple[Loss, ...]:
        """A new or copied loss takes the lowest free key, since two losses on one stream would err together."""
        taken = {loss.stream for loss in items}
        free = (stream for stream in count(1) if stream not in taken)
        keyed: list[Loss] = []
        for loss in items:
            shared = loss.stream == 0 or any(loss.stream == earlier.stream for earlier in keyed)
            keyed.append(loss.changed(stream=next(free)) if shared else loss)
        return tuple(keyed)

    @property
    def assumed(self) -> tuple[Loss, ...]:
        """The rows of default curtailment that the user has neither confirmed nor edited."""
        return () if self.curtailment_confirmed else tuple(loss for loss in self.items if loss in _DEFAULT_CURTAILMENT)

    def ageing(self, years: int, rates: Floats | None = None) -> Floats:
        """The share left at the middle of each year of age: a row a year, and a column for each rate in % a year."""
        rates = np.array([self.degradation]) if rates is None else rates
        return (1 - rates / 100) ** (np.arange(years)[:, None] + 0.5)

    def shares_left(self, years: int) -> dict[str, float]:
        """By group, for any long outages and for degradation, as the mean over so many years."""
        left: dict[str, float] = {}
        for group in GROUPS:
            left[group] = math.prod(1 - loss.percent / 100 for loss in self.items if loss.group == group)
            if group == "Availability" and self.outages.rate:
                left[LONG_OUTAGES] = 1 - self.outages.share_lost
        return left | {DEGRADATION: float(self.ageing(years).mean())}

    def efficiency(self, years: int) -> float:
        """Net AEP over gross AEP, as the mean over so many years."""
        return math.prod(self.shares_left(years).values())

    def without_failures(self) -> "LossSettings":
        """With none of the turbines' own downtime, short or long."""
        return self.changed(items=[loss for loss in self.items if not loss.failures], outages=NO_OUTAGES)


NO_LOSSES = LossSettings(items=(), outages=NO_OUTAGES, degradation=0, degradation_uncertainty=0)


def drawn_percent(mean: float, deviations: tuple[float, ...], normals: tuple[Floats, ...]) -> Floats:
    """Draws of a loss, %. It is log-normal, since it can be far worse than planned but not below zero.

    loss = mean × exp Σ(s z − s²/2), with s² = ln(1 + (σ/mean)²), which keeps the mean and each standard deviation σ.
    A gain, or a loss of zero, has no logarithm and is drawn normal.

    mean: the expected loss, %.
    deviations: the standard deviation σ of each independent error, in points of percent.
    normals: standard normal draws z for each of those errors.
    """
    if mean < _NEGLIGIBLE:
        drawn = mean + sum(deviation * z for deviation, z in zip(deviations, normals, strict=True))
    else:
        log_deviations = [math.sqrt(math.log1p((deviation / mean) ** 2)) for deviation in deviations]
        drawn = mean * np.exp(sum(s * z - s**2 / 2 for s, z in zip(log_deviations, normals, strict=True)))
    return np.minimum(drawn, _HIGHEST_LOSS)
