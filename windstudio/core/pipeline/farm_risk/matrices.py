"""The stage that offers the nearest valid matrix in place of a typed one that is not positive definite."""

from windstudio.core.models.farm_risk.matrices import Offer, offer_nearest
from windstudio.core.pipeline.stage import Stage

NEAREST_MATRIX = Stage(
    "nearest_matrix",
    Offer,
    lambda run: offer_nearest(run.settings.farm.dependence.matrix, run.monitor),
    reads=lambda project: repr(project.settings.farm.dependence.matrix),
    stored=False,
)
