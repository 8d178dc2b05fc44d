"""The stage that tests both uses of the network on months that it has not seen."""

from windstudio.core.base.model import Array, Floats, Result
from windstudio.core.base.notices import Findings
from windstudio.core.models.mcp.pairs import Pairs
from windstudio.core.models.mcp.scores import Scores
from windstudio.core.models.neural.months import months_of, rmse, weibull_shares


class MonthlyTest(Result):
    """A row for each tested month: its number from January 1970, and its histogram as measured and by each model."""

    months: Array
    measured: Array
    models: dict[str, Array]

    @property
    def errors(self) -> dict[str, Floats]:
        """Each model's RMSE of the bins' shares, a month."""
        return {name: rmse(shares, self.measured) for name, shares in self.models.items()}


class NeuralEvidence(Findings):
    """`own` tests the first use. The second is tested from the first three months, and then on held-out months.

    `scores` are those of the latter as the MCP methods are scored, for the network and the variance ratio.
    """

    own: MonthlyTest
    scores: dict[str, Scores]
    from_three: MonthlyTest | None = None
    held_out: MonthlyTest | None = None


def _by_month(pairs: Pairs, predicted: Floats) -> MonthlyTest:
    """The Weibull has the mean and the deviation that the MCP gives for the month."""
    site, network, mcp = (months_of(pairs.starts, speeds, pairs.step_seconds) for speeds in (pairs.site, *predicted))
    models = {"Network": network.shares, "Weibull": weibull_shares(mcp.statistics), "MCP": mcp.shares}
    return MonthlyTest(months=site.numbers, measured=site.shares, models=models)
