"""The engineer's belief about the site's wind."""

import math
from typing import Literal, Self

from pydantic import Field

from windstudio.core.base.model import Model

RAYLEIGH_MEAN = math.sqrt(math.pi) / 2  # the mean speed over the scale c
SURELY = 1.96  # standard deviations: 19 chances in 20


class PriorSettings(Model):
    """A belief about the long-term mean speed at the height of the site's speed channel."""

    kind: Literal["none", "speed", "gamma"] = Field(
        "none", title="Belief", description="What you know of the long-term wind before seeing these speeds."
    )
    mean_speed: float = Field(
        7.0, ge=0.5, le=30, title="About", description="The long-term mean speed that you expect, m/s."
    )
    margin: float = Field(
        1.0, ge=0.05, le=15, title="Surely within", description="You would be this close 19 times in 20, m/s."
    )
    alpha: float = Field(
        10.0, ge=1e-6, le=1e6, title="Shape α", description="Of the Gamma prior on θ = 1/c²: its worth in speeds."
    )
    beta: float = Field(
        600.0, ge=1e-6, le=1e9, title="Rate β", description="Of the Gamma prior on θ: those speeds' sum of squares."
    )
    effective_size: bool = Field(
        True,
        title="Allow for persistence",
        description="Successive records are alike. Count timed speeds as the number of independent ones that they "
        "are worth: the effective sample size.",
    )
    pooled: tuple[str, ...] = Field(
        (), max_length=1000, title="Pooled channels", description="Sensors or turbine positions of the site."
    )

    @classmethod
    def from_gamma(cls, alpha: float, beta: float) -> Self:
        return cls.of(kind="gamma", alpha=alpha, beta=beta)

    def gamma(self) -> tuple[float, float]:
        """Shape and rate of the prior on θ = 1/c². No belief is (0, 0), the Jeffreys prior 1/θ.

        A belief in speeds becomes the Gamma under which the mean speed has that mean and deviation.
        """
        if self.kind != "speed":
            return (self.alpha, self.beta) if self.kind == "gamma" else (0.0, 0.0)
        wanted = (self.margin / SURELY / self.mean_speed) ** 2
        excess = 1 / (4 * wanted)
        for _ in range(8):  # the squared variation is nearly proportional to 1/(α − 1)
            excess *= _squared_variation(1 + excess) / wanted
        return 1 + excess, (self.mean_speed / (RAYLEIGH_MEAN * _half_ratio(1 + excess))) ** 2

    def mean_speed_belief(self) -> tuple[float, float] | None:
        """The mean and standard deviation of the long-term mean speed, m/s.

        None for no belief, and for a Gamma with α ≤ 1, which is too vague to have a deviation.
        """
        if self.kind == "speed":
            return self.mean_speed, self.margin / SURELY
        if self.kind == "none" or self.alpha <= 1:
            return None
        mean = RAYLEIGH_MEAN * math.sqrt(self.beta) * _half_ratio(self.alpha)
        return mean, mean * math.sqrt(_squared_variation(self.alpha))

    def scaled(self, factor: float | None) -> Self:
        """The belief about speeds that are `factor` times as high. None sets it aside."""
        if factor is None:
            return self.model_copy(update={"kind": "none"})
        speeds = {"mean_speed": self.mean_speed * factor, "margin": self.margin * factor}
        return self.model_copy(update=speeds | {"beta": self.beta * factor**2})


def _half_ratio(alpha: float) -> float:
    return math.exp(math.lgamma(alpha - 0.5) - math.lgamma(alpha))


def _squared_variation(alpha: float) -> float:
    """The variance of c over its squared mean."""
    if alpha > 1e4:  # the limit, where rounding would swamp the exact form
        return 1 / (4 * (alpha - 1))
    return 1 / (_half_ratio(alpha) ** 2 * (alpha - 1)) - 1
