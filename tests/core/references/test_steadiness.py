"""Trends and steps in synthetic annual means, whose truth is known."""

import numpy as np
import pytest
from scipy import stats

from tests.benchmarks.references import YEARS, annual_records
from windstudio.core.data.series.averaging import Series
from windstudio.core.models.references.steadiness import of_annual_means, steadiness


@pytest.mark.parametrize(("persistence", "most"), [(0, 0.05), (0.3, 0.10)])
def test_false_alarms(persistence, most):
    assert np.mean([bool(each.finding) for each in annual_records(persistence=persistence, count=1000)]) <= most


def test_a_trend_is_found_and_sized():
    found = annual_records(-0.008 * (YEARS - YEARS.mean()))
    assert np.mean([bool(each.fault) for each in found]) > 0.9
    assert np.mean([each.fault == "trend" for each in found]) > 0.8
    assert np.mean([each.trend for each in found]) == pytest.approx(-0.08, abs=0.003)


def test_a_step_is_found_sized_and_dated():
    found = annual_records(np.where(YEARS >= 2010, 0.06, -0.06))
    assert np.mean([bool(each.fault) for each in found]) > 0.9
    assert np.mean([each.fault == "step" for each in found]) > 0.6
    assert np.mean([abs(each.step_year - 2010) <= 1 for each in found]) > 0.85
    assert np.mean([each.step for each in found]) == pytest.approx(0.12, abs=0.006)


def test_without_persistence_the_trend_is_scipys():
    means = 8 + 0.02 * (YEARS - 2000) + 0.3 * (-1) ** YEARS
    found, line = of_annual_means(YEARS, means), stats.linregress(YEARS, means)
    assert (found.trend, found.trend_p) == pytest.approx((10 * line.slope / means.mean(), line.pvalue))
    assert found.fitted == pytest.approx(line.intercept + line.slope * YEARS)


def test_part_years_are_left_out_and_few_years_are_not_judged():
    days = np.arange("2000-07-01", "2005-03-01", dtype="datetime64[D]")
    values = days.astype("datetime64[Y]").astype(float) - 25
    found = steadiness(Series(starts=days.astype(float) * 86400, values=values, step_seconds=86400))
    assert (list(found.years), list(found.means), found.finding) == ([2001, 2002, 2003, 2004], [6, 7, 8, 9], "")
