"""The step from the long-term wind to the coming years. The synthetic data and the turbine are the budget's."""

import math

import numpy as np
import pytest

from tests.core.calibrated import by_hand
from tests.core.calibrated.test_budget_lines import (
    AGE,
    MCP,
    NEAR_GROUND,
    REFERENCE,
    SITE,
    daily,
    run_of,
    with_reference,
)
from tests.support import channel, command_json, dataset
from windstudio.core.models.uncertainty.settings import TrendPrior
from windstudio.core.pipeline.energy.assessment import ENERGY
from windstudio.core.pipeline.energy.years import YEARS
from windstudio.core.pipeline.stage import Run
from windstudio.core.project.remedies import with_remedy


def notice(run, code):
    (found,) = (each for each in run[ENERGY].notices if each.code == code)
    return found


@pytest.mark.parametrize(
    ("reference_m", "priors", "site_kind", "own_trend"),
    [
        (100, {}, "aloft", 0),
        (100, {}, "station", -0.001),
        (10, NEAR_GROUND, "aloft", 0.001),
        (10, NEAR_GROUND, None, 0),
    ],
)
def test_the_site_follows_its_reference_with_the_trend_of_its_own_kind(reference_m, priors, site_kind, own_trend):
    run = with_reference(reference_m, site_kind=site_kind, simulation__draws=100)
    for years in (1, 10, 20):
        level = MCP.sensitivity * by_hand.outlook(REFERENCE, years, **priors).mean
        level += own_trend * (AGE + 0.5 + by_hand.years_of_trend(years))
        change = run[ENERGY].expected_change[years]
        assert (change.speed, change.energy) == pytest.approx((math.expm1(level), math.expm1(2 * level)), abs=4e-4)
    assert notice(run, "coming_years").figures["energy_change_percent"] == 100 * run[ENERGY].expected_change[10].energy


def test_the_remedy_takes_away_the_stated_change_and_keeps_the_uncertainty():
    run = with_reference(uncertainty__trend=TrendPrior(mean=-1, deviation=0.1))
    (remedy,) = notice(run, "coming_years").remedies
    steady = Run(with_remedy(run.project, remedy), known=run.outcomes)
    before, after = run[ENERGY], steady[ENERGY]
    assert before.expected_change[10].energy < -0.1
    assert dict(after.expected_change[10]) == pytest.approx({"speed": 0, "energy": 0}, abs=1e-9)
    assert before.gross[10].mean / after.gross[10].mean - 1 == pytest.approx(
        before.expected_change[10].energy, abs=1e-3
    )
    assert [each.deviations[10] for each in after.budget] == pytest.approx(
        [each.deviations[10] for each in before.budget]
    )
    assert notice(steady, "no_trend").setting == "uncertainty.no_trend"


def test_a_typed_trend_and_no_trend_leave_the_site_none_of_its_own():
    assert with_reference()[YEARS].site_trend == pytest.approx(-0.1)
    assert with_reference(uncertainty__trend=TrendPrior(mean=0, deviation=0.1))[YEARS].site_trend == 0
    assert with_reference(uncertainty__no_trend=True)[YEARS].site_trend == 0


def test_a_mast_stays_a_mast_beside_a_daily_reference():
    reference = daily(REFERENCE, 100, "reference", role="reference")
    hours = np.repeat(SITE.to_numpy(), 24) * np.random.default_rng(0).uniform(0.9, 1.1, 24 * len(SITE))
    hourly = dataset({channel("ws", height=80): hours}, "2018-01-01", 3600)
    two_heights = dataset({channel("ws", height=80): SITE, channel("low", height=60): 0.95 * SITE}, "2018-01-01", 86400)
    assert [run_of(site, reference)[YEARS].site_trend for site in (hourly, two_heights)] == [0, 0]


def test_the_options_set_the_sites_kind_and_switch_the_trend_off(tmp_path):
    for name, speeds in (("site", SITE), ("reference", REFERENCE)):
        speeds.rename("wind_speed_100m").rename_axis("time").to_csv(tmp_path / f"{name}.csv")
    files = "--site", tmp_path / "site.csv", "--reference", tmp_path / "reference.csv"

    def change(*options):
        result = command_json("assess", *files, "--turbine", "V112/3450", "--hub-height", 100, "--draws", 100, *options)
        return result["expected_change_percent"]["1"]["speed"]

    assert change() - change("--site-kind", "aloft") == pytest.approx(-0.1 * (AGE + 0.5), abs=0.01)
    assert change("--no-trend") == pytest.approx(0, abs=1e-9)
