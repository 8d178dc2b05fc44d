"""All that the user chooses, apart from the data. The window and the command line share this object."""

from typing import Literal, Self

from pydantic import Field, model_validator

from windstudio.core.cleaning.rules import CleaningSettings
from windstudio.core.climate.settings import ConditionSettings
from windstudio.core.climate.wind_climate import WindClimate
from windstudio.core.distributions.settings import DistributionSettings, SampleSettings
from windstudio.core.model import Model
from windstudio.core.priors.settings import PriorSettings
from windstudio.core.regression import LinePrior
from windstudio.core.turbine.curve import Turbine

Method = Literal["bayesian", "frequentist", "deterministic"]
McpMethod = Literal["linear", "variance-ratio", "orthogonal"]
ShearModel = Literal["constant", "justus", "fitted"]


class McpSettings(Model):
    method: McpMethod | None = Field(
        None,
        title="MCP method",
        description="Automatic follows the published chains: variance ratio for the deterministic result, "
        "linear regression with its scatter for the simulations.",
    )
    prior: LinePrior = LinePrior()


class ShearSettings(Model):
    model: ShearModel = Field(
        "constant",
        title="Deterministic model",
        description="How the exponent depends on speed in the deterministic result. "
        "The simulations always draw about the fitted line.",
    )
    exponent: float | None = Field(
        None,
        ge=-0.5,
        le=1,
        title="Shear exponent",
        description="A power-law exponent of your own, used in place of the measured ones.",
    )
    upper_channel: str | None = Field(None, title="Upper sensor", description="The higher speed of the pair.")
    lower_channel: str | None = Field(None, title="Lower sensor", description="The lower speed of the pair.")
    deviation: Literal["published", "fitted"] = Field(
        "published",
        title="Scatter with speed",
        description="How the exponent's scatter falls with speed: the paper's formula, or a power of speed "
        "fitted to this site.",
    )
    prior: LinePrior = LinePrior()


class DensitySettings(Model):
    from_data: bool = Field(
        True,
        title="From the site's temperature and pressure",
        description="Where the site has them, they set the range of the density ratio at hub height.",
    )
    lowest_ratio: float = Field(
        0.94,
        ge=0.5,
        le=1.5,
        title="Lowest density ratio",
        description="Air density over the curve's density.",
    )
    highest_ratio: float = Field(
        1.07,
        ge=0.5,
        le=1.5,
        title="Highest density ratio",
        description="Air density over the curve's density.",
    )

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.lowest_ratio > self.highest_ratio:
            raise ValueError("The lowest density ratio must not be above the highest.")
        return self


class SimulationSettings(Model):
    method: Method = Field(
        "bayesian",
        title="Method",
        description="Bayesian draws the fitted parameters anew each year; frequentist fixes them at their "
        "estimates; deterministic gives one figure and no spread.",
    )
    draws: int | None = Field(
        None, ge=10, le=1_000_000, title="Draws", description="Years to simulate. Automatic is 1,000."
    )
    seed: int = Field(1, ge=0, lt=2**63, title="Seed", description="The same seed gives the same draws.")
    wind_only: bool = Field(
        False,
        title="Wind only",
        description="The energy of the wind as the sensor sees it: no air density and no scatter of power.",
    )


class Settings(Model):
    turbine: Turbine | None = None
    hub_height_m: float | None = Field(
        None, gt=0, le=500, title="Hub height", description="Height of the rotor's centre above ground, m."
    )
    climate: WindClimate | None = None
    cleaning: CleaningSettings = CleaningSettings()
    sample: SampleSettings = SampleSettings()
    distribution: DistributionSettings = DistributionSettings()
    prior: PriorSettings = PriorSettings()
    conditions: ConditionSettings = ConditionSettings()
    mcp: McpSettings = McpSettings()
    shear: ShearSettings = ShearSettings()
    density: DensitySettings = DensitySettings()
    simulation: SimulationSettings = SimulationSettings()
    threshold_mwh: float | None = Field(
        None,
        ge=0,
        title="Energy",
        description="The annual energy, MWh, whose chance of being missed is shown.",
    )
