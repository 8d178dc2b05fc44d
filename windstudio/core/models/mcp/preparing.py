"""The concurrent records as every MCP method gets them: without outlying storms, and with the seasons in balance."""

from windstudio.core.models.mcp.pairs import Pairs
from windstudio.core.models.mcp.season_balance import balanced
from windstudio.core.models.mcp.settings import Averaging, McpSettings
from windstudio.core.models.mcp.storms import outlying_storms


def prepared(pairs: Pairs, settings: McpSettings) -> Pairs:
    """With the corrections that the settings ask for. Sound records come back as they are."""
    if settings.resist_storms and len(pairs):
        at_site, at_reference = outlying_storms(pairs)
        if (storms := at_site | at_reference).any():
            pairs = pairs.within(~storms)
    return balanced(pairs) if settings.balance_seasons else pairs


def means_to_fit(pairs: Pairs, averaging: Averaging | None) -> Pairs:
    """Averaging drops the periods with gaps, so the means of weighted records are balanced anew where they can be."""
    means = pairs.averaged(averaging)
    if means is pairs or pairs.weights is None:
        return means
    anew = balanced(means.weighted(None))
    return means if anew.weights is None else anew
