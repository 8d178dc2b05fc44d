"""The stage in which the network gives the site's long-term histogram."""

from collections.abc import Callable

import numpy as np

from windstudio.core.campaign import CAMPAIGN
from windstudio.core.errors import IncompleteError
from windstudio.core.mcp.pairs import Pairs, pairs_of
from windstudio.core.model import Array, Floats
from windstudio.core.neural.months import BINS, EDGES, Months, learn, months_of, shares_from
from windstudio.core.neural.network import MOST_EPOCHS, Epoch
from windstudio.core.project import Project
from windstudio.core.series.description import Position
from windstudio.core.stage import Findings, Run, Stage

FEWEST_MONTHS = 3
_MOST_REFERENCE_MONTHS = 60  # the latest; more only slow the training


def with_histogram(speeds: Floats, shares: Floats) -> Floats:
    """The speeds moved onto a histogram, each keeping its rank. Those in the last, open bin stay as they are."""
    ranks = (np.argsort(np.argsort(speeds, kind="stable")) + 0.5) / len(speeds)
    mapped = np.interp(ranks, np.append(0, np.cumsum(shares)), EDGES)
    return np.where(mapped >= BINS - 1, np.maximum(speeds, mapped), mapped)


class NeuralClimate(Findings):
    """`history` has a row an epoch: the training RMSE and γ. While training goes on, there are no `shares`."""

    history: Array
    shares: Array | None = None

    def remap(self, speeds: Floats) -> Floats:
        assert self.shares is not None
        return with_histogram(speeds, self.shares)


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
    campaign, epochs = run[CAMPAIGN], []
    if campaign.concurrent_reference is None:
        raise IncompleteError("The network extrapolates from a reference. Drop a long series on the window.")

    def report(history: list[Epoch]) -> None:
        epochs[:] = history
        run.monitor.on_partial(NeuralClimate(history=np.array(history)))
        run.monitor.progress(len(history) / MOST_EPOCHS, f"Training the network: epoch {len(history)}")

    predict = extrapolator(run, pairs_of(campaign.site, campaign.concurrent_reference), report)
    record = campaign.long_record.series
    months = months_of(record.starts, record.values, record.step_seconds)
    if not len(months.numbers):
        raise IncompleteError("The long-term period holds no half-covered month.")
    shares = predict(months).mean(axis=0)
    note = f"The network's long-term mean, from {len(months.numbers)} months of the reference, is {shares @ (EDGES[:-1] + 0.5):.2f} m/s."
    by_coordinates = (
        "Two sites cannot teach a network geography, so this histogram is little more than the reference's.",
    )
    warnings = by_coordinates if run.settings.neural.learn_from == "reference" else ()
    return NeuralClimate(history=np.array(epochs), shares=shares, notes=(note,), warnings=warnings)


def network_inputs(project: Project) -> object:
    return project.settings.neural.changed(as_climate=False), project.settings.simulation.seed


NEURAL_CLIMATE = Stage(
    "neural_climate", NeuralClimate, _compute, reads=network_inputs, after=lambda project: (CAMPAIGN,)
)
