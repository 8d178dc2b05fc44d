"""Which method gives the annual energy production, and how it draws."""

from typing import Literal

from pydantic import Field

from windstudio.core.base.model import Model

Method = Literal["calibrated", "bayesian", "frequentist", "deterministic"]


class SimulationSettings(Model):
    method: Method = Field(
        "calibrated",
        title="Method",
        description="Calibrated is the one whose P90 is tested on real wind. Of the published ones, Bayesian draws the "
        "fitted parameters anew each year, frequentist fixes them, and deterministic gives one figure.",
    )
    draws: int | None = Field(
        None,
        ge=10,
        le=1_000_000,
        title="Draws",
        description="Automatic is 10,000, or 1,000 years for a published method.",
    )
    lifetime: int = Field(20, ge=1, le=60, title="Lifetime", description="A horizon besides 1, 10 and 20 years.")
    seed: int = Field(1, ge=0, lt=2**63, title="Seed", description="The same seed gives the same draws.")
    wind_only: bool = Field(
        False,
        title="Wind only",
        description="The wind as the sensor sees it: no losses, air density, or errors of sensor and curve.",
    )
