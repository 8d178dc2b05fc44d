"""How speeds are carried to the hub's height."""

from typing import Literal

from pydantic import Field

from windstudio.core.model import Model
from windstudio.core.regression import LinePrior

ShearModel = Literal["constant", "justus", "fitted"]


class ShearSettings(Model):
    model: ShearModel = Field(
        "constant",
        title="Deterministic model",
        description="How the exponent depends on speed in the deterministic result. "
        "The simulations always draw about the fitted line.",
    )
    exponent: float | None = Field(
        None,
        ge=-0.5,
        le=1,
        title="Shear exponent",
        description="A power-law exponent of your own, used in place of the measured ones.",
    )
    upper_channel: str | None = Field(None, title="Upper sensor", description="The higher speed of the pair.")
    lower_channel: str | None = Field(None, title="Lower sensor", description="The lower speed of the pair.")
    deviation: Literal["published", "fitted"] = Field(
        "published",
        title="Scatter with speed",
        description="How the exponent's scatter falls with speed: the paper's formula, or a power of speed "
        "fitted to this site.",
    )
    prior: LinePrior = LinePrior()
