"""The network's errors on months that it has not seen: the mast, La Haute Borne and two buoys."""

from itertools import product

import numpy as np

from tests.benchmarks.mcp import FARM, MAST, project_of
from tests.benchmarks.measuring import data_folder
from windstudio.core.data.series.description import Position
from windstudio.core.models.neural.months import learn, months_of, rmse, shares_from, weibull_shares
from windstudio.core.models.neural.settings import NeuralSettings
from windstudio.core.pipeline.stage import Run
from windstudio.core.pipeline.wind.campaign import CAMPAIGN
from windstudio.core.pipeline.wind.neural_evidence import NEURAL_EVIDENCE
from windstudio.core.project.project import Project
from windstudio.io.series import read_series

BUOYS = {"46026": (37.754, -122.839), "44014": (36.606, -74.840)}
VARIANTS = [NeuralSettings(trainer=t, units=u) for t, u in product(("bayesian", "levenberg-marquardt"), (6, 7))]


def buoy(folder, name, role="site"):
    position = Position(latitude=BUOYS[name][0], longitude=BUOYS[name][1], elevation_m=0)
    return read_series([folder / "ndbc" / name]).described(name=name, position=position, role=role)


def nine_and_three(project, variants):
    """January to September teach, and the rest tests. The mean RMSE of each variant, then the Weibull's."""
    series, errors = Run(project)[CAMPAIGN].site.series, []
    months = months_of(series.starts, series.values, series.step_seconds)
    years, counts = np.unique(months.numbers // 12, return_counts=True)
    for year in years[counts == 12]:
        own = months.within(months.numbers // 12 == year)
        x = own.inputs(project.site.description.position)
        models = [shares_from(learn(x[:9], own.shares[:9], settings, 1), x[9:]) for settings in variants]
        errors.append([rmse(shares, own.shares[9:]).mean() for shares in (*models, weibull_shares(own.statistics[9:]))])
    return len(errors), np.mean(errors, axis=0)


def evidence(name, project, variants):
    run = Run(project)
    for settings in variants:
        run = Run(project.with_setting("neural", settings), known=run.outcomes)
        found = run[NEURAL_EVIDENCE]
        yield f"{name}: {settings.trainer}, {settings.units} units, from {settings.learn_from} months"
        for key in ("own", "from_three", "held_out"):
            if test := getattr(found, key):
                errors = ", ".join(f"{model} {monthly.mean():.4f}" for model, monthly in test.errors.items())
                yield f"  RMSE, {key}, {len(test.months)} months: {errors}"
        for model, scores in found.scores.items():
            figures = (f"{key} {value:{'.3f' if key == 'distribution' else 'z.1%'}}" for key, value in scores)
            yield f"  {model}: {', '.join(figures)}"


def run():
    by_coordinates = NeuralSettings(learn_from="reference")
    for name, files in (("Mast", MAST), ("La Haute Borne", FARM)):
        yield from evidence(name, project_of(files), [VARIANTS[0], VARIANTS[2], by_coordinates])
    for name in BUOYS:
        project = Project((buoy(data_folder(), name),))
        years, errors = nine_and_three(project, VARIANTS)
        titles = [*(f"{each.trainer} {each.units}" for each in VARIANTS), "Weibull"]
        each = ", ".join(f"{title} {error:.4f}" for title, error in zip(titles, errors, strict=True))
        yield f"Buoy {name}, nine months against three, {years} years: {each}"
        yield from evidence(f"Buoy {name}", project, VARIANTS)
    both = Project((buoy(data_folder(), "44014"), buoy(data_folder(), "46026", "reference")))
    yield from evidence("Buoy 44014 from 46026", both, [VARIANTS[0], by_coordinates])
