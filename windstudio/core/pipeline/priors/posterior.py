"""What the Rayleigh posterior says of θ, c and the turbine. All is in closed form, so it can follow a slider."""

from windstudio.core.data.histogram import Histogram
from windstudio.core.models.priors.posterior import Observed
from windstudio.core.models.priors.rayleigh import Evidence
from windstudio.core.pipeline.priors.sample import SAMPLE
from windstudio.core.pipeline.priors.scope import PRIOR_SCOPE
from windstudio.core.pipeline.stage import Run, Stage


def _observe(run: Run) -> Observed:
    speeds = run[SAMPLE]
    return Observed(
        name=speeds.name,
        count=len(speeds.values),
        evidence=Evidence.of(speeds, run.settings.prior.effective_size),
        histogram=Histogram.of_speeds(speeds.values),
        scope=run[PRIOR_SCOPE],
    )


OBSERVED = Stage(
    "prior_observed",
    Observed,
    _observe,
    reads=lambda project: project.settings.prior.effective_size,
    after=lambda project: (SAMPLE, PRIOR_SCOPE),
    stored=False,
)
