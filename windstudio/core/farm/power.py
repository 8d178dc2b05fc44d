"""The distribution of a farm's power at one step, and how it changes with the dependence."""

from collections.abc import Callable, Sequence
from contextlib import closing
from typing import Self

import numpy as np

from windstudio.core.chunks import random_chunks
from windstudio.core.energy.basis import machine_of
from windstudio.core.farm.dependence import FARM_DEPENDENCE
from windstudio.core.farm.failures import unavailability
from windstudio.core.farm.fleet import Fleet, fleet_inputs, fleet_stages
from windstudio.core.farm.steps import Copula, Steps
from windstudio.core.farm.wind import FARM_WIND
from windstudio.core.model import Array, Floats, Result
from windstudio.core.monitor import SILENT, Monitor
from windstudio.core.stage import Run, Stage

LEVELS = (1, 5, 10, 25, 50, 75)  # % of rated power
BINS = 200
STEPS, STEPS_A_CASE = 2_000_000, 200_000
CORRELATIONS = (0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 1)
DOFS = (1, 2, 3, 5, 10, 20, 50, 100)
_CHUNK = 50_000
_UPDATES = 5


def _counts(shares: Floats) -> Floats:
    """One turbine of four at rated power is not under 25%, however the sum was rounded."""
    return np.bincount(np.clip(shares * BINS + 1e-4, 0, BINS - 1).astype(np.intp), minlength=BINS).astype(float)


class PowerShares(Result):
    """The steps in each of `BINS` equal bins of the farm's power, from none to rated."""

    counts: Array

    @classmethod
    def of(cls, shares_of_rated: Floats) -> Self:
        return cls(counts=_counts(shares_of_rated))

    @property
    def steps(self) -> int:
        return int(self.counts.sum())

    def below(self, percent: int) -> float:
        """The share of steps, 0 to 1, under this percentage of rated power."""
        return float(self.counts[: percent * BINS // 100].sum() / self.steps)


class FarmPower(PowerShares):
    """`variance`, kW², is that of the farm's power with every turbine running and before losses."""

    variance: float


def simulate_power(
    steps: Steps, total: int, share_per_kw: float, down: float, seed: int, monitor: Monitor = SILENT
) -> FarmPower:
    """At any one step each turbine is in repair with the chance `down`, whatever the wind and the others do."""

    def work(count: int, rng: np.random.Generator) -> Floats:
        sums, failing = np.zeros(BINS + 2), rng.spawn(1)[0]
        for block in steps.blocks(count, rng):
            farm = block.sum(axis=0).astype(float)
            sums[BINS:] += farm.sum(), np.square(farm).sum()
            if down:
                stopped = failing.choice(block.size, failing.binomial(block.size, down), replace=False, shuffle=False)
                farm -= np.bincount(stopped % len(farm), block.take(stopped), len(farm))
            sums[:BINS] += _counts(farm * share_per_kw)
        return sums

    sums, reported = np.zeros(BINS + 2), 0
    with closing(random_chunks(work, total, _CHUNK, seed)) as chunks:
        for part in chunks:
            sums = sums + part
            done = int(sums[:BINS].sum())
            power = FarmPower(counts=sums[:BINS], variance=max(sums[-1] / done - (sums[-2] / done) ** 2, 0))
            monitor.progress(done / total, "Simulating the farm's steps")
            if done - reported >= total / _UPDATES:
                reported = done
                monitor.on_partial(power)
    return power


def _simulator(run: Run, total: int) -> Callable[[Copula, Monitor], FarmPower]:
    """Every copula gets the same random numbers, so that curves across them are smooth."""
    fleet, farm = Fleet(machine_of(run), run.settings.farm), run.settings.farm
    curves, down = fleet.curves(run[FARM_WIND].distribution), unavailability(farm.failures)
    share, seed = fleet.losses.efficiency(farm.years) / fleet.rated_kw, run.settings.simulation.seed
    return lambda copula, monitor: simulate_power(Steps(copula, curves), total, share, down, seed, monitor)


FARM_POWER = Stage(
    "farm_power",
    FarmPower,
    lambda run: _simulator(run, STEPS)(run[FARM_DEPENDENCE].copula, run.monitor),
    reads=fleet_inputs,
    after=fleet_stages,
)


class Case(Result):
    """The farm under one value of a parameter. Infinite degrees of freedom are the Gaussian copula."""

    value: float
    power: PowerShares


class Cases(Result):
    by_correlation: tuple[Case, ...] = ()
    by_dof: tuple[Case, ...] = ()


def _cases(run: Run, correlations: Sequence[float], dofs: Sequence[float] = ()) -> Cases:
    """Correlations go with the farm's own copula, and degrees of freedom with its own correlations."""
    simulate, own, cases = _simulator(run, STEPS_A_CASE), run[FARM_DEPENDENCE].copula, Cases()
    plan = [("by_correlation", value, Copula(value, own.dof)) for value in correlations]
    plan += [("by_dof", value, Copula(own.correlation, value if value < np.inf else None)) for value in dofs]
    for done, (field, value, copula) in enumerate(plan):
        power = simulate(copula, run.monitor.part(done / len(plan), (done + 1) / len(plan)))
        case = Case(value=value, power=PowerShares(counts=power.counts))
        cases = cases.model_copy(update={field: (*getattr(cases, field), case)})
        run.monitor.on_partial(cases)
    return cases


FARM_COMPARED = Stage(
    "farm_compared",
    Cases,
    lambda run: _cases(run, run.settings.farm.compared),
    reads=lambda project: [*fleet_inputs(project), project.settings.farm.compared],
    after=fleet_stages,
)
FARM_SWEEP = Stage(
    "farm_sweep", Cases, lambda run: _cases(run, CORRELATIONS, (*DOFS, np.inf)), reads=fleet_inputs, after=fleet_stages
)
