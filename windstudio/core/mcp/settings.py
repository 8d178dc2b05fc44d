"""How the campaign is corrected to the long term."""

from typing import Literal

from pydantic import Field

from windstudio.core.model import Model
from windstudio.core.regression import LinePrior

McpMethod = Literal["linear", "variance-ratio", "orthogonal"]


class McpSettings(Model):
    method: McpMethod | None = Field(
        None,
        title="MCP method",
        description="Automatic follows the published chains: variance ratio for the deterministic result, "
        "linear regression with its scatter for the simulations.",
    )
    prior: LinePrior = LinePrior()
