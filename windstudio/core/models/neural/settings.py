"""How the network is trained and used."""

from typing import Literal

from pydantic import Field

from windstudio.core.base.model import Model

Trainer = Literal["bayesian", "levenberg-marquardt"]


class NeuralSettings(Model):
    trainer: Trainer = Field(
        "bayesian",
        title="Trainer",
        description="Bayesian regularisation keeps the weights as small as the data allows.",
    )
    units: Literal[6, 7] = Field(6, title="Hidden units", description="Aghbalou et al. try six and seven.")
    learn_from: Literal["concurrent", "reference"] = Field(
        "concurrent",
        title="Learn from",
        description="The concurrent months teach how the site differs from the reference. Aghbalou et al. learn "
        "from each place's own months, and extrapolate by the coordinates alone.",
    )
    as_climate: bool = Field(
        False,
        title="Use as the site's wind climate",
        description="The long-term speeds take the network's histogram in place of the MCP's, and the energy follows.",
    )
