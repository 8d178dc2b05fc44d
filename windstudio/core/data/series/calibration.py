"""An anemometer's calibration over a period, and the changes of sensor that a channel has had."""

from datetime import datetime
from typing import Self

import numpy as np
from numpy.typing import NDArray
from pydantic import Field, NaiveDatetime, model_validator

from windstudio.core.base.model import Floats, Model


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

    def rows(self, stamps: NDArray[np.datetime64]) -> slice:
        period = np.array([self.start or datetime.min, self.end or datetime.max], dtype="datetime64[s]")
        return slice(*np.searchsorted(stamps, period))

    def corrected(self, speeds: Floats) -> Floats:
        """A reading of zero is an anemometer at rest, and stays."""
        true = (speeds - self.logged_offset) * self.certified_slope / self.logged_slope + self.certified_offset
        return np.where(speeds <= 0, speeds, np.maximum(true, 0))


class SensorChange(Model):
    """The moment from which a channel comes from another instrument, or from one that was moved or serviced."""

    moment: NaiveDatetime = Field(title="Date")
    instrument: str = Field("", max_length=200, title="Instrument", description="Its model and serial number.")
    comment: str = Field("", max_length=1000, title="Comment")
