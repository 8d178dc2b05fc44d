"""Synthetic masts whose profile is known."""

import numpy as np

from tests.support import channel, dataset
from windstudio.core.pipeline.stage import Run
from windstudio.core.pipeline.wind.shear import SHEAR
from windstudio.core.project.project import Project

HOURS = 24 * 60
BASE = 4 + 6 * np.random.default_rng(0).weibull(2, HOURS)  # m/s at 80 m
DIRECTIONS = np.random.default_rng(1).uniform(0, 360, HOURS)


def power_law(exponent):
    return lambda height: (height / 80) ** exponent


def mast(factor=None, heights=(40, 60, 80), base=BASE, vane=DIRECTIONS, **options):
    """`factor` gives the speed at a height over that at 80 m."""
    columns = {channel(f"Spd{h}m", height=h): base * (factor or power_law(0.2))(h) for h in heights}
    return dataset(columns | ({} if vane is None else {channel("Dir", "direction", 78): vane[: len(base)]}), **options)


def project_of(*masts, **settings):
    project = Project(masts).with_setting("cleaning.automatic", False)
    for name, value in settings.items():
        project = project.with_setting(f"shear.{name.replace('__', '.')}", value)
    return project


def shear_of(*masts, **settings):
    return Run(project_of(*masts, **settings))[SHEAR]
