"""The hour-by-hour simulation of annual energy: Jung, Vanli and Kwon (2013), section 4."""

import math
from collections.abc import Generator
from dataclasses import dataclass, replace
from functools import cache, cached_property
from typing import NamedTuple

import numpy as np
from scipy import special

from windstudio.core.base.constants import HOURS_A_YEAR
from windstudio.core.base.model import Floats
from windstudio.core.base.streams import fixed_stream, random_chunks
from windstudio.core.data.turbine import PowerCurve
from windstudio.core.models.hours.ratios import HourRatios
from windstudio.core.models.power.lookup import PowerLookup
from windstudio.core.models.shear.exponent import ExponentModel, log_speed
from windstudio.core.stats.distributions.base import Distribution
from windstudio.core.stats.distributions.weibull import Weibull
from windstudio.core.stats.regression import LineDraws, LinePosterior

_YEARS_A_CHUNK = 8  # small enough for the processor's cache
_QUANTILES = 8192
_SHORTS = 2**16
_SHEAR_CELLS, _SHEAR_CELL = 2**14, 0.005  # m/s


class Years(NamedTuple):
    """Simulated years: the energy of each in MWh, and their hourly speeds in m/s, a row a year."""

    energy_mwh: Floats
    reference: Floats
    site: Floats
    hub: Floats


@dataclass(frozen=True)
class Simulation:
    """Years of 8,760 independent hours, by Jung et al. (2013), section 4. Speeds are in m/s.

    1. The reference's speed V_r is drawn from `reference`. Its shape k is drawn once a year, with a standard deviation
       of 0.15 k m^−0.35 for m `reference_months` of data.
    2. The site's speed is V = β₀ + β₁ V_r + e, clipped at zero, from the regression `mcp`. `mcp_scatter_share` scales
       e. With no `mcp`, the reference is the site itself. Where those are means over more than an hour,
       `hour_ratios` turns each into an hour's speed; this is not part of the published method.
    3. The hub's speed is V × `height_ratio`^α, with α = γ₀ + γ₁ ln V + ξ from `shear`.
    4. The power in kW is normal about `curve` (if `power_scatter`), times a density ratio that is uniform between
       `density_ratios`.

    If `bayesian`, both regressions' parameters are drawn from their posteriors once a year. Otherwise they keep their
    estimates, which is the frequentist method.
    """

    reference: Distribution
    reference_months: float
    mcp: LinePosterior | None
    shear: ExponentModel
    height_ratio: float
    curve: PowerCurve
    density_ratios: tuple[float, float] = (1.0, 1.0)
    power_scatter: bool = True
    mcp_scatter_share: float = 1.0
    bayesian: bool = True
    hour_ratios: HourRatios | None = None

    def years(self, count: int, seed: int, threads: int | None = None) -> Generator[Years, None, None]:
        return random_chunks(self._simulate, count, _YEARS_A_CHUNK, seed, threads)

    def energy_from(self, reference: Floats) -> float:
        """The AEP in MWh where these speeds take the place of the reference's distribution, at the estimates.

        The draws are the same on every call, so two sets of speeds can be compared closely.
        """
        hours, rng = _YEARS_A_CHUNK * HOURS_A_YEAR, fixed_stream()
        ranks = ((rng.permutation(hours) + 0.5) * len(reference) / hours).astype(np.intp)
        years = np.sort(reference)[ranks].astype(np.float32).reshape(_YEARS_A_CHUNK, -1)
        return float(replace(self, bayesian=False)._from_reference(years, *rng.spawn(4)).energy_mwh.mean())

    @cached_property
    def _lookup(self) -> PowerLookup:
        return PowerLookup(self.curve)

    @cached_property
    def quantiles(self) -> Floats:
        """Equally likely speeds of the reference's distribution."""
        return self.reference.quantile((np.arange(_QUANTILES) + 0.5) / _QUANTILES).astype(np.float32)

    @cached_property
    def _shear_tables(self) -> tuple[Floats, Floats]:
        """ln V and the exponent's deviation, at the middle of narrow cells of speed."""
        middles = (np.arange(_SHEAR_CELLS) + 0.5) * _SHEAR_CELL
        return log_speed(middles).astype(np.float32), self.shear.deviation(middles).astype(np.float32)

    def _simulate(self, count: int, rng: np.random.Generator) -> Years:
        # A stream for each step, so that changing one step leaves the draws of the others alone.
        wind, *later = rng.spawn(5)
        return self._from_reference(self._reference_speeds(count, wind), *later)

    def _from_reference(self, reference: Floats, *streams: np.random.Generator) -> Years:
        mcp, shear, power, hours = streams
        site = self._site_speeds(reference, mcp)
        if self.hour_ratios:
            site = self.hour_ratios.hours(site, hours)
        hub = self._hub_speeds(site, shear)
        return Years(self._energy(hub, power), reference, site, hub)

    def _reference_speeds(self, count: int, rng: np.random.Generator) -> Floats:
        """Equation 12 for the shape, and equation 4 for the scale, which keeps the mean speed.

        To multiply a Weibull's shape by r is to raise its speeds to the power 1/r and rescale them. Other
        families get the same uncertainty in just that way, on a table of their quantiles.
        """
        # The formula was fitted to months of data; under one, it would let the shape go negative.
        spread = 0.15 * max(self.reference_months, 1) ** -0.35
        ratio = np.maximum(1 + spread * rng.standard_normal(count), 0.3)
        if not isinstance(self.reference, Weibull):
            tables = self.quantiles ** _yearly(1 / ratio)
            tables *= self.quantiles.mean() / tables.mean(axis=1, keepdims=True)
            picks = rng.integers(_QUANTILES, size=(count, HOURS_A_YEAR), dtype=np.uint16)
            return np.stack([table.take(row) for table, row in zip(tables, picks, strict=True)])
        shape = self.reference.shape * ratio
        scale = self.reference.mean / special.gamma(1 + 1 / shape)
        speeds = _hourly(_log_exponentials(), count, rng)
        speeds *= _yearly(1 / shape)
        speeds += _yearly(np.log(scale))
        return np.exp(speeds, out=speeds)

    def _site_speeds(self, reference: Floats, rng: np.random.Generator) -> Floats:
        if self.mcp is None:
            return reference
        site = _hourly(_normals(), len(reference), rng)
        offset, slope, scatter = map(_yearly, self._parameters(self.mcp, len(reference), rng))
        site *= self.mcp_scatter_share * scatter
        site += slope * reference
        site += offset
        return site.clip(0, np.inf, out=site)

    def _hub_speeds(self, site: Floats, rng: np.random.Generator) -> Floats:
        if self.height_ratio == 1 or self.shear.posterior is None:
            return site * self.height_ratio**self.shear.mean
        (logs, deviations), cells = self._shear_tables, (site * (1 / _SHEAR_CELL)).astype(np.intp)
        exponent = _hourly(_normals(), len(site), rng)
        level, slope, scatter = map(_yearly, self._parameters(self.shear.posterior, len(site), rng))
        exponent *= scatter
        exponent *= deviations.take(cells, mode="clip")
        exponent += slope * logs.take(cells, mode="clip")
        exponent += level
        exponent.clip(-5, 5, out=exponent)
        exponent *= math.log(self.height_ratio)
        return site * np.exp(exponent, out=exponent)

    def _energy(self, hub: Floats, rng: np.random.Generator) -> Floats:
        cells = self._lookup.cells(hub)
        lowest, highest = self.density_ratios
        density = _shorts(len(hub), rng) * np.float32((highest - lowest) / (_SHORTS - 1))
        density += lowest
        kwh = np.einsum("ij,ij->i", self._lookup.power_kw.take(cells, mode="clip"), density).astype(float)
        if self.power_scatter:
            # The hours' errors are independent and normal, so one draw of their sum is exact.
            density *= self._lookup.scatter_kw.take(cells, mode="clip")
            variance = np.einsum("ij,ij->i", density, density)
            kwh += np.sqrt(variance) * rng.standard_normal(len(hub))
        return np.maximum(kwh, 0) / 1000

    def _parameters(self, posterior: LinePosterior, count: int, rng: np.random.Generator) -> LineDraws:
        return posterior.draw(count, rng) if self.bayesian else posterior.estimate(count)


def _shorts(years: int, rng: np.random.Generator) -> np.ndarray:
    """Sixteen random bits for each hour."""
    return rng.bit_generator.random_raw((years, HOURS_A_YEAR // 4)).view(np.uint16)


def _hourly(quantiles: Floats, years: int, rng: np.random.Generator) -> Floats:
    """Picking from 65,536 quantiles is several times faster than drawing, and fine enough for a sum over hours."""
    return quantiles.take(_shorts(years, rng), mode="clip")


@cache
def _normals() -> Floats:
    return special.ndtri((np.arange(_SHORTS) + 0.5) / _SHORTS).astype(np.float32)


@cache
def _log_exponentials() -> Floats:
    return np.log(-np.log((np.arange(_SHORTS) + 0.5) / _SHORTS)).astype(np.float32)


def _yearly(values: Floats) -> Floats:
    return values.astype(np.float32)[:, np.newaxis]


def horizon_means(annual_mwh: Floats, years: int, seed: int) -> Floats:
    """Means over a horizon. The published method makes years independent, so they are resampled."""
    if years == 1:
        return annual_mwh
    return np.random.default_rng([seed, years]).choice(annual_mwh, (10_000, years)).mean(axis=1)
