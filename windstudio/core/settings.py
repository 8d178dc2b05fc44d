"""All that the user chooses, apart from the data. The window and the command line share this object."""

from typing import Literal, Self

from pydantic import Field, model_validator

from windstudio.core.calibrated.settings import UncertaintySettings
from windstudio.core.cleaning.rules import CleaningSettings
from windstudio.core.climate.settings import ConditionSettings
from windstudio.core.climate.wind_climate import WindClimate
from windstudio.core.distributions.fitting import FitSettings
from windstudio.core.distributions.settings import DistributionSettings, SampleSettings
from windstudio.core.farm.settings import FarmSettings
from windstudio.core.losses import LossSettings
from windstudio.core.mcp.settings import McpSettings
from windstudio.core.model import Model
from windstudio.core.neural.settings import NeuralSettings
from windstudio.core.priors.settings import PriorSettings
from windstudio.core.references.settings import ReferenceSettings
from windstudio.core.report.settings import ReportSettings
from windstudio.core.shear.settings import ShearSettings
from windstudio.core.studies.settings import StudySettings
from windstudio.core.turbine.bins_settings import ScadaSettings
from windstudio.core.turbine.curve import Turbine

Method = Literal["calibrated", "bayesian", "frequentist", "deterministic"]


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


class ResultSettings(Model):
    """What is shown of the energy. A `horizon` of None is the lifetime."""

    horizon: Literal[1, 10, 20] | None = Field(
        10, title="Horizon", description="The P-values are of the mean annual energy over so many coming years."
    )
    threshold_mwh: float | None = Field(
        None, ge=0, title="Energy", description="The mean annual energy, MWh, whose chance of being missed is shown."
    )
    overlay: bool = Field(
        False,
        title="Overlay the published methods",
        description="The Bayesian, frequentist and deterministic results, with the same losses and horizon.",
    )


class Settings(Model):
    turbine: Turbine | None = None
    hub_height_m: float | None = Field(
        None, gt=0, le=500, title="Hub height", description="Height of the rotor's centre above ground, m."
    )
    climate: WindClimate | None = None
    scada: ScadaSettings = ScadaSettings()
    cleaning: CleaningSettings = CleaningSettings()
    sample: SampleSettings = SampleSettings()
    distribution: DistributionSettings = DistributionSettings()
    prior: PriorSettings = PriorSettings()
    conditions: ConditionSettings = ConditionSettings()
    references: ReferenceSettings = ReferenceSettings()
    neural: NeuralSettings = NeuralSettings()
    mcp: McpSettings = McpSettings()
    shear: ShearSettings = ShearSettings()
    density: DensitySettings = DensitySettings()
    losses: LossSettings = LossSettings()
    uncertainty: UncertaintySettings = UncertaintySettings()
    simulation: SimulationSettings = SimulationSettings()
    farm: FarmSettings = FarmSettings()
    studies: StudySettings = StudySettings()
    results: ResultSettings = ResultSettings()
    report: ReportSettings = ReportSettings()

    def fitting(self, prior: PriorSettings | None = None) -> FitSettings:
        """For fitting a distribution, with the prior carried to the speeds in question where they are not the site's."""
        return FitSettings.model_construct(distribution=self.distribution, prior=prior or self.prior)

    @property
    def horizon(self) -> int:
        """The years that results are shown for."""
        return self.results.horizon or self.simulation.lifetime
