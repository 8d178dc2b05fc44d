"""What is laid over a farm's own years: the losses and, in the calibrated form, the risk of the wind itself."""

import math
from contextlib import closing
from dataclasses import replace

import numpy as np

from windstudio.core.base.model import Floats
from windstudio.core.base.streams import random_chunks
from windstudio.core.data.wind_bins import WindBins
from windstudio.core.models.farm_risk.fleet import Fleet
from windstudio.core.models.farm_risk.outlook import fixed_factors
from windstudio.core.models.farm_risk.settings import Risk
from windstudio.core.models.uncertainty.budget import CALIBRATED_DRAWS
from windstudio.core.models.uncertainty.response import Response
from windstudio.core.pipeline.energy.calibrated import calibrated_simulation
from windstudio.core.pipeline.stage import Run
from windstudio.core.pipeline.wind.hub import HUB_WIND
from windstudio.core.project.project import Project

_MOST_IN_POOL = 50_000
_CHUNK = 1000


def risk_of(project: Project) -> Risk:
    settings = project.settings
    if project.climate:
        return "paper"
    return settings.farm.risk or ("calibrated" if settings.simulation.method == "calibrated" else "paper")


def calibrated_factors(run: Run, fleet: Fleet, years: int, repeats: int) -> Floats:
    """Net energy over that of the long-term wind, by year and repeat.

    The futures are ranked by their mean, and each repeat takes the middle one of an equal slice. A few repeats thus
    span the distribution as well as they can.
    """
    grid, wind = np.arange(0, 100, 0.02), WindBins.of(run[HUB_WIND].series)
    curve = fleet.power(grid).mean(axis=0, dtype=float)

    def power(speeds: Floats) -> Floats:
        return np.interp(speeds, grid, curve)

    simulation = calibrated_simulation(run, fleet.machine, years)
    simulation = replace(simulation, losses=fleet.losses, response=Response(wind, power))
    settings, parts = run.settings.simulation, []
    per_repeat = math.ceil(min(settings.draws or CALIBRATED_DRAWS, _MOST_IN_POOL) / repeats)
    total = per_repeat * repeats
    with closing(random_chunks(lambda n, rng: simulation.futures(n, rng).net, total, _CHUNK, settings.seed)) as chunks:
        for net in chunks:
            run.monitor.check()
            parts.append(net)
    pool, nominal = np.concatenate(parts, axis=1), wind.energy(power)
    picks = np.sort(np.argsort(pool.mean(axis=0))[per_repeat // 2 :: per_repeat])  # in the random order of the draws
    return pool[:, picks] / nominal if nominal else fixed_factors(fleet, years, repeats)
