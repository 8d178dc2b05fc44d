"""The back-test on the Dutch network, through the command line: our method, the trade's rule and the published one."""

import tempfile
from functools import cache
from pathlib import Path

import pandas as pd

from tests.benchmarks.measuring import data_folder
from tests.validation.backtest import customary, outcomes, product, score

CAMPAIGNS = {"calibrated": [1, 3, 6, 12], "customary": [1, 3, 6, 12], "bayesian": [12]}


@cache
def network():
    return pd.read_csv(data_folder() / "knmi/daily_speed.csv", index_col=0, parse_dates=True)


@cache
def dutch_outcomes(method):
    with tempfile.TemporaryDirectory() as folder:
        forecast = customary if method == "customary" else product(method, Path(folder))
        return outcomes(network(), forecast, CAMPAIGNS[method], every=2)


def run():
    for method in CAMPAIGNS:
        table = score(dutch_outcomes(method))
        yield f"{method}: mean loss ratio {table.loss_ratio.mean():.3f}\n{table.round(2).to_string()}"
    for name, stations in (("odd", network().columns[::2]), ("even", network().columns[1::2])):
        table = score(each for each in dutch_outcomes("calibrated") if each[1].site.name in stations)
        yield f"The {name} stations: mean loss ratio {table.loss_ratio.mean():.3f}, P90 met {table.p90_met.mean():.0f}%"
