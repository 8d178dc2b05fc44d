"""The farm's turbines in the hub's wind: what every simulation of the farm starts from."""

from dataclasses import dataclass

import numpy as np

from windstudio.core.base.model import Floats
from windstudio.core.models.energy.losses import LossSettings
from windstudio.core.models.energy.machine import Machine
from windstudio.core.models.energy.outages import LONG_OUTAGES, NO_OUTAGES, Outages, draw_long_outages
from windstudio.core.models.farm_risk.failures import draw_outages
from windstudio.core.models.farm_risk.settings import FailureClass, FarmSettings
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
    def fails_as_assessed(self) -> bool:
        """Whether the failures are those of the losses. With the wind only, there are no losses to take them from."""
        return self.farm.failures is None and not self.machine.simulation.wind_only

    @property
    def classes(self) -> tuple[FailureClass, ...]:
        """The failures that are simulated, by their rates and mean durations."""
        if self.fails_as_assessed:
            outages = self.machine.losses.outages
            return (FailureClass(name=LONG_OUTAGES, rate=outages.rate, repair_days=outages.mean_days),)
        return (FailureClass(),) if self.farm.failures is None else self.farm.failures

    @property
    def losses(self) -> LossSettings:
        """Those that remain beside the simulated failures, so that no downtime counts twice."""
        losses = self.machine.losses
        return losses.changed(outages=NO_OUTAGES) if self.fails_as_assessed else losses.without_failures()

    def draw_failures(self, repeats: int, rng: np.random.Generator) -> Outages:
        """Of each turbine over the farm's horizon. The units count through the turbines of one repeat after another."""
        units, years = repeats * self.farm.turbines, self.farm.years
        if self.fails_as_assessed:
            return draw_long_outages(self.machine.losses.outages, units, years, rng)
        return draw_outages(self.classes, units, years, rng)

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
