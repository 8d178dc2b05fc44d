"""How speeds are carried to the hub's height."""

from typing import Literal

from pydantic import Field

from windstudio.core.base.model import Model
from windstudio.core.stats.regression import LinePrior

ShearModel = Literal[
    "profile", "power-law", "log-law", "roughness", "constant", "justus", "fitted", "sector", "hour-month", "per-record"
]
# Roughness lengths of Davenport's classes, m.
TERRAINS = {
    0.0002: "Open water",
    0.005: "Smooth: beach, snow",
    0.03: "Open grass",
    0.1: "Low crops",
    0.25: "High crops, hedges",
    0.5: "Parkland, bushes",
    1.0: "Forest, suburb",
}


class ShearSettings(Model):
    method: ShearModel | None = Field(
        None,
        title="Shear model",
        description="Automatic follows the measured profile, or is fitted to speed once you give a prior. The "
        "published methods keep their own: constant for the deterministic result, and fitted for the simulations.",
    )
    roughness_m: float | None = Field(
        None,
        gt=0,
        le=5,
        title="Roughness length",
        description="For the log law and the roughness rule, in place of the fitted one.",
    )
    displacement_m: float = Field(
        0,
        ge=0,
        le=100,
        title="Displacement",
        description="Where the profile starts: about two thirds of a forest's height.",
    )
    exponent: float | None = Field(
        None,
        ge=-0.5,
        le=1,
        title="Shear exponent",
        description="A power-law exponent of your own, used in place of the measured ones.",
    )
    upper_channel: str | None = Field(None, title="Upper sensor", description="The highest sensor to use.")
    lower_channel: str | None = Field(None, title="Lower sensor", description="The lowest sensor to use.")
    deviation: Literal["published", "fitted"] = Field(
        "published",
        title="Scatter with speed",
        description="How the exponent's scatter falls with speed: the formula of Jung et al. (2013), or a power "
        "of speed fitted to this site.",
    )
    prior: LinePrior = LinePrior()
