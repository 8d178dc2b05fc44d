"""The stage that corrects the campaign to the long term."""

from windstudio.core.base.model import Floats
from windstudio.core.models.mcp.fitting import METHODS, Predictor, fit
from windstudio.core.models.mcp.long_term import (
    LongTerm,
    _correlation,
    _warnings,
    campaign_pairs,
)
from windstudio.core.models.mcp.settings import McpMethod
from windstudio.core.models.mcp.veer import turned
from windstudio.core.pipeline.stage import Run, Stage
from windstudio.core.pipeline.wind.campaign import CAMPAIGN
from windstudio.core.pipeline.wind.neural_climate import NEURAL_CLIMATE
from windstudio.core.project.project import Project
from windstudio.core.stats.regression import LinePrior


def methods_in_use(project: Project) -> tuple[McpMethod, McpMethod]:
    """The method in use, and that of the long-term series. They differ only in the published simulations."""
    settings, energy_method = project.settings.mcp, project.settings.simulation.method
    if settings.method:
        return settings.method, settings.method
    if energy_method in ("bayesian", "frequentist"):
        return "linear", "variance-ratio"
    if energy_method == "deterministic":
        return "variance-ratio", "variance-ratio"
    if settings.prior != LinePrior():
        return "bayesian-linear", "bayesian-linear"
    own: McpMethod = "damped-variance-ratio" if settings.sectors == 1 else "variance-ratio"
    return own, own


def _compute(run: Run) -> LongTerm:
    campaign, settings = run[CAMPAIGN], run.settings.mcp
    record = campaign.long_record
    network = run[NEURAL_CLIMATE] if run.settings.neural.as_climate else None  # which refuses without a reference
    if campaign.reference is None:
        return LongTerm(correlation=None, speeds=record.series.values, directions=record.directions)

    def long_term(predictor: Predictor) -> Floats:
        speeds = predictor.predict(record.series, record.directions)
        return network.remap(speeds) if network else speeds

    pairs, (method, of_series) = campaign_pairs(campaign), methods_in_use(run.project)
    predictor = fit(method, pairs, settings)
    own = long_term(predictor)
    correlation = _correlation(method, pairs, predictor, settings, record.series.values, own, plain=not network)
    line, warnings = correlation.line, _warnings(method, pairs, predictor, settings, campaign)
    notes = [
        f"{METHODS[method].title} MCP: {'site =' if line.exact else 'in effect, site ≈'} "
        f"{line.slope:.3f} × reference {line.offset:+.3f} m/s, from {correlation.pairs:,} pairs "
        f"with R² {correlation.r2:.3f}. The long-term mean at the sensor is {own.mean():.2f} m/s."
    ]
    if network:
        notes.append("The long-term speeds take the network's histogram, and keep their order in time.")
        warnings += network.warnings
    return LongTerm(
        correlation=correlation,
        speeds=own if of_series == method else long_term(fit(of_series, pairs, settings)),
        directions=turned(record.directions, correlation.veer),
        notes=tuple(notes),
        warnings=tuple(warnings),
    )


LONG_TERM = Stage(
    "long_term",
    LongTerm,
    _compute,
    reads=lambda project: (methods_in_use(project), project.settings.mcp),
    after=lambda project: (CAMPAIGN, NEURAL_CLIMATE) if project.settings.neural.as_climate else (CAMPAIGN,),
)
