from datetime import datetime

import numpy as np
import pandas as pd
import pytest

from tests.support import channel, dataset
from windstudio.core.data.roses import rose_of_climate, rose_of_records
from windstudio.core.data.series.dataset import Dataset, Records
from windstudio.core.data.series.description import Clock
from windstudio.core.data.series.flagging import period_between, with_flag, without_flags
from windstudio.core.data.series.profiles import Calendar
from windstudio.core.data.series.units import Quantity
from windstudio.core.data.turbine import PowerCurve
from windstudio.core.data.wind_climate import WindClimate


def test_profiles_of_a_campaign_that_starts_in_may_agree_with_pandas():
    rng = np.random.default_rng(0)
    values = np.where(rng.random(12000) < 0.2, np.nan, 8 * rng.weibull(2, 12000))
    site = dataset({channel("v"): values}, start="2019-05-17T07:00")
    series = pd.Series(values, pd.DatetimeIndex(site.records.stamps))
    by_hour, by_month = Calendar(site).profiles(values, Quantity.SPEED)
    assert by_hour == pytest.approx(series.groupby(series.index.hour).mean().to_numpy())
    assert by_month == pytest.approx(series.groupby(series.index.month).mean().to_numpy())
    total, monthly = Calendar(site).coverage(np.isfinite(values))
    assert total == pytest.approx(series.notna().mean())
    assert monthly == pytest.approx(series.notna().resample("MS").mean().to_numpy())


def test_a_record_stamped_at_its_end_belongs_to_the_hour_and_month_before():
    site = dataset({channel("v"): [3, 9]}, start="2020-06-01", clock=Clock(stamps="end"))
    by_hour, by_month = Calendar(site).profiles(site.values("v"), Quantity.SPEED)
    assert (by_hour[23], by_hour[0], by_month[4], by_month[5]) == (3, 9, 3, 9)
    assert np.isnan(by_month[6])


def test_directions_average_across_north():
    site = dataset({channel("d", "direction"): [350, 30]}, step=600)
    assert Calendar(site).profiles(site.values("d"), Quantity.DIRECTION)[0][0] == pytest.approx(10)


def test_absent_rows_lower_the_coverage_and_repeated_ones_do_not_raise_it():
    whole = dataset({channel("v"): np.ones(91)}, step=86400)  # January to March 2020
    rows = np.r_[0, 0:31, 60:91]
    site = Dataset(Records(whole.records.stamps[rows], {"v": np.ones(len(rows))}), whole.description)
    total, monthly = Calendar(site).coverage(np.ones(len(rows), dtype=bool))
    assert (total, monthly.tolist()) == (62 / 91, [1, 0, 1])


def test_a_rose_centres_its_first_sector_on_north_and_weighs_energy():
    speed, direction = np.array([2, 2, 2, 4, 30, np.nan]), np.array([346, 360, 14.9, 90, np.nan, 180])
    rose = rose_of_records(speed, direction, 12, None)
    assert (rose.time[0, 0], rose.time[3, 1]) == (0.75, 0.25)
    assert rose.energy[3, 1] == pytest.approx(64 / 88)
    assert rose_of_records(speed, direction, 12, PowerCurve(speed=(3, 5), power_kw=(0, 9))).energy[3, 1] == 1
    assert not rose_of_records(speed[4:], direction[4:], 12, None).time.any()


def test_the_rose_of_a_climate_integrates_the_cube_over_each_bin():
    climate = WindClimate(name="synthetic", height_m=50, edges=(0, 4, 8), shares=((0.5, 0), (0, 0.5)))
    rose = rose_of_climate(climate, None)
    assert rose.time.sum(axis=1) == pytest.approx([0.5, 0.5])
    assert rose.energy.sum(axis=1) == pytest.approx([1 / 16, 15 / 16], abs=1e-3)


@pytest.mark.parametrize("stamps", ["start", "middle", "end"])
def test_a_flag_covers_the_picked_records_and_unflagging_cuts_it(stamps):
    site = dataset({channel("a"): np.ones(10), channel("b"): np.ones(10)}, clock=Clock(stamps=stamps))
    starts = site.starts.astype(float)
    period = period_between(site, starts[2] - 5, starts[9] + 5)
    assert period == (datetime(2020, 1, 1, 2), datetime(2020, 1, 1, 10), 8)
    flagged = with_flag(site.description, period, ["a", "b"], "Icing")
    cut = Dataset(site.records, without_flags(flagged, period_between(site, starts[4], starts[5]), ["a"]))
    assert np.flatnonzero(cut.flagged("a")).tolist() == [2, 3, 6, 7, 8, 9]
    assert np.flatnonzero(cut.flagged("b")).tolist() == [2, 3, 4, 5, 6, 7, 8, 9]
    assert period_between(site, starts[2] + 5, starts[3] - 5) is None
