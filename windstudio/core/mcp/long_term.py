"""The stage that corrects the campaign to the long term."""

import numpy as np

from windstudio.core.campaign import CAMPAIGN
from windstudio.core.mcp.lines import McpLine, fit_mcp
from windstudio.core.mcp.settings import McpMethod
from windstudio.core.model import Array, Result
from windstudio.core.project import Project
from windstudio.core.regression import LinePosterior, LinePrior
from windstudio.core.series.averaging import concurrent
from windstudio.core.stage import Findings, Run, Stage

WEAK_R2 = 0.5
SHORT_REFERENCE_YEARS = 5


class Correlation(Result):
    """The concurrent speeds (m/s), with the `line` of the method in use and that of the deterministic chain."""

    reference: Array
    site: Array
    r2: float
    line: McpLine
    deterministic_line: McpLine
    posterior: LinePosterior


class LongTerm(Findings):
    """`speeds` is the deterministic chain's long-term series at the sensor's height, m/s."""

    correlation: Correlation | None
    speeds: Array


def _methods(project: Project) -> tuple[McpMethod, McpMethod]:
    """The method in use, and that of the deterministic chain."""
    chosen = project.settings.mcp.method
    simulated = project.settings.simulation.method != "deterministic"
    return chosen or ("linear" if simulated else "variance-ratio"), chosen or "variance-ratio"


def _compute(run: Run) -> LongTerm:
    campaign, prior = run[CAMPAIGN], run.settings.mcp.prior
    if campaign.reference is None:
        return LongTerm(correlation=None, speeds=campaign.site.series.values)
    record = campaign.reference.series
    site, reference = concurrent(campaign.site.series, record)
    method, deterministic_method = _methods(run.project)
    line, posterior = fit_mcp(method, reference.values, site.values, prior)
    deterministic_line, _ = fit_mcp(deterministic_method, reference.values, site.values, prior)
    r = float(np.corrcoef(reference.values, site.values)[0, 1])
    warnings = []
    if r < 0 or r**2 < WEAK_R2:
        warnings.append(
            f"The site and the reference correlate weakly (r = {r:.2f}). Check both clocks, or try another reference."
        )
    if site.months < 11:
        warnings.append(
            f"The site and the reference share only {site.months:.1f} months, so the seasons may bias the result."
        )
    if record.months < 12 * SHORT_REFERENCE_YEARS:
        warnings.append(f"The reference covers only {record.months / 12:.1f} years, which is short for the long term.")
    if method != "linear" and prior != LinePrior():
        warnings.append("The MCP prior is not used: it acts on the linear method only.")
    correlation = Correlation(
        reference=reference.values,
        site=site.values,
        r2=r**2,
        line=line,
        deterministic_line=deterministic_line,
        posterior=posterior,
    )
    note = (
        f"MCP, {method}: site = {line.slope:.3f} × reference {line.offset:+.3f} m/s, "
        f"from {len(site):,} pairs with R² {r**2:.3f}."
    )
    return LongTerm(
        correlation=correlation,
        speeds=deterministic_line.predict(record.values),
        notes=(note,),
        warnings=tuple(warnings),
    )


LONG_TERM = Stage(
    "long_term",
    LongTerm,
    _compute,
    reads=lambda project: (_methods(project), project.settings.mcp),
    after=lambda project: (CAMPAIGN,),
)
