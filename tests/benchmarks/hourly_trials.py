"""The calibrated method on hidden parts of hourly records: two masts, La Haute Borne, two buoys and five reanalyses."""

from functools import cache

import numpy as np
import pandas as pd

from tests.benchmarks.mcp import FARM, MAST, project_of
from tests.benchmarks.measuring import data_folder
from tests.support import TURBINE
from windstudio.core.base.constants import Z_90
from windstudio.core.data.series.averaging import month_numbers
from windstudio.core.models.uncertainty.years import year_model
from windstudio.core.pipeline.stage import Run
from windstudio.core.pipeline.wind.campaign import CAMPAIGN
from windstudio.core.project.project import Project
from windstudio.core.project.settings import Settings
from windstudio.core.studies.score import Score, length_text
from windstudio.core.studies.trials import run_trials
from windstudio.io.series import read_series

PAST_YEARS = 10  # the least that a reanalysis has behind it when it is asked about its future
FORGETTING = 0.85  # a year's weight over the next one's


def alone(*paths):
    return Project((read_series(paths),), Settings(turbine=TURBINE, hub_height_m=80))


def checked(project, kind, **options):
    return Score(run_trials(Run(project)[CAMPAIGN], project.settings, kind, most=None, **options), kind)


@cache
def site_scores():
    """By record and kind of trial."""
    sites = {"Mast": project_of(MAST), "La Haute Borne": project_of(FARM)}
    buoys = {f"Buoy {n}": alone(*sorted((data_folder() / "ndbc" / n).iterdir())) for n in ("46026", "44014")}
    unreferenced = buoys | {"NREL M2": alone(data_folder() / "networks/nrel_m2_hourly.csv.gz")}
    scores = {(name, "correction"): checked(project, "correction") for name, project in sites.items()}
    return scores | {
        (name, "next-year"): checked(project, "next-year") for name, project in (sites | unreferenced).items()
    }


def _percent_rms(errors):
    return 100 * np.sqrt(np.mean(np.square(errors), axis=0))


def _half_width(predicted):
    return np.log(predicted.exceeded(10) / predicted.exceeded(90)) / 2


def rates(score):
    return {
        "trials": len(score.trials),
        "independent": score.independent,
        "p90_met": 100 * score.met(90),
        "inside_80": 100 * score.held(80),
        "p50_bias": 100 * score.errors().mean(),
        "p50_rms": _percent_rms(score.errors()),
        "stated": 100 * np.mean([_half_width(trial.predicted) for trial in score.trials if trial.predicted]) / Z_90,
        "finding": score.finding,
    }


def weighting_errors(record, years):
    """The error in the mean speed of the next `years`, from each month on: equal weights, the method's, and fixed."""
    series = record.series
    months = month_numbers(series.starts)
    monthly = pd.Series(series.values).groupby(months).mean()
    for end in range(months[0] + 12 * PAST_YEARS, months[-1] - 12 * years + 1):
        whole_years = (end - months[0]) // 12
        past = record.within((months < end) & (months >= end - 12 * whole_years))
        annual = monthly.loc[end - 12 * whole_years : end - 1].to_numpy().reshape(-1, 12).mean(axis=1)
        model = year_model(past, past.series.starts[-1] + series.step_seconds)
        ours = annual.mean() * np.exp(model.weights @ model.levels(years)[0].mean(axis=1))
        recent = np.average(annual, weights=FORGETTING ** np.arange(whole_years)[::-1])
        yield np.array([annual.mean(), ours, recent]) / monthly.loc[end : end + 12 * years - 1].mean() - 1


def reanalysis_row(path):
    project = alone(path)
    record = Run(project)[CAMPAIGN].site
    row = rates(checked(project, "next-year", lengths=[12 * PAST_YEARS]))
    for years in (1, 5):
        errors = _percent_rms(list(weighting_errors(record, years)))
        row |= {f"{name}_{years}": error for name, error in zip(("equal", "ours", "fixed"), errors, strict=True)}
    return row


def _text(rows):
    return "\n" + pd.DataFrame.from_dict(rows, orient="index").round(2).to_string()


def run():
    yield _text({
        (*key, length_text(months)): rates(part)
        for key, score in site_scores().items()
        for months, part in score.by_length().items()
    })  # fmt: skip
    paths = [data_folder() / FARM[1], *sorted(data_folder().glob("mast/MERRA-2_*.csv"))]
    yield _text({path.name[:10]: reanalysis_row(path) for path in paths})
