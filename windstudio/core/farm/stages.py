"""The stages of this package."""

from typing import Any

from windstudio.core.farm.check import FARM_CHECK
from windstudio.core.farm.dependence import FARM_DEPENDENCE
from windstudio.core.farm.energy import FARM_ENERGY
from windstudio.core.farm.estimation import FARM_ESTIMATE
from windstudio.core.farm.matrices import NEAREST_MATRIX
from windstudio.core.farm.power import FARM_COMPARED, FARM_POWER, FARM_SWEEP
from windstudio.core.farm.wind import FARM_WIND
from windstudio.core.stage import Stage

STAGES: tuple[Stage[Any], ...] = (
    FARM_WIND,
    FARM_ESTIMATE,
    NEAREST_MATRIX,
    FARM_DEPENDENCE,
    FARM_POWER,
    FARM_COMPARED,
    FARM_SWEEP,
    FARM_CHECK,
    FARM_ENERGY,
)
