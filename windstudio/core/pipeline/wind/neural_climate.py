"""The stage in which the network gives the site's long-term histogram."""

from collections.abc import Callable

import numpy as np

from windstudio.core.base.errors import IncompleteError
from windstudio.core.base.model import Floats
from windstudio.core.data.series.description import Position
from windstudio.core.models.mcp.pairs import Pairs, pairs_of
from windstudio.core.models.neural.climate import (
    FEWEST_MONTHS,
    NeuralClimate,
    _warnings,
    by_variance_ratio,
)
from windstudio.core.models.neural.layout import Layout
from windstudio.core.models.neural.months import (
    BINS,
    INPUTS,
    MIDDLES,
    Months,
    histogram,
    learn,
    months_of,
    shares_from,
)
from windstudio.core.models.neural.network import MOST_EPOCHS, Epoch
from windstudio.core.pipeline.stage import Run, Stage
from windstudio.core.pipeline.wind.campaign import CAMPAIGN
from windstudio.core.project.project import Project

_MOST_REFERENCE_MONTHS = 60  # the latest; more only slow the training


def extrapolator(
    run: Run, pairs: Pairs, on_epoch: Callable[[list[Epoch]], None] = lambda _: None
) -> Callable[[Months], Floats]:
    """Learn from these pairs. The function gives the site's histogram for each month of the reference."""
    settings, record = run.settings.neural, run[CAMPAIGN].long_record
    site, reference = (months_of(pairs.starts, speeds, pairs.step_seconds) for speeds in (pairs.site, pairs.reference))
    if len(site.numbers) < FEWEST_MONTHS:
        raise IncompleteError(
            f"The network needs {FEWEST_MONTHS} half-covered months in common with the reference, "
            f"and there are {len(site.numbers)}."
        )
    here = run.project.site.description.position
    x, shares = reference.inputs(here), site.shares
    if settings.learn_from == "reference":
        there = next((d.description.position for d in run.project.datasets if d.name == record.name), Position())
        own = months_of(record.series.starts, record.series.values, record.series.step_seconds)
        latest = slice(-_MOST_REFERENCE_MONTHS, None)
        x = np.vstack([own.inputs(there)[latest], site.inputs(here)])
        shares = np.vstack([own.shares[latest], site.shares])
    network = learn(x, shares, settings, run.settings.simulation.seed, on_epoch)
    return lambda months: shares_from(network, months.inputs(here))


def _compute(run: Run) -> NeuralClimate:
    campaign, settings = run[CAMPAIGN], run.settings.neural
    if campaign.concurrent_reference is None:
        raise IncompleteError("The network's long-term histogram needs a reference. Drop a long series on the window.")
    epochs: list[Epoch] = []
    weights = Layout(INPUTS, settings.units, BINS).size

    def report(history: list[Epoch]) -> None:
        epochs[:] = history
        run.monitor.on_partial(NeuralClimate(history=np.array(history), weights=weights, histograms={}))
        run.monitor.progress(len(history) / MOST_EPOCHS, f"Training the network: epoch {len(history)}")

    pairs, record = pairs_of(campaign.site, campaign.concurrent_reference), campaign.long_record.series
    months = months_of(record.starts, record.values, record.step_seconds)
    if not len(months.numbers):
        raise IncompleteError("The long-term period holds no half-covered month for the network.")
    shares = extrapolator(run, pairs, report)(months).mean(axis=0)
    note = (
        f"The network's long-term mean at the sensor, from {len(months.numbers)} months of the reference, "
        f"is {shares @ MIDDLES:.2f} m/s."
    )
    warnings = _warnings(settings, months_of(pairs.starts, pairs.reference, pairs.step_seconds), months)
    histograms = {
        "Network": shares,
        "MCP": histogram(by_variance_ratio(pairs, record)),
        "Reference": histogram(record.values),
    }
    return NeuralClimate(
        history=np.array(epochs), weights=weights, histograms=histograms, notes=(note,), warnings=tuple(warnings)
    )


def network_inputs(project: Project) -> object:
    return project.settings.neural.changed(as_climate=False), project.settings.simulation.seed


NEURAL_CLIMATE = Stage(
    "neural_climate", NeuralClimate, _compute, reads=network_inputs, after=lambda project: (CAMPAIGN,)
)
