"""The farm's turbines in the hub's wind: what every simulation of the farm starts from."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from windstudio.core.cleaning.stage import CLEANED
from windstudio.core.distributions.base import Distribution
from windstudio.core.energy.basis import Machine
from windstudio.core.farm.dependence import FARM_DEPENDENCE
from windstudio.core.farm.settings import FarmSettings
from windstudio.core.farm.steps import Curves
from windstudio.core.farm.wind import FARM_WIND
from windstudio.core.losses import LossSettings
from windstudio.core.model import Floats
from windstudio.core.project import Project
from windstudio.core.stage import Stage

_POINTS = 20_000


@dataclass(frozen=True)
class Fleet:
    machine: Machine
    farm: FarmSettings

    @property
    def rated_kw(self) -> float:
        return self.farm.turbines * self.machine.turbine.curve.rated_kw

    @property
    def losses(self) -> LossSettings:
        """Simulated failures replace the loss of turbine availability."""
        return self.machine.losses.without_failures()

    def power(self, speeds: Floats) -> Floats:
        """kW before losses at these hub speeds, a row a turbine."""
        factors, of_turbine = np.unique(self.farm.factors, return_inverse=True)
        return np.array([self.machine.power(factor * speeds) for factor in factors], dtype=np.float32)[of_turbine]

    def curves(self, wind: Distribution) -> Curves:
        return lambda probabilities: self.power(wind.quantile(probabilities))

    def moments(self, wind: Distribution) -> tuple[Floats, Floats]:
        """The mean and the variance of each turbine's power in kW, by the midpoint rule. No copula enters."""
        power = self.curves(wind)((np.arange(_POINTS) + 0.5) / _POINTS)
        return power.mean(axis=1, dtype=float), np.array([row.var(dtype=float) for row in power])


def fleet_inputs(project: Project) -> list[object]:
    """What a stage that simulates the fleet reads."""
    paths = ("turbine", "hub_height_m", "density", "losses", "simulation.wind_only", "simulation.seed")
    farm = project.settings.farm
    return [*map(project.settings.value_at, paths), farm.factors, farm.failures, farm.years]


def fleet_stages(project: Project) -> tuple[Stage[Any], ...]:
    return FARM_WIND, FARM_DEPENDENCE, *(() if project.climate else (CLEANED,))
