"""The stage that tests both uses of the network on months that it has not seen."""

from contextlib import suppress

import numpy as np

from windstudio.core.campaign import CAMPAIGN
from windstudio.core.errors import IncompleteError
from windstudio.core.mcp.comparison import cross_validated, predicting
from windstudio.core.mcp.long_term import campaign_pairs
from windstudio.core.mcp.pairs import Pairs
from windstudio.core.mcp.scores import Scores, scoring_curve
from windstudio.core.mcp.settings import McpSettings
from windstudio.core.model import Array, Floats, Result
from windstudio.core.neural.climate import FEWEST_MONTHS, extrapolator, network_inputs, with_histogram
from windstudio.core.neural.months import Months, histogram, learn, months_of, shares_from, weibull_shares
from windstudio.core.series.averaging import month_numbers
from windstudio.core.stage import Findings, Run, Stage

_MOST_MONTHS = 48  # the latest


class MonthlyTest(Result):
    """A row for each tested month: its number from January 1970, and its histogram as measured and by each model."""

    months: Array
    measured: Array
    models: dict[str, Array]


class NeuralEvidence(Findings):
    """`held_out` scores the extrapolation as the MCP methods are scored."""

    own: MonthlyTest
    extrapolated: MonthlyTest | None = None
    held_out: Scores | None = None


def _own_months(run: Run, months: Months) -> MonthlyTest:
    """Three quarters of the months train and one tests, as the paper's nine and three, until each has been tested."""
    inputs, predicted = months.inputs(run.project.site.description.position), np.empty_like(months.shares)
    for fold in range(4):
        run.monitor.progress(fold / 12, "Testing the network")
        test = np.arange(len(inputs)) % 4 == fold
        network = learn(inputs[~test], months.shares[~test], run.settings.neural, run.settings.simulation.seed)
        predicted[test] = shares_from(network, inputs[test])
    models = {"Network": predicted, "Weibull": weibull_shares(months.statistics)}
    return MonthlyTest(months=months.numbers, measured=months.shares, models=models)


def _from_three_months(run: Run, pairs: Pairs) -> MonthlyTest:
    """The paper's second use: the first three months are the campaign, and the later ones the test."""
    site = months_of(pairs.starts, pairs.site, pairs.step_seconds)
    if len(site.numbers) <= FEWEST_MONTHS:
        raise IncompleteError("No month is left to test.")
    early = month_numbers(pairs.starts) < site.numbers[FEWEST_MONTHS]
    known, later = pairs.within(early), pairs.within(~early)
    by_mcp = predicting("variance-ratio", McpSettings())(known, later)
    measured, reference, mcp = (
        months_of(later.starts, speeds, later.step_seconds) for speeds in (later.site, later.reference, by_mcp)
    )
    models = {
        "Network": extrapolator(run, known)(reference),
        "Weibull": weibull_shares(mcp.statistics),
        "MCP": mcp.shares,
    }
    return MonthlyTest(months=measured.numbers, measured=measured.shares, models=models)


def _held_out(run: Run, pairs: Pairs) -> Scores:
    def predict(known: Pairs, new: Pairs) -> Floats:
        run.monitor.progress(0.7, "Testing the network")
        extrapolate, numbers, speeds = extrapolator(run, known), month_numbers(new.starts), np.empty(len(new))
        for number in np.unique(numbers):
            part = new.reference[numbers == number]
            month = Months(np.array([number]), np.array([[part.mean(), part.std()]]), histogram(part)[None])
            speeds[numbers == number] = with_histogram(part, extrapolate(month)[0])
        return speeds

    return cross_validated(pairs, predict, scoring_curve(run.settings.turbine))


def _compute(run: Run) -> NeuralEvidence:
    campaign = run[CAMPAIGN]
    site = campaign.site.series
    months = months_of(site.starts, site.values, site.step_seconds)
    months = months.within(months.statistics[:, 1] > 0)
    if len(months.numbers) < 4:
        raise IncompleteError(
            f"Testing the network needs four half-covered months, and there are {len(months.numbers)}."
        )
    evidence = NeuralEvidence(own=_own_months(run, months.within(months.numbers > months.numbers[-1] - _MOST_MONTHS)))
    if campaign.reference:
        run.monitor.on_partial(evidence)
        pairs = campaign_pairs(campaign)
        with suppress(IncompleteError):
            evidence = evidence.model_copy(update={"extrapolated": _from_three_months(run, pairs)})
            evidence = evidence.model_copy(update={"held_out": _held_out(run, pairs)})
    return evidence


NEURAL_EVIDENCE = Stage(
    "neural_evidence",
    NeuralEvidence,
    _compute,
    reads=lambda project: (network_inputs(project), scoring_curve(project.settings.turbine)),
    after=lambda project: (CAMPAIGN,),
)
