"""Any fitted MCP method, described as a line with a posterior: for the plots, the report and the simulations."""

import math

import numpy as np

from windstudio.core.base.model import Floats
from windstudio.core.data.series.directions import sector_of
from windstudio.core.models.mcp import weighted
from windstudio.core.models.mcp.blend.model import Blend
from windstudio.core.models.mcp.fitting import METHODS, Predictor
from windstudio.core.models.mcp.long_term import Correlation, McpLine, SectorFit
from windstudio.core.models.mcp.methods.lines import Line, effective_posterior, regression
from windstudio.core.models.mcp.methods.matrix import binned
from windstudio.core.models.mcp.pairs import Pairs
from windstudio.core.models.mcp.preparing import means_to_fit
from windstudio.core.models.mcp.settings import McpMethod, McpSettings
from windstudio.core.models.mcp.veer import mean_veer
from windstudio.core.stats.regression import LinePosterior, LinePrior


def correlation_of(
    method: McpMethod,
    pairs: Pairs,
    predictor: Predictor,
    settings: McpSettings,
    long_reference: Floats,
    long_site: Floats,
    remapped: bool,
) -> Correlation:
    """`predictor` was fitted to `pairs`, and gave `long_site` from `long_reference`, both in m/s.

    `remapped` says that something besides the predictor shaped `long_site`.
    """
    means, takes_prior = means_to_fit(pairs, settings.averaging), METHODS[method].takes_prior
    prior = settings.prior if takes_prior else LinePrior()
    posterior = informed = _regression(method, means, prior)
    if means is not pairs:  # the line is as sure as the means make it, and the scatter is that of the records
        of_records = _regression(method, pairs, prior)
        covariance = informed.unit_covariance * informed.variance / of_records.variance
        posterior = of_records.model_copy(update={"unit_covariance": covariance})

    if not remapped and isinstance(predictor.overall, Line) and not any(predictor.sectors):
        line, exact = predictor.overall, True
        of_site, of_reference = (weighted.variance(each, pairs.weights) for each in (pairs.site, pairs.reference))
        missing_variance = max(of_site - line.slope**2 * of_reference, 0)
        least_squares = takes_prior and means is pairs
        scatter_share = 1 if least_squares else min(math.sqrt(missing_variance / posterior.variance), 1)
    else:
        slope = float(long_site.std() / long_reference.std())
        line, exact = Line(slope, float(long_site.mean() - slope * long_reference.mean())), False
        scatter_share = 0

    expected = np.maximum(
        predictor.expected(pairs.reference, pairs.reference_directions, pairs.starts, pairs.covariates), 0
    )
    return Correlation(
        reference=means.reference,
        site=means.site,
        directions=means.reference_directions,
        r2=float(np.corrcoef(means.reference, means.site)[0, 1]) ** 2,
        pairs=predictor.fitted_pairs,
        line=McpLine(
            method=method,
            slope=line.slope,
            offset=line.offset,
            scatter_share=scatter_share if settings.residual_scatter else 0,
            exact=exact,
        ),
        curve=np.array(binned(pairs.reference, expected)),
        posterior=posterior.model_copy(update={"slope": line.slope, "intercept": line.offset}),
        flat=_regression(method, means, LinePrior()),
        prior=prior,
        informed=informed,
        sectors=_sector_fits(pairs, predictor, expected),
        veer=mean_veer(pairs),
        blend=predictor.overall.summary if isinstance(predictor.overall, Blend) else None,
    )


def _regression(method: McpMethod, pairs: Pairs, prior: LinePrior) -> LinePosterior:
    if method == "bayesian-linear":
        return effective_posterior(pairs, prior)
    return regression(pairs, prior)


def _sector_fits(pairs: Pairs, predictor: Predictor, expected: Floats) -> tuple[SectorFit, ...]:
    if not predictor.sectors or pairs.reference_directions is None:
        return ()
    sector, fits = sector_of(pairs.reference_directions, len(predictor.sectors)), []
    for index, own in enumerate(predictor.sectors):
        rows, transfer = sector == index, own or predictor.overall
        curve = binned(pairs.reference[rows], expected[rows]) if rows.any() else ((), ())
        line = (transfer.slope, transfer.offset) if isinstance(transfer, Line) else None
        fits.append(SectorFit(own=own is not None, curve=np.array(curve), line=line))
    return tuple(fits)
