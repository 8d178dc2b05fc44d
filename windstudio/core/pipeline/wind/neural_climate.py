"""The stage in which the neural network gives the site's long-term histogram."""

from windstudio.core.base.errors import IncompleteError
from windstudio.core.data.series.description import Position
from windstudio.core.models.mcp.pairs import pairs_of
from windstudio.core.models.neural.climate import NeuralClimate, long_term_histogram
from windstudio.core.models.neural.extrapolation import Extrapolation
from windstudio.core.pipeline.stage import Run, Stage
from windstudio.core.pipeline.wind.campaign import CAMPAIGN
from windstudio.core.project.project import Project


def extrapolation_of(run: Run) -> Extrapolation:
    """A stage that calls this comes after CAMPAIGN. A combination of references has no position."""
    reference = run[CAMPAIGN].long_record
    positions = {dataset.name: dataset.description.position for dataset in run.project.datasets}
    return Extrapolation(
        settings=run.settings.neural,
        seed=run.settings.simulation.seed,
        site_position=run.project.site.description.position,
        reference_position=positions.get(reference.name, Position()),
        reference=reference.series,
    )


def network_inputs(project: Project) -> object:
    """What training reads. Whether its result is used does not change it."""
    return project.settings.neural.changed(as_climate=False), project.settings.simulation.seed


def _train_network(run: Run) -> NeuralClimate:
    campaign = run[CAMPAIGN]
    if campaign.concurrent_reference is None:
        raise IncompleteError("The network's long-term histogram needs a reference. Add a long series.", "reference")
    concurrent = pairs_of(campaign.site, campaign.concurrent_reference)
    return long_term_histogram(extrapolation_of(run), concurrent, run.monitor)


NEURAL_CLIMATE = Stage(
    "neural_climate", NeuralClimate, _train_network, reads=network_inputs, after=lambda _: (CAMPAIGN,)
)
