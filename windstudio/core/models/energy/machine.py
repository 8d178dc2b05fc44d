"""A turbine on its tower, in the site's air, with its losses: what every method of assessment starts from."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from windstudio.core.base.model import Floats
from windstudio.core.base.notices import Notice, NoticeKind
from windstudio.core.data.histogram import Histogram
from windstudio.core.data.turbine import Turbine
from windstudio.core.models.climate.air import Air
from windstudio.core.models.energy.losses import LossSettings
from windstudio.core.models.energy.result import Energy
from windstudio.core.models.energy.settings import SimulationSettings
from windstudio.core.models.evidence.echoes import without_echoes
from windstudio.core.models.power.density import power_at_density
from windstudio.core.models.power.findings import turbine_notices
from windstudio.core.stats.energy_draws import HORIZONS, EnergyDraws

_IDLE_SHARE = 0.01  # of the rating
_RARE_MEAN_SPEED = 13  # m/s; knots taken for m/s put an ordinary site above it

IMPLAUSIBLE_SPEED = NoticeKind(
    "implausible_mean_speed", "critical", "hub", "Few sites have so high a mean speed at the hub.", "series.unit"
)
NO_ENERGY = NoticeKind(
    "next_to_no_energy", "critical", "gross", "The gross capacity factor is under 1%.", "series.unit"
)
ROTOR_STRIKES_GROUND = NoticeKind(
    "rotor_strikes_ground", "critical", "hub", "The hub is lower than the rotor's radius.", "hub_height_m"
)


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

    def result(
        self, exponent: float, speeds: dict[str, Histogram], hub_speeds: Floats, notices: Iterable[Notice]
    ) -> Energy:
        """All but the energy itself. The machine's own notices join those of the wind."""
        simulation = self.simulation
        own = [*turbine_notices(self.turbine, self.hub_m), *self._speed_notices(hub_speeds)]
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
            ageing={years: float(self.losses.ageing(years).mean()) for years in self.horizons},
            speeds=speeds,
            notices=without_echoes((*own, *notices, *self._site_notices())),
        )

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

    def _speed_notices(self, hub_speeds: Floats) -> list[Notice]:
        curve, mean = self.turbine.curve, hub_speeds.mean()
        if mean > _RARE_MEAN_SPEED:
            said = f"The mean speed at the hub is {mean:.1f} m/s, which few sites reach."
            return [IMPLAUSIBLE_SPEED(said, advice="Check the speeds' unit.", mean_speed=mean)]
        least_kw = _IDLE_SHARE * curve.rated_kw * hub_speeds.size
        if any(self.power(some).sum() >= least_kw for some in (hub_speeds[::10], hub_speeds)):  # a tenth mostly does
            return []
        said = (
            f"The turbine gives next to no energy here: it runs from {curve.cut_in:g} to {curve.cut_out:g} m/s, and "
            f"the mean speed at the hub is {mean:.1f} m/s."
        )
        return [NO_ENERGY(said, advice="Check the units of the speeds and of the curve.", mean_speed=mean)]

    def _site_notices(self) -> list[Notice]:
        if self.air is None:
            return []
        notices, diameter = list(self.air.notices), self.turbine.rotor_diameter_m
        if diameter and self.hub_m <= diameter / 2:
            said = f"A rotor of {diameter:g} m on a hub at {self.hub_m:g} m would strike the ground."
            notices.append(ROTOR_STRIKES_GROUND(said, diameter_m=diameter, hub_m=self.hub_m))
        return notices
