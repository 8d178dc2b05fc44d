import numpy as np
import pytest

from windstudio.core.data.series.averaging import Series, month_numbers
from windstudio.core.data.series.measured import Measured
from windstudio.core.models.uncertainty.years import USUAL_IAV, year_model

DAY = 86400


def model_of(values, step=DAY, height=100):
    series = Series(starts=np.arange(len(values)) * float(step), values=values, step_seconds=step)
    return year_model(Measured(name="", channel="", height_m=height, series=series), len(values) * step)


def record(years, spread, seed):
    """Independent months, whose years vary by `spread`."""
    months = month_numbers(np.arange(round(365.25 * years) - 1) * float(DAY))
    return 7 * (1 + spread * 12**0.5 * np.random.default_rng(seed).standard_normal(months[-1] + 1))[months]


def next_level(model):
    return model.weights @ model.levels(1)[0][:, 0]


@pytest.mark.parametrize("spread", [0.03, 0.07])
def test_a_long_record_gives_its_own_spread(spread):
    assert np.mean([model_of(record(30, spread, seed)).iav for seed in range(6)]) == pytest.approx(spread, rel=0.15)


def test_one_year_leaves_the_prior():
    model = model_of(record(1, 0.02, 0))
    assert model.iav == pytest.approx(USUAL_IAV, rel=0.12)
    assert model.season_error < 0.001 < 0.05 < model_of(record(0.25, 0.02, 0)).season_error


def test_hourly_and_daily_copies_give_one_spread():
    hourly = np.repeat(record(8, 0.04, 1), 24) * np.random.default_rng(0).weibull(2, 24 * 2921)
    assert model_of(hourly, 3600).iav == pytest.approx(model_of(hourly.reshape(-1, 24).mean(axis=1)).iav)


def test_recent_years_count_more_only_after_a_step():
    steady = record(20, 0.03, 2)
    stepped = steady * np.where(np.arange(len(steady)) > len(steady) * 0.7, 0.8, 1)
    assert abs(next_level(model_of(steady))) < 0.015
    assert next_level(model_of(stepped)) == pytest.approx(np.log(0.8 / 0.94), abs=0.04)


@pytest.mark.parametrize(("height", "trend"), [(10, -0.002), (100, -0.001)])
def test_winds_are_expected_to_slow_and_more_so_near_the_ground(height, trend):
    """One year cannot tell a trend, so the prior's holds from its middle to the next year's."""
    assert next_level(model_of(record(1, 0.04, 3), height=height)) == pytest.approx(trend, rel=0.01)


def test_a_stations_own_rise_outweighs_the_expected_slowing_but_is_not_carried_forward():
    steady = record(20, 0.03, 4)
    years = np.arange(len(steady)) / 365.25 - 10
    flat, rising = (model_of(values, height=10) for values in (steady, steady * np.exp(0.005 * years)))
    raised = rising.weights @ rising.levels(20)[0] - flat.weights @ flat.levels(20)[0]
    assert next_level(rising) > 0
    assert 0.75 * 0.05 < raised[0] < 0.005 * 10.5
    assert raised[-1] == pytest.approx(raised[0], abs=0.005)


def test_a_gap_of_years_and_a_part_year_do_not_pass_for_weather():
    days = np.arange(round(365.25 * 9.5))
    seasonal = 7 + 2 * np.cos(2 * np.pi * days / 365.25)
    kept = (days < 1000) | (days > 2000)
    series = Series(starts=days[kept] * float(DAY), values=seasonal[kept], step_seconds=DAY)
    model = year_model(Measured(name="", channel="", height_m=100, series=series), len(days) * DAY)
    assert np.abs(model.anomalies).max() < 0.01
