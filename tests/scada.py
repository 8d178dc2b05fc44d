"""Synthetic SCADA records of a turbine whose curve is known."""

import numpy as np

from tests.support import channel, dataset
from windstudio.core.data.turbine import PowerCurve
from windstudio.core.project.project import Project

TRUE = PowerCurve(speed=(3, 4, 12.5, 25), power_kw=(0, 150, 2000, 2000), density=1.15)
SCATTER = 30  # kW


def scada_project(count=12_000, regulation="pitch", stopped=0.0, curtailed=0.0, iced=0.0):
    """Each fault lasts for that share of the records: no power, a limit of 900 kW, or a cup at half speed."""
    rng = np.random.default_rng(1)
    speed, ratio = np.minimum(9 * rng.weibull(2.2, count), 24), rng.uniform(0.88, 1.12, count)
    power = TRUE.power(speed * ratio ** (1 / 3)) if regulation == "pitch" else TRUE.power(speed) * ratio
    power = np.where(power > 0, power + rng.normal(0, SCATTER, count), -2)
    # Wind persists, so curtailed records come in runs: here, those of each day are in order of speed.
    order = np.lexsort((np.round(speed / 3), np.arange(count) // 144))
    speed, ratio, power, share = speed[order], ratio[order], power[order], np.arange(count) / count
    power = np.where(share < stopped, -2, np.where(share < curtailed, np.minimum(power, 900), power))
    columns = {
        channel("Speed"): np.where(share < iced, speed / 2, speed),
        channel("Power", "power"): power,
        channel("Density", "density"): TRUE.density * ratio,
    }
    return Project((dataset(columns, "2020-12-01", 600, "Synthetic SCADA"),))
