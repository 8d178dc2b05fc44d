"""Turbines in order of their gross AEP on one site, at one hub height."""

from collections.abc import Sequence
from typing import NamedTuple

from windstudio.core.base.constants import HOURS_A_YEAR
from windstudio.core.data.turbine import Turbine
from windstudio.core.models.power.site_wind import SiteWind


class Standing(NamedTuple):
    """Place 1 gives the most. The capacity factor is of the curve's highest power."""

    place: int
    gross_mwh: float
    capacity_factor: float


def rank(turbines: Sequence[Turbine], wind: SiteWind) -> list[Standing | None]:
    """One for each turbine; None where its rotor would touch the ground. Equal energies share a place."""
    energies = {
        index: float(wind.energies(turbine).sum())
        for index, turbine in enumerate(turbines)
        if (turbine.rotor_diameter_m or 0) / 2 < wind.height_m
    }
    standings = {
        index: Standing(
            1 + sum(other > mwh for other in energies.values()),
            mwh,
            1000 * mwh / HOURS_A_YEAR / turbines[index].curve.rated_kw,
        )
        for index, mwh in energies.items()
    }
    return [standings.get(index) for index in range(len(turbines))]
