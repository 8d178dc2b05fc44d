"""The stage that compares the distributions on the sample."""

from collections.abc import Sequence

from windstudio.core.models.fitting.comparison import Comparison, compare
from windstudio.core.models.fitting.families import MODELS
from windstudio.core.pipeline.priors.sample import SAMPLE
from windstudio.core.pipeline.priors.scope import PRIOR_SCOPE, prior_for_sample
from windstudio.core.pipeline.stage import Run, Stage
from windstudio.core.stats.distributions.settings import ModelName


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
