import numpy as np
import pandas as pd
import pytest

from tests.support import small_project
from windstudio.core.data.series.averaging import Series
from windstudio.core.models.energy import breakdown as model
from windstudio.core.pipeline.energy.breakdown import BREAKDOWN
from windstudio.core.pipeline.stage import Run
from windstudio.core.pipeline.wind.hub import HUB_WIND


def breakdown(series, directions):
    """The series holds the power itself: the curve gives 100 kW for each m/s."""
    return model.breakdown(series.with_values(series.values / 100), directions, lambda speeds: 100 * speeds)


def power(start, end, kw, step="h"):
    """`kw` makes the values from the stamps; NaN is a gap."""
    stamps = pd.date_range(start, end, freq=step, inclusive="left", unit="s")
    values = np.broadcast_to(np.asarray(kw(stamps), float), len(stamps))
    starts, kept = stamps.asi8.astype(float), np.isfinite(values)
    return Series(starts=starts[kept], values=values[kept], step_seconds=int(starts[1] - starts[0]))


def test_months_of_a_record_that_starts_in_may_count_once_each():
    parts = breakdown(power("2020-05-01", "2021-09-01", lambda t: 1000 * (t.month == 7)), None)
    assert parts.months == pytest.approx(744 * (np.arange(12) == 6), rel=1e-3)
    assert parts.total == pytest.approx(parts.months.sum()) == pytest.approx(parts.hours.sum())


def test_an_hour_holds_the_records_that_start_in_it():
    parts = breakdown(power("2021", "2022", lambda t: 1000 * (t.hour == 14), "10min"), None)
    assert parts.hours == pytest.approx(365 * (np.arange(24) == 14))


def test_hours_that_are_often_missing_keep_their_energy():
    parts = breakdown(power("2021", "2022", lambda t: np.where((t.hour < 6) & (t.day % 2 == 0), np.nan, 1000)), None)
    assert parts.hours == pytest.approx(np.full(24, 365))


def test_sectors_share_energy_not_time_and_gaps_in_the_vane_lose_none():
    series = power("2021", "2022", lambda t: np.where(t.hour % 2, 300, 100))
    directions = np.where(series.values == 300, 90, 350.0)
    directions[np.arange(len(series)) % 4 < 2] = np.nan
    parts = breakdown(series, directions)
    assert parts.sectors == pytest.approx([438, 0, 0, 1314, *[0] * 8])
    assert "50% of the long record" in " ".join(parts.notes)


def test_only_whole_years_count_and_a_short_gap_does_not_lower_one():
    def kw(t):
        gaps = ((t.year == 2019) & (t.month == 3)) | ((t.year == 2020) & (t.month == 6) & (t.day < 10))
        return np.where(gaps, np.nan, 100 * (t.year - 2016))

    parts = breakdown(power("2017-07-01", "2021-11-01", kw), None)
    assert parts.years == (2018, 2020)
    assert parts.by_year == pytest.approx([200 * 8.76, 400 * 8.76])


def test_what_the_data_cannot_tell_is_left_out_and_named():
    parts = breakdown(power("2021-01-01", "2021-03-03", lambda t: 500, "D"), None)
    assert (parts.hours, parts.sectors, parts.years) == (None, None, ())
    assert np.isfinite(parts.months).tolist() == [True] * 2 + [False] * 10
    for cause in ("less than a week", "hours of the day", "no directions", "no whole calendar year"):
        assert cause in " ".join(parts.notes)


def test_the_stage_is_gross_and_follows_the_density():
    project = small_project().with_setting("simulation.wind_only", True)
    run = Run(project)
    by_hand = project.settings.turbine.curve.power(run[HUB_WIND].series.values).mean() * 8.76
    assert run[BREAKDOWN].total == pytest.approx(by_hand)
    thin, standard = (
        Run(small_project().with_setting("density.value", density), known=run.outcomes)[BREAKDOWN].total
        for density in (1.0, 1.225)
    )
    assert thin < standard == pytest.approx(by_hand)
