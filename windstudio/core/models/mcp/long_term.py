"""The stage that corrects the campaign to the long term."""

import math

import numpy as np

from windstudio.core.base.model import Array, Floats, Result
from windstudio.core.base.notices import Findings
from windstudio.core.data.series.averaging import LEAST_COVERAGE, calendar_months, step_text
from windstudio.core.data.series.directions import sector_of
from windstudio.core.models.mcp.fitting import METHODS, Predictor
from windstudio.core.models.mcp.methods.lines import Line, effective_posterior
from windstudio.core.models.mcp.methods.matrix import binned
from windstudio.core.models.mcp.pairs import STEPS, Pairs, pairs_of
from windstudio.core.models.mcp.settings import McpMethod, McpSettings
from windstudio.core.models.mcp.veer import mean_veer
from windstudio.core.models.references.campaign import Campaign
from windstudio.core.stats.regression import LinePosterior, LinePrior, fit_line

WEAK_R2 = 0.5
SHORT_REFERENCE_YEARS = 5
SHORT_OVERLAP = "The site and the reference share only"
_MANY_CALMS = 0.05  # of the pairs


class McpLine(Result):
    """The method's line or, where it is not `exact`, the line that gives its long-term mean and deviation.

    `scatter_share` is the part of the regression's residual deviation that the hourly simulation adds back, so that
    the site keeps its variance: all of it for the linear methods, and none for the variance ratio.
    """

    method: McpMethod
    slope: float
    offset: float
    scatter_share: float
    exact: bool


class SectorFit(Result):
    """A thin sector has no fit of its `own`. `line` is the slope and offset, where the fit is a line."""

    own: bool
    curve: Array
    line: tuple[float, float] | None


class Correlation(Result):
    """The means that were fitted (m/s), with the reference's directions; `pairs` counts them.

    A `curve` holds reference speeds and the mean prediction at each. `flat` and `informed` are the regression without
    and with `prior`. `posterior` is what the simulations draw from: centred on `line`, with the scatter of the data's
    own step. `veer` is that of `mean_veer`.
    """

    reference: Array
    site: Array
    directions: Array | None
    r2: float
    pairs: int
    line: McpLine
    curve: Array
    sectors: tuple[SectorFit, ...]
    veer: Array | None
    posterior: LinePosterior
    flat: LinePosterior
    prior: LinePrior
    informed: LinePosterior


class LongTerm(Findings):
    """The site's speeds (m/s) at the sensor's height, and its directions, for each record of the long record."""

    correlation: Correlation | None
    speeds: Array
    directions: Array | None


def campaign_pairs(campaign: Campaign) -> Pairs:
    assert campaign.concurrent_reference
    return pairs_of(campaign.site, campaign.concurrent_reference)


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


def _correlation(
    method: McpMethod,
    pairs: Pairs,
    predictor: Predictor,
    settings: McpSettings,
    record: Floats,
    speeds: Floats,
    plain: bool,
) -> Correlation:
    """`plain` says that nothing but the predictor shaped the long-term speeds."""

    def regression(of: Pairs, prior: LinePrior) -> LinePosterior:
        if method == "bayesian-linear":
            return effective_posterior(of, prior)
        return fit_line(of.reference, of.site, prior=prior)

    means, takes_prior = pairs.averaged(settings.averaging), METHODS[method].takes_prior
    prior = settings.prior if takes_prior else LinePrior()
    posterior = informed = regression(means, prior)
    if means is not pairs:  # the line is as sure as the means make it, and the scatter is that of the records
        records = regression(pairs, prior)
        covariance = informed.unit_covariance * informed.variance / records.variance
        posterior = records.model_copy(update={"unit_covariance": covariance})
    line, share, exact = predictor.overall, 0.0, False
    if plain and isinstance(line, Line) and not any(predictor.sectors):
        exact = True
        missing = max(pairs.site.var() - line.slope**2 * pairs.reference.var(), 0)
        share = 1 if takes_prior and means is pairs else min(math.sqrt(missing / posterior.variance), 1)
    else:
        slope = float(speeds.std() / record.std())
        line = Line(slope, float(speeds.mean() - slope * record.mean()))
    expected = np.maximum(predictor.expected(pairs.reference, pairs.reference_directions, pairs.starts), 0)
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
            scatter_share=share * settings.residual_scatter,
            exact=exact,
        ),
        curve=np.array(binned(pairs.reference, expected)),
        posterior=posterior.model_copy(update={"slope": line.slope, "intercept": line.offset}),
        flat=regression(means, LinePrior()),
        prior=prior,
        informed=informed,
        sectors=_sector_fits(pairs, predictor, expected),
        veer=mean_veer(pairs),
    )


def _warnings(
    method: McpMethod, pairs: Pairs, predictor: Predictor, settings: McpSettings, campaign: Campaign
) -> list[str]:
    months, own = campaign.long_record.series.months, campaign.site.series.months
    r, warnings = float(np.corrcoef(pairs.reference, pairs.site)[0, 1]), []
    if r < 0 or r**2 < WEAK_R2:
        warnings.append(
            f"The site and the reference correlate weakly (r = {r:.2f}). Check both clocks, or try another reference."
        )
    if pairs.months < 11:
        unseen = ", so not every season is seen" if len(np.unique(calendar_months(pairs.starts))) < 12 else ""
        warnings.append(f"{SHORT_OVERLAP} {pairs.months:.1f} months of data{unseen}.")
    if months < LEAST_COVERAGE * own:
        warnings.append(
            f"The reference's {months:.1f} months stand for the long term, and the site's own record is longer: "
            f"{own:.1f} months. Use a longer reference or period, or none."
        )
    elif months < 12 * SHORT_REFERENCE_YEARS:
        warnings.append(f"The reference covers only {months / 12:.1f} years, which is short for the long term.")
    if METHODS[method].keeps_calms and (calms := np.mean((pairs.reference == 0) & (pairs.site > 0))) > _MANY_CALMS:
        warnings.append(
            f"{calms:.0%} of the pairs are calm at the reference only. {METHODS[method].title} predicts calms for "
            "them, which biases the speeds. Try another MCP method."
        )
    if not METHODS[method].takes_prior and settings.prior != LinePrior():
        warnings.append("The MCP prior is not used: it acts on the two linear methods only.")
    if settings.averaging and STEPS[settings.averaging] < pairs.step_seconds:
        warnings.append(
            f"The MCP is not fitted to {settings.averaging} means: the data's step is {step_text(pairs.step_seconds)}."
        )
    if settings.sectors > 1 and not predictor.sectors:
        why = "the reference has no direction" if METHODS[method].by_sector else "this method is always fitted overall"
        warnings.append(f"The MCP's sectors are not used: {why}.")
    if thin := [f"{n * 360 / settings.sectors:g}°" for n, own in enumerate(predictor.sectors) if own is None]:
        warnings.append(f"These sectors have too few pairs, and take the overall fit: {', '.join(thin)}.")
    return warnings
