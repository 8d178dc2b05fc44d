"""The distribution of a farm's power at one step, and how it changes with the dependence."""

from collections.abc import Callable, Sequence

import numpy as np

from windstudio.core.base.monitor import Monitor
from windstudio.core.models.farm_risk.failures import unavailability
from windstudio.core.models.farm_risk.fleet import Fleet
from windstudio.core.models.farm_risk.power import (
    CORRELATIONS,
    DOFS,
    STEPS,
    STEPS_A_CASE,
    Case,
    Cases,
    FarmPower,
    PowerShares,
    simulate_power,
)
from windstudio.core.models.farm_risk.steps import Copula, Steps
from windstudio.core.pipeline.energy.basis import machine_of
from windstudio.core.pipeline.farm_risk.dependence import FARM_DEPENDENCE
from windstudio.core.pipeline.farm_risk.fleet import fleet_inputs, fleet_stages
from windstudio.core.pipeline.farm_risk.wind import FARM_WIND
from windstudio.core.pipeline.stage import Run, Stage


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
