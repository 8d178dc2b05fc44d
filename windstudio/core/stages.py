"""Every stage, by the name that it has in the project file."""

from typing import Any

from windstudio.core.assessment import ENERGY
from windstudio.core.calibrated.campaign_error import CAMPAIGN_ERROR
from windstudio.core.calibrated.years import YEARS
from windstudio.core.campaign import CAMPAIGN
from windstudio.core.cleaning.stage import CLEANED
from windstudio.core.climate import stages as climate
from windstudio.core.distributions import stages as distributions
from windstudio.core.distributions.sample import SAMPLE
from windstudio.core.energy.breakdown import BREAKDOWN
from windstudio.core.energy.overlay import OVERLAY
from windstudio.core.farm import stages as farm
from windstudio.core.hub_wind import HUB_WIND
from windstudio.core.mcp.comparison import LENGTH_ERROR, MCP_COMPARISON
from windstudio.core.mcp.long_term import LONG_TERM
from windstudio.core.neural.climate import NEURAL_CLIMATE
from windstudio.core.neural.evidence import NEURAL_EVIDENCE
from windstudio.core.priors import stages as priors
from windstudio.core.series.overview import OVERVIEW
from windstudio.core.shear.profile import SHEAR
from windstudio.core.stage import Stage
from windstudio.core.studies import stages as studies
from windstudio.core.turbine.bins_stage import MEASURED_CURVE
from windstudio.core.turbine.site_wind import SITE_WIND

_PIPELINE: tuple[Stage[Any], ...] = (
    CLEANED,
    OVERVIEW,
    CAMPAIGN,
    LONG_TERM,
    SHEAR,
    HUB_WIND,
    SITE_WIND,
    SAMPLE,
    CAMPAIGN_ERROR,
    YEARS,
    ENERGY,
    BREAKDOWN,
    OVERLAY,
)
_EVIDENCE: tuple[Stage[Any], ...] = (MCP_COMPARISON, LENGTH_ERROR, NEURAL_CLIMATE, NEURAL_EVIDENCE, MEASURED_CURVE)
_OTHERS = [stage for package in (distributions, priors, climate, studies, farm) for stage in package.STAGES]
STAGES: dict[str, Stage[Any]] = {stage.name: stage for stage in (*_PIPELINE, *_EVIDENCE, *_OTHERS)}
