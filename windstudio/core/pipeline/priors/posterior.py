"""The stage that reduces the sample to what the Rayleigh posterior needs, so that the prior can follow a slider."""

from windstudio.core.models.priors.posterior import SampleSummary
from windstudio.core.pipeline.priors.sample import SAMPLE
from windstudio.core.pipeline.priors.scope import PRIOR_SCOPE
from windstudio.core.pipeline.stage import Run, Stage


def _summarise_sample(run: Run) -> SampleSummary:
    return SampleSummary.of(run[SAMPLE], run.settings.prior.effective_size, run[PRIOR_SCOPE])


OBSERVED = Stage(
    "prior_observed",
    SampleSummary,
    _summarise_sample,
    reads=lambda project: project.settings.prior.effective_size,
    after=lambda project: (SAMPLE, PRIOR_SCOPE),
    stored=False,
)
