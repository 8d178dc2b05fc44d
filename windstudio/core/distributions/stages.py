"""The stages of this package."""

from collections.abc import Sequence
from typing import Any

from windstudio.core.distributions.comparison import Comparison, compare
from windstudio.core.distributions.fitting import MODELS
from windstudio.core.distributions.sample import SAMPLE
from windstudio.core.distributions.settings import ModelName
from windstudio.core.priors.scope import PRIOR_SCOPE, prior_for_sample
from windstudio.core.stage import Run, Stage


def compare_models(run: Run, names: Sequence[ModelName] = tuple(MODELS)) -> Comparison:
    """Of the sample, under the prior that holds for it."""
    settings, turbine = run.settings.fitting(prior_for_sample(run)), run.settings.turbine
    return compare(run[SAMPLE], settings, names, run.monitor, turbine.curve if turbine else None)


COMPARISON = Stage(
    "comparison",
    Comparison,
    compare_models,
    reads=lambda project: [
        project.settings.value_at(name)
        for name in ("distribution.components", "distribution.tail_percent", "prior", "turbine")
    ],
    after=lambda project: (SAMPLE, PRIOR_SCOPE),
)
STAGES: tuple[Stage[Any], ...] = (COMPARISON,)
