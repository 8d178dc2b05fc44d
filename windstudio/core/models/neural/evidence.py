"""Tests of the network on months that it has not seen, in both uses that Aghbalou et al. make of it.

The first use gives a month's histogram from that month's own mean and standard deviation, against a Weibull with those
moments. The second extrapolates from the reference, against the variance-ratio MCP.
"""

from contextlib import suppress

import numpy as np

from windstudio.core.base.errors import IncompleteError, InputError
from windstudio.core.base.model import Array, Floats, Result
from windstudio.core.base.monitor import SILENT, Monitor
from windstudio.core.base.notices import Findings
from windstudio.core.data.series.averaging import Series, month_numbers
from windstudio.core.data.series.folds import held_out_months
from windstudio.core.data.turbine import PowerCurve
from windstudio.core.models.mcp.pairs import Pairs
from windstudio.core.models.mcp.scores import Scores, scored
from windstudio.core.models.neural.extrapolation import (
    FEWEST_MONTHS,
    MCP,
    NETWORK,
    WEIBULL,
    Extrapolation,
    by_variance_ratio,
    with_histogram,
)
from windstudio.core.models.neural.months import Months, histogram, learn, months_of, rmse, shares_from, weibull_shares

_FOLDS = 4  # Aghbalou et al. train on nine months and test on three
_TESTING = "Testing the network"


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


def cross_validate(
    extrapolation: Extrapolation, site: Series, concurrent: Pairs | None, curve: PowerCurve, monitor: Monitor = SILENT
) -> NeuralEvidence:
    """The second use is tested only where there are enough `concurrent` months. `curve` scores its energy."""
    evidence = NeuralEvidence(own=_from_own_moments(extrapolation, site, monitor.part(0, 0.4)), scores={})
    if concurrent is None:
        return evidence
    numbers = months_of(concurrent.starts, concurrent.site, concurrent.step_seconds).numbers
    if len(numbers) <= FEWEST_MONTHS:
        return evidence
    early = month_numbers(concurrent.starts) < numbers[FEWEST_MONTHS]
    later, folds = concurrent.within(~early), held_out_months(concurrent.starts)
    with suppress(InputError):  # a fold can leave too few months
        from_three = _by_month(later, *_predicted(extrapolation, concurrent.within(early), later))
        evidence = evidence.model_copy(update={"from_three": from_three})
        predicted = np.empty((2, len(concurrent)))
        for index, test in enumerate(folds):
            monitor.progress(0.4 + 0.6 * index / len(folds), _TESTING)
            predicted[:, test] = _predicted(extrapolation, concurrent.within(~test), concurrent.within(test))
        scores = {
            model: scored(concurrent.starts, concurrent.site, speeds, curve)
            for model, speeds in zip((NETWORK, MCP), predicted, strict=True)
        }
        evidence = evidence.model_copy(update={"held_out": _by_month(concurrent, *predicted), "scores": scores})
    return evidence


def _from_own_moments(extrapolation: Extrapolation, site: Series, monitor: Monitor) -> MonthlyTest:
    """Every fourth month is left out of training in turn."""
    months = months_of(site.starts, site.values, site.step_seconds)
    if len(months.numbers) < _FOLDS:
        raise IncompleteError(
            f"Testing the network needs {_FOLDS} half-covered months, and there are {len(months.numbers)}."
        )
    inputs, predicted = months.inputs(extrapolation.site_position), np.empty_like(months.shares)
    for fold in range(_FOLDS):
        monitor.progress(fold / _FOLDS, _TESTING)
        test = np.arange(len(inputs)) % _FOLDS == fold
        network = learn(inputs[~test], months.shares[~test], extrapolation.settings, extrapolation.seed)
        predicted[test] = shares_from(network, inputs[test])
    models = {NETWORK: predicted, WEIBULL: weibull_shares(months.statistics)}
    return MonthlyTest(months=months.numbers, measured=months.shares, models=models)


def _predicted(extrapolation: Extrapolation, training: Pairs, test: Pairs) -> tuple[Floats, Floats]:
    """The site's speeds in the test records: by the network, and by the variance ratio."""
    site_histograms, numbers = extrapolation.trained(training), month_numbers(test.starts)
    by_network = np.empty(len(test))
    for number in np.unique(numbers):
        speeds = test.reference[numbers == number]
        month = Months(np.array([number]), np.array([[speeds.mean(), speeds.std()]]), histogram(speeds)[None])
        by_network[numbers == number] = with_histogram(speeds, site_histograms(month)[0])
    return by_network, by_variance_ratio(training, test.reference_series)


def _by_month(test: Pairs, by_network: Floats, by_mcp: Floats) -> MonthlyTest:
    """The Weibull has the mean and the standard deviation that the MCP gives for the month."""
    site, network, mcp = (months_of(test.starts, each, test.step_seconds) for each in (test.site, by_network, by_mcp))
    models = {NETWORK: network.shares, WEIBULL: weibull_shares(mcp.statistics), MCP: mcp.shares}
    return MonthlyTest(months=site.numbers, measured=site.shares, models=models)
