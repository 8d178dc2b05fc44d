"""What can be chosen about a synthetic site."""

from typing import Self

import numpy as np
from pydantic import Field, model_validator

from windstudio.core.base.model import Model

MAST_HEIGHT = 80.0  # m
REFERENCE_HEIGHT = 100.0  # m
ELEVATION = 300.0  # m above sea level
CAMPAIGN_START = np.datetime64("2023-05")


class SiteSpec(Model):
    mean_speed: float = Field(
        7.3, ge=3, le=14, title="Mean speed", description="At 80 m over the reference's period, m/s."
    )
    weibull_shape: float = Field(2.2, ge=1.4, le=3.5, title="Weibull shape", description="Of hourly speeds.")
    shear_exponent: float = Field(
        0.18, ge=0, le=0.5, title="Shear exponent", description="Of the long-term mean speeds."
    )
    correlation: float = Field(
        0.88,
        ge=0.3,
        le=0.97,
        title="Correlation",
        description="r, not r², of hourly site and reference speed.",
    )
    year_to_year: float = Field(
        0.045,
        ge=0.02,
        le=0.12,
        title="Interannual variability",
        description="The standard deviation of annual mean speeds, as a share of their mean.",
    )
    campaign_months: int = Field(18, ge=1, le=120, title="Campaign months", description="From the 1st of May.")
    reference_years: int = Field(
        20, ge=1, le=60, title="Reference years", description="The reference ends with the campaign."
    )
    future_years: int = Field(0, ge=0, le=100, title="Future years", description="After the campaign.")
    faults: bool = Field(True, title="Sensor faults")

    @model_validator(mode="after")
    def _reference_covers_campaign(self) -> Self:
        if self.campaign_months > 12 * self.reference_years:
            raise ValueError("The synthetic campaign cannot be longer than its reference.")
        return self

    def hours_of_last(self, months: int) -> np.ndarray:
        """The start of each hour in so many months before the campaign's end, as datetime64[s]."""
        end = CAMPAIGN_START + self.campaign_months
        return np.arange(end - months, end, dtype="datetime64[h]").astype("datetime64[s]")
