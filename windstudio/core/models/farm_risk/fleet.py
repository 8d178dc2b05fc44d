"""The farm's turbines in the hub's wind: what every simulation of the farm starts from."""

from dataclasses import dataclass

import numpy as np

from windstudio.core.base.model import Floats
from windstudio.core.models.energy.losses import LossSettings
from windstudio.core.models.energy.machine import Machine
from windstudio.core.models.farm_risk.settings import FarmSettings
from windstudio.core.models.farm_risk.steps import Curves
from windstudio.core.stats.distributions.base import Distribution

_POINTS = 20_000


@dataclass(frozen=True)
class Fleet:
    """Turbines of one type. Each sees the speed at the hub times its own speed factor."""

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
        """Each turbine's power, kW, as a function of the probability that the wind is lower."""
        return lambda probabilities: self.power(wind.quantile(probabilities))

    def moments(self, wind: Distribution) -> tuple[Floats, Floats]:
        """The mean and the variance of each turbine's power in kW, by the midpoint rule. No copula enters."""
        power = self.curves(wind)((np.arange(_POINTS) + 0.5) / _POINTS)
        return power.mean(axis=1, dtype=float), np.array([row.var(dtype=float) for row in power])
