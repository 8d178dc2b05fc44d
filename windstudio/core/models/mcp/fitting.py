"""Fitting any MCP method, overall or by sector, and predicting with it."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from windstudio.core.base.errors import InputError
from windstudio.core.base.model import Floats
from windstudio.core.base.streams import fixed_stream
from windstudio.core.data.series.averaging import Series
from windstudio.core.data.series.directions import sector_of
from windstudio.core.data.series.measured import Covariate
from windstudio.core.models.mcp import weighted
from windstudio.core.models.mcp.blend.model import Blend, blend
from windstudio.core.models.mcp.methods import lines
from windstudio.core.models.mcp.methods.boosting import gradient_boosting
from windstudio.core.models.mcp.methods.damped import damped_variance_ratio
from windstudio.core.models.mcp.methods.matrix import binned, matrix
from windstudio.core.models.mcp.methods.speedsort import speedsort
from windstudio.core.models.mcp.methods.weibull_scaling import weibull_scaling
from windstudio.core.models.mcp.pairs import Pairs, Transfer
from windstudio.core.models.mcp.preparing import means_to_fit
from windstudio.core.models.mcp.settings import McpMethod, McpSettings
from windstudio.core.stats.regression import FEWEST_RECORDS, LinePrior

FEWEST_IN_A_SECTOR = 30


class Method(NamedTuple):
    """One that `shrinks` can give less variance than the site has, and so takes scatter. So does any fit on means.

    One that `keeps_calms` predicts a calm for each calm of the reference.
    """

    title: str
    fit: Callable[[Pairs, LinePrior], Transfer]
    shrinks: bool = False
    by_sector: bool = True
    takes_prior: bool = False
    keeps_calms: bool = False


METHODS: dict[McpMethod, Method] = {
    "variance-ratio": Method("Variance ratio", lines.variance_ratio),
    "damped-variance-ratio": Method("Damped variance ratio", damped_variance_ratio, by_sector=False),
    "blend": Method("Cross-validated blend", blend, by_sector=False),
    "linear": Method("Linear", lines.linear, shrinks=True, takes_prior=True),
    "orthogonal": Method("Orthogonal", lines.orthogonal, shrinks=True),
    "bulk-ratio": Method("Bulk ratio", lines.bulk_ratio, shrinks=True, keeps_calms=True),
    "weibull-scaling": Method("Weibull scaling", weibull_scaling),
    "speedsort": Method("SpeedSort", speedsort, keeps_calms=True),
    "bayesian-linear": Method("Bayesian linear", lines.bayesian_linear, shrinks=True, takes_prior=True),
    "matrix": Method("Matrix", matrix, shrinks=True),
    "gradient-boosting": Method("Gradient boosting", gradient_boosting, shrinks=True, by_sector=False),
}


@dataclass(frozen=True)
class Predictor:
    """`sectors` holds None for a thin sector. `scatter` is the variance to add against the predicted speed."""

    overall: Transfer
    fitted_pairs: int
    sectors: tuple[Transfer | None, ...] = ()
    scatter: tuple[Floats, Floats] | None = None

    def expected(
        self, speeds: Floats, directions: Floats | None, starts: Floats, covariates: Sequence[Covariate] = ()
    ) -> Floats:
        """With no scatter, and not yet clipped at zero. Only the blend reads `covariates`."""
        if isinstance(self.overall, Blend):
            return self.overall(speeds, directions, starts, covariates)
        site = self.overall(speeds, directions, starts)
        if self.sectors and directions is not None:
            sector = sector_of(directions, len(self.sectors))
            for index, transfer in enumerate(self.sectors):
                if transfer and len(rows := np.flatnonzero(sector == index)):
                    site[rows] = transfer(speeds[rows], None, starts[rows])
        return site

    def predict(self, reference: Series, directions: Floats | None, covariates: Sequence[Covariate] = ()) -> Floats:
        """The site's speeds, never below zero. The scatter has a fixed seed, since it is no part of the uncertainty."""
        site = self.expected(reference.values, directions, reference.starts, covariates)
        if self.scatter:
            noise = fixed_stream().standard_normal(len(site)) * np.sqrt(np.interp(site, *self.scatter))
            site = site + noise - noise.mean()
        return np.maximum(site, 0)


def _usable(pairs: Pairs, fewest: int) -> bool:
    return len(pairs) >= fewest and bool(np.ptp(pairs.reference) and np.ptp(pairs.site))


def fit(name: McpMethod, pairs: Pairs, settings: McpSettings) -> Predictor:
    """Fit a method to the concurrent records or their means: overall, and in each sector that has enough.

    Each record counts by its weight: see `preparing.prepared`.
    Where the fit has less variance than the site, normal scatter puts back σy² − var(fit), if `settings` ask for it.
    """
    method, means = METHODS[name], means_to_fit(pairs, settings.averaging)
    if not _usable(means, FEWEST_RECORDS):
        raise InputError(
            f"The MCP has only {len(means)} {settings.averaging or 'concurrent'} means to fit; it needs "
            f"{FEWEST_RECORDS} that differ and are 90% covered."
        )
    sectors: list[Transfer | None] = []
    if settings.sectors > 1 and method.by_sector and means.reference_directions is not None:
        sector = sector_of(means.reference_directions, settings.sectors)
        sectors = [None] * settings.sectors
        for index in range(settings.sectors):
            if _usable(part := means.within(sector == index), FEWEST_IN_A_SECTOR):
                with suppress(InputError):
                    sectors[index] = method.fit(part, settings.prior)
    predictor = Predictor(method.fit(means, settings.prior), len(means), tuple(sectors))
    if not (settings.residual_scatter and (method.shrinks or means is not pairs)):
        return predictor
    return replace(predictor, scatter=_missing_scatter(predictor, pairs))


def _missing_scatter(predictor: Predictor, pairs: Pairs) -> tuple[Floats, Floats] | None:
    """Predicted speeds (m/s), and the variance to add at each. None where the fit lacks none."""
    expected = predictor.expected(pairs.reference, pairs.reference_directions, pairs.starts)
    residuals, weights = pairs.site - expected, pairs.weights
    site_variance = weighted.variance(pairs.site, weights)
    missing = site_variance - weighted.variance(expected, weights)
    if missing <= 1e-9 * site_variance:
        return None
    # The residuals give the scatter's shape. Only least squares at the data's own step lacks just their variance.
    squares = (residuals - weighted.mean(residuals, weights)) ** 2 * missing / weighted.variance(residuals, weights)
    return binned(np.maximum(expected, 0), squares, weights)
