"""Return levels against closed forms, and against synthetic samples with a known truth."""

import numpy as np
import pytest

from windstudio.core.base.errors import IncompleteError
from windstudio.core.data.series.averaging import Series
from windstudio.core.models.climate import extremes
from windstudio.core.models.climate.extreme_wind import extreme_wind
from windstudio.core.models.climate.settings import ConditionSettings

REDUCED_50 = 3.90194  # −ln(−ln 0.98)


def series(values, step=3600):
    return Series(starts=np.arange(len(values)) * float(step), values=values, step_seconds=step)


def assert_covers(fits, truth):
    levels, lows, highs = np.transpose([fit.fifty_year for fit in fits])
    assert levels.mean() == pytest.approx(truth, rel=0.015)
    assert 0.85 < np.mean((lows < truth) & (truth < highs)) < 0.95


@pytest.mark.parametrize("power", [1, 2])
def test_gumbel_intervals_cover(power):
    samples = np.random.default_rng(3).gumbel(25**power, 3 * 40 ** (power - 1), (250, 8)) ** (1 / power)
    truth = (25**power + 3 * 40 ** (power - 1) * REDUCED_50) ** (1 / power)
    assert_covers([extremes.by_annual_maxima(sample, power=power) for sample in samples], truth)


def test_storm_intervals_cover_with_an_uncertain_factor():
    rng = np.random.default_rng(4)
    samples = [np.sort(15 + rng.exponential(2, rng.poisson(30 * 6)))[::-1] for _ in range(250)]
    fits = [extremes.by_storms(s, 6, 4, extremes.Scaling(1.1 * rng.lognormal(0, 0.05), 0.05)) for s in samples]
    assert_covers(fits, 1.1 * (15 + 2 * (np.log(30) + REDUCED_50)))


def test_storm_level_in_closed_form():
    fit = extremes.by_storms(np.arange(30.0, 10, -1), years=2, per_year=5)
    assert fit.threshold == 20
    assert fit.fifty_year[0] == pytest.approx(20 + 5.5 * (np.log(5) + REDUCED_50), abs=1e-3)


def test_only_covered_years_count():
    days = np.delete(np.arange(365 * 3 + 100.0), slice(400, 450))
    record = Series(starts=days * 86400, values=days, step_seconds=86400)
    assert extremes.annual_maxima(record).tolist() == [364, 1095]


def test_a_storm_counts_once():
    speeds = np.zeros(1000)
    speeds[[100, 130, 400, 410, 700]] = 20, 25, 22, 22, 18
    assert extremes.storm_peaks(series(speeds), 72).tolist() == [25, 22, 18]


def test_a_capped_record_is_refused():
    with pytest.raises(IncompleteError, match="capped"):
        extremes.by_annual_maxima(np.full(8, 25.0))


def test_hourly_peaks_are_scaled_to_ten_minutes_where_the_site_can_say():
    hourly = 8 * np.random.default_rng(5).weibull(2, 8766 * 12)
    own = np.outer(hourly[:8766], [0.9, 1, 1.1, 1, 1, 1]).ravel()
    scaled, plain = (
        extreme_wind(series(own[:count], 600), series(hourly), ConditionSettings()) for count in (None, 5000)
    )
    assert (scaled.averaging_seconds, scaled.factor) == (600, pytest.approx(1.1))
    assert (plain.averaging_seconds, plain.factor) == (3600, None)
    assert scaled.annual.fifty_year == pytest.approx(1.1 * np.array(plain.annual.fifty_year))
    assert "extremes_coarse_step" in {notice.code for notice in plain.notices}


def test_a_long_own_record_is_preferred():
    daily = series(8 * np.random.default_rng(6).weibull(2, 366 * 11), 86400)
    assert extreme_wind(daily, daily.with_values(daily.values / 2), ConditionSettings()).annual.peaks[0] == max(
        daily.values
    )
