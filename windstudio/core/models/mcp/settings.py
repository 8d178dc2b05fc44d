"""How the campaign is corrected to the long term."""

from typing import Literal

from pydantic import Field

from windstudio.core.base.model import Model
from windstudio.core.stats.regression import LinePrior

McpMethod = Literal[
    "linear",
    "orthogonal",
    "variance-ratio",
    "damped-variance-ratio",
    "blend",
    "bulk-ratio",
    "weibull-scaling",
    "speedsort",
    "matrix",
    "bayesian-linear",
    "gradient-boosting",
]
Averaging = Literal["hourly", "daily", "monthly"]


class McpSettings(Model):
    method: McpMethod | None = Field(
        None,
        title="MCP method",
        description="Automatic is the cross-validated blend for the calibrated method. The published methods keep "
        "theirs: variance ratio for the deterministic result, and linear for the simulations.",
    )
    sectors: int = Field(
        1, ge=1, le=36, title="Sectors", description="Of the reference's direction. A thin one takes the overall fit."
    )
    averaging: Averaging | None = Field(
        None,
        title="Fit on",
        description="The means that the method is fitted to. It is applied at the data's own step.",
    )
    residual_scatter: bool = Field(
        True,
        title="Add the residual scatter",
        description="A regression predicts the mean, which shrinks the spread of speeds and so the energy. "
        "This puts back the variance that is missing.",
    )
    balance_seasons: bool = Field(
        True, title="Balance the seasons", description="In the fit, each season counts by its share of the year."
    )
    resist_storms: bool = Field(
        True, title="Resist outlying storms", description="A few extreme records are not left to steer the fit."
    )
    restore_hours: bool = Field(
        True,
        title="Restore the hours",
        description="Where the reference is coarser than the site, the site's own records give the variation within "
        "each of its steps.",
    )
    prior: LinePrior = LinePrior()
