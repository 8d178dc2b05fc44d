"""What every method of assessment starts from."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from windstudio.core.base.model import Floats
from windstudio.core.data.histogram import Histogram
from windstudio.core.data.series.dataset import Dataset
from windstudio.core.data.series.selection import well_covered
from windstudio.core.data.series.units import Quantity
from windstudio.core.data.turbine import Turbine
from windstudio.core.models.climate.air import Air
from windstudio.core.models.energy.losses import LossSettings
from windstudio.core.models.energy.result import Energy
from windstudio.core.models.energy.settings import SimulationSettings
from windstudio.core.models.power.density import power_at_density
from windstudio.core.models.power.rotor import doubts
from windstudio.core.stats.energy_draws import HORIZONS, EnergyDraws

_IDLE_SHARE = 0.01  # of the rating
_RARE_MEAN_SPEED = 13  # m/s; knots taken for m/s put an ordinary site above it
_WORTH_USING = 0.5  # of the best channel's records


@dataclass(frozen=True)
class Machine:
    """The turbine on its tower, in the site's air. `air` is None where only the wind counts."""

    turbine: Turbine
    hub_m: float
    air: Air | None
    losses: LossSettings
    simulation: SimulationSettings

    @property
    def density(self) -> float:
        return self.air.density if self.air else self.turbine.curve.density

    @property
    def horizons(self) -> list[int]:
        return sorted({*HORIZONS, self.simulation.lifetime})

    def power(self, speeds: Floats) -> Floats:
        """kW, at the site's density."""
        return power_at_density(self.turbine, speeds, self.density) if self.air else self.turbine.curve.power(speeds)

    def result(self, exponent: float, speeds: dict[str, Histogram], notes: list[str], warnings: list[str]) -> Energy:
        """All but the energy itself."""
        simulation = self.simulation
        warnings = [*doubts(self.turbine.curve, self.turbine.rotor_diameter_m), *warnings]
        if self.air:
            notes, warnings = [*notes, self.air.note], [*warnings, *self.air.warnings]
        if self.air and (diameter := self.turbine.rotor_diameter_m) and self.hub_m <= diameter / 2:
            warnings = [*warnings, f"A rotor of {diameter:g} m on a hub at {self.hub_m:g} m would strike the ground."]
        return Energy(
            method=simulation.method,
            draws=1,
            seed=simulation.seed,
            turbine=self.turbine.name,
            hub_height_m=self.hub_m,
            rated_kw=self.turbine.curve.rated_kw,
            exponent=exponent,
            density=self.density,
            lifetime=simulation.lifetime,
            shares_left=self.losses.shares_left(simulation.lifetime),
            speeds=speeds,
            notes=tuple(notes),
            warnings=tuple(warnings),
        )

    def speed_warnings(self, hub_speeds: Floats) -> list[str]:
        curve, mean = self.turbine.curve, hub_speeds.mean()
        if mean > _RARE_MEAN_SPEED:
            return [f"The mean speed at the hub is {mean:.1f} m/s, which few sites reach. Check the speeds' unit."]
        if self.power(hub_speeds).mean() >= _IDLE_SHARE * curve.rated_kw:
            return []
        return [
            f"The turbine gives next to no energy here: it runs from {curve.cut_in:g} to {curve.cut_out:g} m/s, and "
            f"the mean speed at the hub is {mean:.1f} m/s. Check the units of the speeds and of the curve."
        ]

    def with_fixed_losses(self, gross: dict[int, Floats], aged_over: int | None = None) -> dict[str, Any]:
        """The result's energies, where the losses have no uncertainty.

        Degradation counts at its mean over each horizon, or over `aged_over` years for them all.
        """
        return {
            "gross": {years: EnergyDraws(mwh=mwh) for years, mwh in gross.items()},
            "net": {n: EnergyDraws(mwh=self.losses.efficiency(aged_over or n) * mwh) for n, mwh in gross.items()},
        }

    def one_figure(self, gross_mwh: float) -> dict[str, Any]:
        """The mean over the lifetime, at every horizon."""
        gross = dict.fromkeys(self.horizons, np.array([gross_mwh]))
        return self.with_fixed_losses(gross, self.simulation.lifetime)


def _nearer_sensor(site: Dataset, channel: str, sensor_m: float, hub_m: float) -> list[str]:
    sensors = [each for each in well_covered(site, Quantity.SPEED, _WORTH_USING) if each.height_m]
    nearest = min(sensors, key=lambda each: abs((each.height_m or 0) - hub_m), default=None)
    if not nearest or abs((nearest.height_m or math.inf) - hub_m) >= abs(sensor_m - hub_m) - 0.05 * hub_m:
        return []
    if nearest in well_covered(site, Quantity.SPEED):
        return [f"{nearest.name} is nearer to the hub than {channel}. Consider it as the speed channel."]
    return [
        f"{nearest.name} is nearer to the hub than {channel}, but has fewer records. "
        "Consider it as the speed channel, or fill its gaps from other heights."
    ]
