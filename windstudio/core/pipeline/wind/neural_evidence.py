"""The stage that tests both uses of the network on months that it has not seen."""

from contextlib import suppress

import numpy as np

from windstudio.core.base.errors import IncompleteError, InputError
from windstudio.core.base.model import Floats
from windstudio.core.data.series.averaging import month_numbers
from windstudio.core.data.series.folds import held_out_months
from windstudio.core.models.mcp.pairs import Pairs, pairs_of
from windstudio.core.models.mcp.scores import scored, scoring_curve
from windstudio.core.models.neural.climate import FEWEST_MONTHS, by_variance_ratio, with_histogram
from windstudio.core.models.neural.evidence import MonthlyTest, NeuralEvidence, _by_month
from windstudio.core.models.neural.months import Months, histogram, learn, months_of, shares_from, weibull_shares
from windstudio.core.pipeline.stage import Run, Stage
from windstudio.core.pipeline.wind.campaign import CAMPAIGN
from windstudio.core.pipeline.wind.neural_climate import extrapolator, network_inputs

_FOLDS = 4  # the paper's nine months against three
_TESTING = "Testing the network"


def _own_months(run: Run, months: Months) -> MonthlyTest:
    inputs, predicted = months.inputs(run.project.site.description.position), np.empty_like(months.shares)
    for fold in range(_FOLDS):
        run.monitor.progress(0.4 * fold / _FOLDS, _TESTING)
        test = np.arange(len(inputs)) % _FOLDS == fold
        network = learn(inputs[~test], months.shares[~test], run.settings.neural, run.settings.simulation.seed)
        predicted[test] = shares_from(network, inputs[test])
    models = {"Network": predicted, "Weibull": weibull_shares(months.statistics)}
    return MonthlyTest(months=months.numbers, measured=months.shares, models=models)


def _predicted(run: Run, known: Pairs, new: Pairs) -> Floats:
    """The site's speeds by the network and by the variance ratio, as two rows."""
    extrapolate, numbers, speeds = extrapolator(run, known), month_numbers(new.starts), np.empty(len(new))
    for number in np.unique(numbers):
        part = new.reference[numbers == number]
        month = Months(np.array([number]), np.array([[part.mean(), part.std()]]), histogram(part)[None])
        speeds[numbers == number] = with_histogram(part, extrapolate(month)[0])
    return np.array([speeds, by_variance_ratio(known, new.reference_series)])


def _extrapolation(run: Run, pairs: Pairs, evidence: NeuralEvidence) -> NeuralEvidence:
    numbers = months_of(pairs.starts, pairs.site, pairs.step_seconds).numbers
    if len(numbers) <= FEWEST_MONTHS:
        return evidence
    early, predicted = month_numbers(pairs.starts) < numbers[FEWEST_MONTHS], np.empty((2, len(pairs)))
    later, folds = pairs.within(~early), held_out_months(pairs.starts)
    with suppress(InputError):  # a fold can leave too few months
        from_three = _by_month(later, _predicted(run, pairs.within(early), later))
        evidence = evidence.model_copy(update={"from_three": from_three})
        for index, test in enumerate(folds):
            run.monitor.progress(0.4 + 0.6 * index / len(folds), _TESTING)
            predicted[:, test] = _predicted(run, pairs.within(~test), pairs.within(test))
        curve = scoring_curve(run.settings.turbine)
        scores = {
            name: scored(pairs.starts, pairs.site, speeds, curve)
            for name, speeds in zip(("Network", "MCP"), predicted, strict=True)
        }
        evidence = evidence.model_copy(update={"held_out": _by_month(pairs, predicted), "scores": scores})
    return evidence


def _compute(run: Run) -> NeuralEvidence:
    campaign = run[CAMPAIGN]
    site = campaign.site.series
    months = months_of(site.starts, site.values, site.step_seconds)
    if len(months.numbers) < _FOLDS:
        raise IncompleteError(
            f"Testing the network needs {_FOLDS} half-covered months, and there are {len(months.numbers)}."
        )
    evidence = NeuralEvidence(own=_own_months(run, months), scores={})
    reference = campaign.concurrent_reference
    return _extrapolation(run, pairs_of(campaign.site, reference), evidence) if reference else evidence


NEURAL_EVIDENCE = Stage(
    "neural_evidence",
    NeuralEvidence,
    _compute,
    reads=lambda project: (network_inputs(project), scoring_curve(project.settings.turbine)),
    after=lambda project: (CAMPAIGN,),
)
