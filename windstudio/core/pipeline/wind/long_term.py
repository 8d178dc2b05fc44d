"""The stage that corrects the campaign to the long term."""

from windstudio.core.base.notices import needing_attention
from windstudio.core.models.mcp.correcting import MethodChoice, choose_methods, correct_to_long_term
from windstudio.core.models.mcp.long_term import (
    LongTerm,
)
from windstudio.core.pipeline.stage import Run, Stage
from windstudio.core.pipeline.wind.campaign import CAMPAIGN
from windstudio.core.pipeline.wind.neural_climate import NEURAL_CLIMATE
from windstudio.core.project.project import Project


def methods_in_use(project: Project) -> MethodChoice:
    return choose_methods(project.settings.mcp, project.settings.simulation.method)


def _correct(run: Run) -> LongTerm:
    campaign, methods = run[CAMPAIGN], methods_in_use(run.project)
    if not run.settings.neural.as_climate:
        return correct_to_long_term(campaign, methods, run.settings.mcp)
    network = run[NEURAL_CLIMATE]  # which refuses without a reference
    long_term = correct_to_long_term(campaign, methods, run.settings.mcp, network.remap)
    return long_term.noticing(*needing_attention(network.notices))


LONG_TERM = Stage(
    "long_term",
    LongTerm,
    _correct,
    reads=lambda project: (methods_in_use(project), project.settings.mcp),
    after=lambda project: (CAMPAIGN, NEURAL_CLIMATE) if project.settings.neural.as_climate else (CAMPAIGN,),
    revision=3,
)
