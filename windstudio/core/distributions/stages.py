"""The stages of this package."""

from typing import Any

from windstudio.core.distributions.comparison import Comparison, compare
from windstudio.core.distributions.sample import SAMPLE
from windstudio.core.priors.scope import PRIOR_SCOPE, prior_for_sample
from windstudio.core.stage import Run, Stage


def _compare(run: Run) -> Comparison:
    return compare(run[SAMPLE], run.settings.model_copy(update={"prior": prior_for_sample(run)}), monitor=run.monitor)


COMPARISON = Stage(
    "comparison",
    Comparison,
    _compare,
    reads=lambda project: [
        project.settings.value_at(name)
        for name in ("distribution.components", "distribution.tail_percent", "prior", "turbine")
    ],
    after=lambda project: (SAMPLE, PRIOR_SCOPE),
)
STAGES: tuple[Stage[Any], ...] = (COMPARISON,)
