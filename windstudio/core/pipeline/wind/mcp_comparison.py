"""The stages that give evidence for choosing an MCP method, and for measuring longer."""

from windstudio.core.models.mcp.campaign_length import LengthError, error_by_length
from windstudio.core.models.mcp.comparison import (
    McpComparison,
    compare_methods,
    curve_to_test,
    pairs_to_test,
    predicting_afresh,
)
from windstudio.core.models.mcp.correcting import choose_methods
from windstudio.core.models.mcp.scores import scoring_curve
from windstudio.core.models.mcp.settings import McpMethod
from windstudio.core.pipeline.stage import Run, Stage
from windstudio.core.pipeline.wind.campaign import CAMPAIGN
from windstudio.core.pipeline.wind.long_term import methods_in_use
from windstudio.core.project.project import Project


def _automatic(project: Project) -> McpMethod:
    return choose_methods(project.settings.mcp.changed(method=None), project.settings.simulation.method).in_use


def _compare(run: Run) -> McpComparison:
    return compare_methods(run[CAMPAIGN], run.settings.mcp, run.settings.turbine, _automatic(run.project), run.monitor)


def _test_lengths(run: Run) -> LengthError:
    pairs = pairs_to_test(run[CAMPAIGN], run.settings.mcp)
    predict = predicting_afresh(methods_in_use(run.project).of_series, run.settings.mcp)
    return error_by_length(pairs, predict, curve_to_test(run.settings.turbine, pairs), run.monitor)


MCP_COMPARISON = Stage(
    "mcp_comparison",
    McpComparison,
    _compare,
    reads=lambda project: (
        _automatic(project),
        project.settings.mcp.changed(method=None),
        scoring_curve(project.settings.turbine),
    ),
    after=lambda project: (CAMPAIGN,),
    revision=3,
)
LENGTH_ERROR = Stage(
    "length_error",
    LengthError,
    _test_lengths,
    reads=lambda project: (methods_in_use(project), project.settings.mcp, scoring_curve(project.settings.turbine)),
    after=lambda project: (CAMPAIGN,),
)
