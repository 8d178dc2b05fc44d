"""The stage that tests the neural network on months that it has not seen."""

from windstudio.core.models.mcp.pairs import pairs_of
from windstudio.core.models.mcp.scores import scoring_curve
from windstudio.core.models.neural.evidence import NeuralEvidence, cross_validate
from windstudio.core.pipeline.stage import Run, Stage
from windstudio.core.pipeline.wind.campaign import CAMPAIGN
from windstudio.core.pipeline.wind.neural_climate import extrapolation_of, network_inputs


def _test_network(run: Run) -> NeuralEvidence:
    site, reference = run[CAMPAIGN].site, run[CAMPAIGN].concurrent_reference
    concurrent = pairs_of(site, reference) if reference else None
    curve = scoring_curve(run.settings.turbine)
    return cross_validate(extrapolation_of(run), site.series, concurrent, curve, run.monitor)


NEURAL_EVIDENCE = Stage(
    "neural_evidence",
    NeuralEvidence,
    _test_network,
    reads=lambda project: (network_inputs(project), scoring_curve(project.settings.turbine)),
    after=lambda project: (CAMPAIGN,),
)
