"""Thinned copies of the trials in docs/validation.md. Rates may stray three binomial deviations from the stated."""

import math

import pandas as pd
import pytest

from tests.benchmarks.synthetic_trials import trial
from tests.validation.backtest import outcomes, product, score


def by_chance(percent, trials):
    return pytest.approx(percent, abs=3 * math.sqrt(percent * (100 - percent) / trials))


@pytest.mark.parametrize(
    ("file", "every", "most", "loss_ratio"),
    [("knmi/daily_speed.csv", 12, 16, 1), ("networks/ireland_merra2.csv.gz", 2, 12, 1.2)],
)
def test_p_values_hold_with_stations_and_with_a_reanalysis(data, tmp_path, file, every, most, loss_ratio):
    """With a reanalysis the method is about level with the trade's rule, so the guard is only against a clear loss."""
    network = pd.read_csv(data / file, index_col=0, parse_dates=True)
    table = score(outcomes(network, product("calibrated", tmp_path), [3, 12], every, most))
    assert len(table) == 4
    for row in table.itertuples():
        assert row.p90_met == by_chance(90, row.trials)
        assert row.inside_80 == by_chance(80, row.trials)
    assert table.loss_ratio.mean() < loss_ratio


def test_the_truth_of_synthetic_sites_falls_evenly_among_the_draws():
    """The quartiles catch an interval that is too wide, which P90 alone cannot in so few trials."""
    sites = 36
    rows = pd.DataFrame(row for seed in range(sites) for row in trial(seed, (1, 3, 6)[seed % 3], 3, horizons=(1,)))
    assert 100 * (rows["rank"] >= 0.1).mean() == by_chance(90, sites)
    assert 100 * (rows["rank"] >= 0.5).mean() == by_chance(50, sites)
    assert 100 * rows["rank"].between(0.25, 0.75).mean() == by_chance(50, sites)
