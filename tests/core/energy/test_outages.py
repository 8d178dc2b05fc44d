"""Long outages against renewal theory, and their place among the losses."""

import math

import numpy as np
import pytest

from tests.support import small_project
from windstudio.core.base.constants import YEAR_DAYS
from windstudio.core.models.energy.losses import NO_LOSSES, LossSettings
from windstudio.core.models.energy.outages import NO_OUTAGES, LongOutages, draw_long_outages, draw_share_running
from windstudio.core.pipeline.energy.assessment import ENERGY
from windstudio.core.pipeline.stage import Run


def running(outages, turbines=1, years=1, count=200_000):
    return draw_share_running(outages, turbines, years, count, np.random.default_rng(1))


def test_every_year_loses_the_long_run_share_even_where_outages_outlast_a_year():
    lost = 1 - running(LongOutages(rate=0.5, mean_days=400, deviation_days=600), years=4, count=50_000)
    assert lost.mean(axis=1) == pytest.approx(200 / (YEAR_DAYS + 200), rel=0.02)


def test_outages_come_at_their_rate_with_their_durations_and_never_overlap():
    drawn = draw_long_outages(LongOutages(rate=2, mean_days=3, deviation_days=3), 20_000, 5, np.random.default_rng(1))
    days = (drawn.end - drawn.start)[drawn.fresh]
    assert len(days) / 100_000 == pytest.approx(2 * YEAR_DAYS / (YEAR_DAYS + 6), rel=0.01)
    assert (days.mean(), days.std(), np.median(days)) == pytest.approx((3, 3, 3 / math.sqrt(2)), rel=0.03)
    offsets = (drawn.unit * 5 + drawn.year) * YEAR_DAYS
    order = np.argsort(offsets + drawn.start)
    assert ((offsets + drawn.start)[order][1:] >= (offsets + drawn.end)[order][:-1] - 1e-6).all()


@pytest.mark.parametrize(
    "outages",
    [LongOutages(), LongOutages(rate=1, deviation_days=0), LongOutages(rate=0.02, mean_days=400, deviation_days=300)],
)
def test_the_stated_yearly_spread_is_that_of_the_draws(outages):
    assert running(outages).std() == pytest.approx(outages.yearly_deviation, rel=0.04)


def test_outages_average_out_over_a_farm():
    one, farm = running(LongOutages()), running(LongOutages(), turbines=25, count=20_000)
    assert 1 - farm.mean() == pytest.approx(4 / (YEAR_DAYS + 4), rel=0.02)
    assert one.std() / farm.std() == pytest.approx(5, rel=0.05)


def test_more_years_leave_the_earlier_ones_and_no_rate_gives_no_outage():
    np.testing.assert_array_equal(running(LongOutages(), years=9, count=500)[:3], running(LongOutages(), 1, 3, 500))
    assert (running(NO_OUTAGES, years=20, count=1000) == 1).all()


def test_short_stops_and_long_outages_make_the_availability_loss_of_the_system_advisor_model():
    losses = LossSettings()
    assert 1 - losses.efficiency(1) / losses.without_failures().efficiency(1) == pytest.approx(0.0358, abs=1e-4)


def test_outages_move_no_other_draw():
    with_them, without = (Run(small_project().with_setting("losses.outages.rate", rate))[ENERGY] for rate in (0.2, 0))
    np.testing.assert_array_equal(with_them.gross[1].mwh, without.gross[1].mwh)
    spared = np.mean(with_them.net[1].mwh == without.net[1].mwh)
    assert spared == pytest.approx((1 - 4 / (YEAR_DAYS + 4)) * math.exp(-0.2), abs=0.03)
    assert "Long outages" in with_them.shares_left and "Long outages" not in without.shares_left


def test_the_budget_has_the_spread_of_outages_also_where_whole_years_are_lost():
    outages = LongOutages(rate=0.1, mean_days=300, deviation_days=300)
    energy = Run(small_project().with_setting("losses", NO_LOSSES.changed(outages=outages)))[ENERGY]
    left = energy.net[1].mwh / energy.gross[1].mwh
    line = next(line for line in energy.budget if line.name == "Losses")
    assert left.min() == 0 and line.deviations[1] == pytest.approx(left.std() / left.mean(), rel=0.03)
    assert energy.shares_left["Long outages"] == pytest.approx(YEAR_DAYS / (YEAR_DAYS + 30))
