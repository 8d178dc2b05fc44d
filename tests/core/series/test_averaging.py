import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support import channel, dataset
from windstudio.core.data.series.averaging import Series, align, concurrent
from windstudio.core.data.series.dataset import Dataset, Records
from windstudio.core.data.series.description import Clock
from windstudio.core.data.series.selection import cleaned_series, speed_channel


def series(values, **options):
    return cleaned_series(dataset({channel("v"): values}, **options), "v")


@given(st.integers(0, 1000), st.sampled_from([(60, 600), (600, 3600), (3600, 86400)]), st.integers(0, 50))
def test_means_and_coverage_agree_with_pandas(seed, steps, late):
    rng, (step, period) = np.random.default_rng(seed), steps
    values = np.where(rng.random(400) < 0.05, np.nan, rng.uniform(0, 20, 400))
    stamps = pd.date_range(pd.Timestamp("2020-05-03") + pd.Timedelta(seconds=late * step), periods=400, freq=f"{step}s")
    groups = pd.Series(values, stamps).resample(f"{period}s")
    expected = groups.mean()[groups.count() >= 0.9 * period / step]
    averaged = series(values, start=str(stamps[0]), step=step).averaged(period)
    assert averaged.values == pytest.approx(expected.to_numpy())
    assert list(averaged.starts.astype("datetime64[s]")) == list(expected.index)


def test_series_that_start_on_different_days_share_bin_edges():
    hourly = series(np.arange(10, 250) // 24, start="2020-01-04T10:00")
    daily = series(np.arange(-3, 20) % 50, start="2020-01-01", step=86400)
    first, second = concurrent(*align(hourly, daily))
    assert list(first.values) == list(second.values) == list(range(1, 10))


def test_an_archive_that_changes_its_step_keeps_both_parts():
    starts = np.r_[np.arange(24) * 3600, 86400 + np.arange(288) * 600]
    mixed = Series(starts=starts, values=np.r_[np.full(24, 5), np.full(288, 8)], step_seconds=600)
    assert list(mixed.averaged(3600).values) == [5] * 24 + [8] * 48


def test_stamps_at_the_end_belong_to_the_interval_before():
    ends = series([1] * 6 + [2] * 6, start="2020-01-01T00:10", step=600, clock=Clock(stamps="end"))
    assert list(ends.averaged(3600).values) == [1, 2]


def test_a_repeated_stamp_counts_once_by_its_first_valid_value():
    plain = dataset({channel("v"): [np.nan, 2, 3, 4, 5]})
    repeated = Dataset(Records(plain.records.stamps[[0, 0, 0, 1, 2]], plain.records.columns), plain.description)
    assert list(cleaned_series(repeated, "v").values) == [2, 4, 5]


def test_the_automatic_channel_is_the_highest_that_is_well_covered():
    full, half = np.full(100, 7.0), np.r_[np.full(50, 7.0), np.zeros(50)]
    mast = dataset(
        {channel("low", height=40): full, channel("dead", height=100): half, channel("top", height=80): full}
    )
    assert speed_channel(mast).name == "top"
