"""Carrying a series from one height to another, by any of the shear models."""

import math

import numpy as np

from windstudio.core.base.constants import HOUR, SECTORS
from windstudio.core.base.errors import InputError
from windstudio.core.base.model import Floats, Result
from windstudio.core.data.series.averaging import Series, calendar_months
from windstudio.core.data.series.directions import sector_of
from windstudio.core.models.shear.exponent import ExponentModel
from windstudio.core.models.shear.mean_profile import MeanProfile, hours_of
from windstudio.core.models.shear.settings import ShearModel

TITLES: dict[ShearModel, str] = {
    "profile": "Measured profile",
    "power-law": "Power law",
    "log-law": "Log law",
    "roughness": "Roughness rule",
    "constant": "Constant",
    "justus": "Justus",
    "fitted": "Fitted to speed",
    "sector": "By sector",
    "hour-month": "By hour and month",
    "per-record": "Per record",
}
PUBLISHED: tuple[ShearModel, ...] = ("constant", "justus", "fitted")
ROUGH: tuple[ShearModel, ...] = ("log-law", "roughness")


def roughness_exponent(height_m: float, roughness_m: float) -> float:
    """α = 1/ln(h/z₀), for a height h and a roughness length z₀ in m: D'Amico, Petroni and Prattico."""
    return 1 / math.log(height_m / roughness_m)


class Laws(Result):
    """All that the models need. `records` holds each measured period's own exponent. Heights count from the ground."""

    model: ExponentModel
    displacement_m: float = 0
    roughness_m: float | None = None
    profile: MeanProfile | None = None
    records: Series | None = None

    @property
    def available(self) -> list[ShearModel]:
        possible = set(PUBLISHED)
        if self.roughness_m is not None:
            possible.update(ROUGH)
        if self.profile is not None:
            possible.update(("profile", "power-law", "hour-month"))
            if self.profile.by_sector is not None:
                possible.add("sector")
            if self.records is not None:
                possible.add("per-record")
        return [method for method in TITLES if method in possible]

    def ratio(self, from_m: float, to_m: float) -> float:
        """Of the two heights above the displacement."""
        if min(from_m, to_m) <= self.displacement_m:
            raise InputError(
                f"The displacement height of {self.displacement_m:g} m must be below the sensor and the hub."
            )
        return (to_m - self.displacement_m) / (from_m - self.displacement_m)

    def carry(
        self, method: ShearModel, series: Series, directions: Floats | None, from_m: float, to_m: float
    ) -> Floats:
        """The speeds V₂ (m/s) at `to_m`, from V₁ of `series` at `from_m`. z is a height above the displacement, m.

        - log-law: V₂ = V₁ ln(z₂/z₀) / ln(z₁/z₀), the profile of a neutral surface layer with roughness length z₀.
        - profile: V₂ = V₁ U(z₂)/U(z₁), with U from `MeanProfile.speed_at`.

        The others are the power law V₂ = V₁ (z₂/z₁)^α, and differ in α:

        - power-law: the slope of ln(mean speed) on ln z through all the sensors.
        - roughness: `roughness_exponent` at z₂.
        - constant, justus, fitted: `ExponentModel.exponent` at V₁, after Jung et al. (2013).
        - sector: that slope for the sector of `directions` (°); the overall one where there is no direction.
        - hour-month: that slope for the hour of the day and the calendar month.
        - per-record: each record's own slope, and outside the campaign as hour-month.
        """
        ratio, low, high = self.ratio(from_m, to_m), from_m - self.displacement_m, to_m - self.displacement_m
        if ratio == 1:
            return series.values
        if method not in self.available:
            raise InputError(f"This data cannot give the shear model '{TITLES[method]}'.")
        if method in ROUGH:
            assert self.roughness_m
            if min(low, high) < 2 * self.roughness_m:
                raise InputError(f"A roughness length of {self.roughness_m:.2f} m is too large for these heights.")
            if method == "roughness":
                return series.values * ratio ** roughness_exponent(high, self.roughness_m)
            return series.values * math.log(high / self.roughness_m) / math.log(low / self.roughness_m)
        if method in PUBLISHED:
            return series.values * ratio ** self.model.exponent(method, series.values)
        assert self.profile
        if method == "profile":
            return series.values * self.profile.speed_at(high) / self.profile.speed_at(low)
        return series.values * ratio ** self._exponents(method, self.profile, series, directions)

    def _exponents(
        self, method: ShearModel, profile: MeanProfile, series: Series, directions: Floats | None
    ) -> Floats | float:
        if method == "sector" and profile.by_sector is not None and directions is not None:
            return np.append(profile.by_sector, profile.exponent)[sector_of(directions, SECTORS)]
        if method not in ("hour-month", "per-record"):
            return profile.exponent
        # A record of several hours takes the mean of their exponents.
        spanned = range(max(series.step_seconds // HOUR, 1))
        table = np.mean([np.roll(profile.by_time, -later, axis=1) for later in spanned], axis=0)
        exponents = table[calendar_months(series.starts), hours_of(series.starts)]
        if method == "per-record" and self.records:  # outside the campaign, the table stands in
            own = self.records.averaged(max(series.step_seconds, self.records.step_seconds), series.phase)
            _, rows, own_rows = np.intersect1d(series.starts, own.starts, assume_unique=True, return_indices=True)
            exponents[rows] = own.values[own_rows]
        return exponents
