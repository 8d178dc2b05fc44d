"""Correcting a campaign to the long term: choosing the MCP method, and applying it to the whole reference."""

from collections.abc import Callable
from typing import NamedTuple

from windstudio.core.base.model import Floats
from windstudio.core.models.mcp.blend.model import Blend
from windstudio.core.models.mcp.blend.summary import blend_notice
from windstudio.core.models.mcp.correction_notices import correction_notices
from windstudio.core.models.mcp.correlation import correlation_of
from windstudio.core.models.mcp.fitting import Predictor, fit
from windstudio.core.models.mcp.long_term import LongTerm, campaign_pairs, pairs_to_fit
from windstudio.core.models.mcp.missing_seasons import missing_from_long_record
from windstudio.core.models.mcp.notices import NETWORK_HISTOGRAM, data_notices, fit_notice, method_notices
from windstudio.core.models.mcp.pairs import Pairs
from windstudio.core.models.mcp.settings import McpMethod, McpSettings
from windstudio.core.models.mcp.veer import turned
from windstudio.core.models.references.campaign import Campaign
from windstudio.core.stats.regression import LinePrior


class MethodChoice(NamedTuple):
    """The method in use, and that of the long-term series. They differ only in the published simulations."""

    in_use: McpMethod
    of_series: McpMethod


def choose_methods(settings: McpSettings, energy_method: str) -> MethodChoice:
    """The user's method, else that of Jung et al. (2013) for their energy methods, else one that fits the settings."""
    if settings.method:
        return MethodChoice(settings.method, settings.method)
    if energy_method in ("bayesian", "frequentist"):
        return MethodChoice("linear", "variance-ratio")
    method: McpMethod
    if energy_method == "deterministic":
        method = "variance-ratio"
    elif settings.prior != LinePrior():
        method = "bayesian-linear"
    else:
        method = "blend" if settings.sectors == 1 else "variance-ratio"
    return MethodChoice(method, method)


def correct_to_long_term(
    campaign: Campaign, methods: MethodChoice, settings: McpSettings, remap: Callable[[Floats], Floats] | None = None
) -> LongTerm:
    """The site's wind for each record of the reference; with no reference, the site's own record.

    `remap` moves the predicted speeds (m/s) onto the network's histogram.
    """
    record = campaign.long_record
    if campaign.reference is None:
        own = record.series.values
        missing = missing_from_long_record(record, own, is_reference=False)
        return LongTerm(correlation=None, speeds=own, directions=record.directions, notices=tuple(missing))

    def predicted(predictor: Predictor) -> Floats:
        speeds = predictor.predict(record.series, record.directions, record.covariates)
        return remap(speeds) if remap else speeds

    def long_term_from(other: Pairs) -> Floats:
        if isinstance(predictor.overall, Blend) and predictor.fitted_pairs == len(other) == len(pairs):
            return predicted(Predictor(predictor.overall.reweighted(other.weights), len(other)))
        return predicted(fit(method, other, settings))

    measured, method = campaign_pairs(campaign), methods.in_use
    pairs = pairs_to_fit(campaign, settings)
    predictor = fit(method, pairs, settings)
    speeds = predicted(predictor)
    correlation = correlation_of(method, pairs, predictor, settings, record.series.values, speeds, remap is not None)
    notices = [
        fit_notice(correlation, float(speeds.mean())),
        *([blend_notice(correlation.blend)] if method == "blend" else []),
        *correction_notices(measured, pairs, speeds, long_term_from),
        *data_notices(pairs, campaign, speeds),
        *method_notices(method, pairs, predictor, settings),
    ]
    if remap:
        said = "The long-term speeds take the network's histogram, and keep their order in time."
        notices.append(NETWORK_HISTOGRAM(said))
    if methods.of_series != method:
        speeds = predicted(fit(methods.of_series, pairs, settings))
    directions = turned(record.directions, correlation.veer)
    return LongTerm(correlation=correlation, speeds=speeds, directions=directions, notices=tuple(notices))
