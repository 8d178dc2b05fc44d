"""The factors that take a farm's gross years to net: losses and, in the calibrated form, the risk of the wind itself.

Each function gives a row a year and a column a repeat.
"""

import math
from contextlib import closing
from dataclasses import replace

import numpy as np

from windstudio.core.base.model import Floats
from windstudio.core.base.monitor import SILENT, Monitor
from windstudio.core.base.streams import random_chunks
from windstudio.core.data.wind_bins import WindBins
from windstudio.core.models.farm_risk.fleet import Fleet
from windstudio.core.models.uncertainty.response import Response
from windstudio.core.models.uncertainty.simulation import Simulation

_MOST_FUTURES = 50_000
_CHUNK = 1000


def fixed_factors(fleet: Fleet) -> Floats:
    """The share of each year's energy that the losses leave, the same in every repeat."""
    years, ageing = fleet.farm.years, fleet.losses.ageing(fleet.farm.years)
    return np.repeat(fleet.losses.efficiency(years) * ageing / ageing.mean(), fleet.farm.repeats, axis=1)


def calibrated_factors(
    fleet: Fleet, simulation: Simulation, wind: WindBins, draws: int, seed: int, monitor: Monitor = SILENT
) -> Floats:
    """The net energy of a future year, over the gross energy in `wind`, the long-term wind at the hub.

    `simulation` is the calibrated method's, for one turbine over the farm's horizon. Here it takes the mean power curve
    of the fleet, and the losses that remain beside simulated failures. About `draws` futures are drawn from it.
    """
    speeds = np.arange(0, 100, 0.02)
    mean_curve = fleet.power(speeds).mean(axis=0, dtype=float)

    def power(at: Floats) -> Floats:
        return np.interp(at, speeds, mean_curve)

    gross_mwh = wind.energy(power)
    if not gross_mwh:
        return fixed_factors(fleet)
    of_the_fleet = replace(
        simulation, losses=fleet.losses, turbines=fleet.farm.turbines, response=Response(wind, power)
    )
    futures_a_repeat = math.ceil(min(draws, _MOST_FUTURES) / fleet.farm.repeats)
    futures = _net_futures(of_the_fleet, futures_a_repeat * fleet.farm.repeats, seed, monitor)
    return _stratified(futures, futures_a_repeat) / gross_mwh


def _net_futures(simulation: Simulation, total: int, seed: int, monitor: Monitor) -> Floats:
    parts = []
    with closing(random_chunks(lambda count, rng: simulation.futures(count, rng).net, total, _CHUNK, seed)) as chunks:
        for net in chunks:
            monitor.check()
            parts.append(net)
    return np.concatenate(parts, axis=1)


def _stratified(futures: Floats, stratum_size: int) -> Floats:
    """The middle one of each stratum, with futures ranked by their mean: even a few repeats span the distribution."""
    middles = np.argsort(futures.mean(axis=0))[stratum_size // 2 :: stratum_size]
    return futures[:, np.sort(middles)]  # in the random order of the draws, so that a partial result is unbiased
