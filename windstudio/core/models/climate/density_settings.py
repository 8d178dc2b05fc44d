"""The settings for the site's air density."""

from typing import Self

from pydantic import Field, model_validator

from windstudio.core.base.model import Model


class DensitySettings(Model):
    value: float | None = Field(
        None, ge=0.5, le=2, title="Air density", description="The long-term mean at the hub, kg/m³, if you know it."
    )
    elevation_m: float | None = Field(
        None,
        ge=-500,
        le=7000,
        title="Elevation",
        description="Of the turbine's foot above sea level, m. It gives the density where nothing else does.",
    )
    from_data: bool = Field(
        True,
        title="From the site's temperature and pressure",
        description="Where the site has them, they give the density at hub height.",
    )
    lowest_ratio: float = Field(
        0.94,
        ge=0.5,
        le=1.5,
        title="Lowest density ratio",
        description="For the published simulations: an hour's density over the mean, where it is not measured.",
    )
    highest_ratio: float = Field(
        1.07,
        ge=0.5,
        le=1.5,
        title="Highest density ratio",
        description="For the published simulations: an hour's density over the mean, where it is not measured.",
    )

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.lowest_ratio > self.highest_ratio:
            raise ValueError("The lowest density ratio must not be above the highest.")
        return self
