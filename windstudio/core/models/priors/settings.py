"""The engineer's prior on the site's wind."""

import math
from typing import Literal, Self

from pydantic import Field

from windstudio.core.base.constants import Z_95
from windstudio.core.base.model import Model

RAYLEIGH_MEAN = math.sqrt(math.pi) / 2  # the mean speed over the scale c


class PriorSettings(Model):
    """A prior on the long-term mean speed at the height of the site's speed channel."""

    kind: Literal["none", "speed", "gamma"] = Field(
        "none", title="Prior", description="What you know of the long-term wind before seeing these speeds."
    )
    mean_speed: float = Field(
        7.0, ge=0.5, le=30, title="Expected mean", description="The long-term mean speed that you expect, m/s."
    )
    margin: float = Field(
        1.0, ge=0.05, le=15, title="Margin, 95%", description="The true mean is this close 19 times in 20, m/s."
    )
    alpha: float = Field(
        10.0,
        ge=1e-6,
        le=1e6,
        title="Shape α",
        description="Of the Gamma prior on θ = 1/c²: it counts as so many speeds.",
    )
    beta: float = Field(
        600.0, ge=1e-6, le=1e9, title="Rate β", description="Of the Gamma prior on θ: those speeds' sum of squares."
    )
    effective_size: bool = Field(
        True,
        title="Allow for persistence",
        description="Successive records are alike. Count timed speeds at their effective sample size: "
        "the number of independent speeds that would tell as much.",
    )
    pooled: tuple[str, ...] = Field(
        (), max_length=1000, title="Pooled channels", description="Sensors or turbine positions of the site."
    )

    @classmethod
    def from_gamma(cls, alpha: float, beta: float) -> Self:
        return cls.of(kind="gamma", alpha=alpha, beta=beta)

    def gamma(self) -> tuple[float, float]:
        """Shape and rate of the prior on θ = 1/c². No prior is (0, 0), the Jeffreys prior 1/θ.

        A prior in speeds becomes the Gamma under which the mean speed has that mean and standard deviation.
        """
        if self.kind != "speed":
            return (self.alpha, self.beta) if self.kind == "gamma" else (0.0, 0.0)
        wanted = (self.margin / Z_95 / self.mean_speed) ** 2  # the squared coefficient of variation
        excess = 1 / (4 * wanted)  # α − 1
        for _ in range(8):  # the squared variation is nearly proportional to 1/(α − 1)
            excess *= _squared_variation(1 + excess) / wanted
        return 1 + excess, (self.mean_speed / (RAYLEIGH_MEAN * _half_ratio(1 + excess))) ** 2

    def mean_speed_prior(self) -> tuple[float, float] | None:
        """The mean and standard deviation of the long-term mean speed, m/s.

        None for no prior, and for a Gamma with α ≤ 1, which is too vague to have a standard deviation.
        """
        if self.kind == "speed":
            return self.mean_speed, self.margin / Z_95
        if self.kind == "none" or self.alpha <= 1:
            return None
        mean = RAYLEIGH_MEAN * math.sqrt(self.beta) * _half_ratio(self.alpha)
        return mean, mean * math.sqrt(_squared_variation(self.alpha))

    def scaled(self, factor: float | None) -> Self:
        """The prior on speeds that are `factor` times as high. None sets it aside."""
        if factor is None:
            return self.model_copy(update={"kind": "none"})
        speeds = {"mean_speed": self.mean_speed * factor, "margin": self.margin * factor}
        return self.model_copy(update=speeds | {"beta": self.beta * factor**2})


def _half_ratio(alpha: float) -> float:
    """Γ(α − ½)/Γ(α): the mean of c is this times √β."""
    return math.exp(math.lgamma(alpha - 0.5) - math.lgamma(alpha))


def _squared_variation(alpha: float) -> float:
    """The variance of c over its squared mean."""
    if alpha > 1e4:  # the limit, where rounding would swamp the exact form
        return 1 / (4 * (alpha - 1))
    return 1 / (_half_ratio(alpha) ** 2 * (alpha - 1)) - 1
