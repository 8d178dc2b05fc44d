"""Synthetic references whose relation to the site is known."""

import numpy as np

from tests.support import TURBINE, channel, dataset
from windstudio.core.project.project import Project
from windstudio.core.project.settings import Settings

STEP, A_YEAR = 6 * 3600, 1461
WIND = 1 + 7 * np.random.default_rng(0).weibull(2, 12 * A_YEAR)  # 2000 to 2011


def series(name, values, start="2000-01-01", step=STEP, role="reference", **description):
    return dataset({channel("ws", height=80): np.maximum(values, 0.1)}, start, step, name, role=role, **description)


def noisy(name, deviation, values=WIND, **description):
    return series(
        name, values + np.random.default_rng(list(name.encode())).normal(0, deviation, len(values)), **description
    )


def project_with(*references, records=A_YEAR, **description):
    """The site measures the wind itself, from 2000 on."""
    settings = Settings(turbine=TURBINE, hub_height_m=80).changed_at("simulation.method", "deterministic")
    site = series("site", WIND[:records], role="site", **description)
    return Project((site, *references), settings.changed_at("cleaning.automatic", False))
