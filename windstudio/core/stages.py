"""Every stage, by the name that it has in the project file."""

from typing import Any

from windstudio.core.assessment import ENERGY
from windstudio.core.campaign import CAMPAIGN
from windstudio.core.cleaning.stage import CLEANED
from windstudio.core.mcp.long_term import LONG_TERM
from windstudio.core.series.overview import OVERVIEW
from windstudio.core.shear.profile import SHEAR
from windstudio.core.stage import Stage

STAGES: dict[str, Stage[Any]] = {stage.name: stage for stage in (CLEANED, OVERVIEW, CAMPAIGN, LONG_TERM, SHEAR, ENERGY)}
