"""An anemometer's calibration over a period, and the changes of sensor that a channel has had."""

from collections.abc import Iterable
from datetime import datetime
from itertools import pairwise
from typing import Self

import numpy as np
from numpy.typing import NDArray
from pydantic import Field, NaiveDatetime, model_validator

from windstudio.core.base.model import Floats, Model
from windstudio.core.data.series.units import Quantity

CALIBRATED = (Quantity.SPEED, Quantity.SPEED_STD, Quantity.GUST, Quantity.SPEED_MIN)  # what an anemometer gives
USUAL_SPEED = 8.0  # m/s, at which the size of a correction is quoted
ROUNDING = 0.0005  # of a speed


class Calibration(Model):
    """From `start` up to but not including `end`, in the file's own stamps. None leaves that side open.

    A logger gives speed = slope × frequency + offset. Where it was set to another line than the certificate's,
    the true speed is (logged speed − logged offset) × certified slope / logged slope + certified offset, in m/s.
    """

    start: NaiveDatetime | None = Field(None, title="From")
    end: NaiveDatetime | None = Field(None, title="Until")
    logged_slope: float = Field(1, ge=1e-6, le=1000, title="Logged slope", description="As set in the logger.")
    logged_offset: float = Field(0, ge=-10, le=10, title="Logged offset", description="As set in the logger, m/s.")
    certified_slope: float = Field(1, ge=1e-6, le=1000, title="Certified slope", description="On the certificate.")
    certified_offset: float = Field(0, ge=-10, le=10, title="Certified offset", description="On the certificate, m/s.")
    comment: str = Field("", max_length=1000, title="Comment")

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.start and self.end and self.start >= self.end:
            raise ValueError("A calibration's period must end after it begins.")
        return self

    @property
    def bounds(self) -> tuple[datetime, datetime]:
        return self.start or datetime.min, self.end or datetime.max

    @property
    def period(self) -> str:
        sides = (("from", self.start), ("until", self.end))
        return " ".join(f"{side} {moment:%Y-%m-%d %H:%M}" for side, moment in sides if moment) or "at all times"

    @property
    def change(self) -> float:
        """By what share it raises a logged speed of 8 m/s."""
        return float(self.corrected(np.array(USUAL_SPEED))) / USUAL_SPEED - 1

    @property
    def matters(self) -> bool:
        """Whether the two lines differ by more than rounding."""
        slope, offset = self.certified_slope / self.logged_slope - 1, self.certified_offset - self.logged_offset
        return max(abs(slope), abs(offset) / USUAL_SPEED) > ROUNDING

    def within(self, start: datetime, end: datetime) -> Self | None:
        """The part of it in this period, if there is any."""
        start, end = max(start, self.bounds[0]), min(end, self.bounds[1])
        if start >= end:
            return None
        return self.changed(start=None if start == datetime.min else start, end=None if end == datetime.max else end)

    def of_statistic(self, quantity: Quantity) -> Self:
        """For another statistic of the same anemometer. An offset does not move a standard deviation."""
        return self.changed(logged_offset=0, certified_offset=0) if quantity is Quantity.SPEED_STD else self

    def rows(self, stamps: NDArray[np.datetime64]) -> slice:
        period = np.array(self.bounds, dtype="datetime64[s]")
        return slice(*np.searchsorted(stamps, period))

    def corrected(self, speeds: Floats) -> Floats:
        """A reading of zero is an anemometer at rest, and stays."""
        true = (speeds - self.logged_offset) * self.certified_slope / self.logged_slope + self.certified_offset
        return np.where(speeds <= 0, speeds, np.maximum(true, 0))


def first_overlap(calibrations: Iterable[Calibration]) -> tuple[Calibration, Calibration] | None:
    """One that changes nothing is only a record, and conflicts with no other."""
    in_order = sorted((each for each in calibrations if each.matters), key=lambda each: each.bounds)
    return next(((one, other) for one, other in pairwise(in_order) if other.bounds[0] < one.bounds[1]), None)


class SensorChange(Model):
    """The moment from which a channel comes from another instrument, or from one that was moved or serviced."""

    moment: NaiveDatetime = Field(title="Date")
    instrument: str = Field("", max_length=200, title="Instrument", description="Its model and serial number.")
    comment: str = Field("", max_length=1000, title="Comment")
