"""Writes the synthetic project of the present format version: `python -m tests.io.projects.make`.

Beside it go its inputs and its answers as they were in memory. Once a version is released, its files stay as they are.
"""

import json
import math
from pathlib import Path

import numpy as np

from tests.support import TURBINE, channel, dataset
from windstudio.core.data.series.description import Flag
from windstudio.core.pipeline.energy.assessment import ENERGY
from windstudio.core.pipeline.farm_risk.check import FARM_CHECK
from windstudio.core.pipeline.farm_risk.energy import FARM_ENERGY
from windstudio.core.pipeline.stage import Run
from windstudio.core.project.project import Project
from windstudio.core.project.settings import Settings
from windstudio.core.studies.issuing import issue
from windstudio.core.studies.scenarios import SCENARIOS
from windstudio.core.studies.sweep import SWEEP
from windstudio.io.projects.migrations import newest_version
from windstudio.io.projects.project_file import SUFFIX, save_project
from windstudio.report.issued.data import assessment_data, farm_data

FOLDER = Path(__file__).parent
# Enough to fill every part of the record, and little enough to keep the file small.
CHOICES = {
    "simulation.draws": 20,
    "simulation.seed": 7,
    "studies.heights_m": (90, 120),
    "studies.scenarios": ({"name": "Taller", "overrides": {"hub_height_m": 120}},),
    "farm.turbines": 2,
    "farm.years": 1,
    "farm.repeats": 10,
    "farm.money.debt": 1_800_000,
    "farm.dependence.source": "data",
    "farm.dependence.columns": tuple({"series": "Synthetic mast", "channel": c} for c in ("Spd80m", "Spd40m")),
}


def synthetic_project():
    """Four months of hourly records, within a reference of five."""
    rng, hours = np.random.default_rng(0), 24 * 121
    weather = np.convolve(8 * rng.weibull(0.8, 24 * 152 + 5), np.ones(6) / 6, "valid").clip(0.5, 25)
    top = np.maximum(0.5 + 0.95 * weather[:hours] + rng.normal(0, 1, hours), 0.5)
    flag = Flag(channels=("Spd80m",), start="2020-01-05T00:00", end="2020-01-06T00:00", reason="Icing")
    mast = {
        channel("Spd80m", height=80): top.round(1),
        channel("Spd40m", height=40): (top * 0.5 ** rng.normal(0.2, 0.05, hours)).round(1),
        channel("Dir78m", "direction", 78): rng.uniform(0, 360, hours).round(),
    }
    reference = {channel("ws100m", height=100): weather.round(1)}
    project = Project(
        (dataset(mast, name="Synthetic mast", flags=(flag,)), dataset(reference, name="Synthetic", role="reference")),
        Settings(turbine=TURBINE, hub_height_m=100),
    )
    for path, value in CHOICES.items():
        project = project.with_setting(path, value)
    return project


def leaves(value, path=""):
    """Each plain value by its path. A list of numbers counts as one: a sum in which their order tells."""
    if isinstance(value, list | tuple) and value and all(type(item) in (int, float) for item in value):
        return {path: repr(math.fsum(n * item for n, item in enumerate(value, 1) if math.isfinite(item)))}
    if isinstance(value, dict | list | tuple):
        items = value.items() if isinstance(value, dict) else enumerate(value)
        return {where: leaf for key, item in items for where, leaf in leaves(item, f"{path}/{key}").items()}
    return {path: str(float(value) if type(value) is int else value)}  # a default of 3 comes back as 3.0


def inputs(project):
    return {
        "settings": leaves(project.settings.model_dump()),
        **{d.name: leaves(d.description.model_dump()) | {"records": d.records.digest} for d in project.datasets},
    }


def answers(record):
    """What `assess --json` and `farm --json` print."""
    found = {"assess": assessment_data(record.assessment, record.scenarios)} if record.assessment else {}
    return json.loads(json.dumps(found | ({"farm": farm_data(record.farm)} if record.farm else {})))


def main():
    run = Run(synthetic_project())
    for stage in (ENERGY, SCENARIOS, SWEEP, FARM_ENERGY, FARM_CHECK):
        run[stage]
    path = FOLDER / f"version-{newest_version()}{SUFFIX}"
    save_project(path, run.project, run.outcomes)
    expected = {"inputs": inputs(run.project)} | answers(issue(run))
    path.with_suffix(".json").write_text(json.dumps(expected, indent=1) + "\n")
    print(f"{path.name}: {path.stat().st_size / 1000:,.0f} kB")


if __name__ == "__main__":
    main()
