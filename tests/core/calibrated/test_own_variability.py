"""Synthetic records of many years, whose months are steady within themselves."""

import math

import numpy as np
import pytest
from scipy.signal import lfilter

from windstudio.core.data.series.averaging import Series, month_numbers
from windstudio.core.data.wind_bins import WindBins
from windstudio.core.models.uncertainty.own_variability import variability_factor
from windstudio.core.models.uncertainty.response import Response

YEARS = 300
MONTHS = month_numbers(np.arange(round(365.25 * YEARS) - 5) * 86400.0)  # of each day


def anomalies(autocorrelation):
    noise = np.random.default_rng(0).standard_normal(12 * YEARS)
    return 0.05 * math.sqrt(1 - autocorrelation**2) * lfilter([1], [1, -autocorrelation], noise)


def factor(speeds, power=np.square, step=86400):
    series = Series(starts=np.arange(len(speeds)) * float(step), values=speeds, step_seconds=step)
    return variability_factor(series, power, Response(WindBins.of(series), power), iav=0.05)


@pytest.mark.parametrize(("autocorrelation", "of_a_year"), [(0, 1.15), (0.15, 1.15), (0.5, math.sqrt(3 - 4 / 12))])
def test_persistent_months_widen_the_years_and_others_never_narrow_them(autocorrelation, of_a_year):
    """n times the variance of the mean of n terms of an AR(1) process is about (1 + ρ)/(1 − ρ) − 2ρ/(n (1 − ρ)²)."""
    assert factor(7 * (1 + anomalies(autocorrelation))[MONTHS]) == pytest.approx(of_a_year / 1.15, rel=0.04)


def test_storms_that_bring_most_of_the_energy_widen_the_years():
    """Half days of 2 and of 10 m/s, and only the latter vary. By the square law the energy varies 2 × 100/104 as much
    as they do, and the mean speed 10/12 as much. The draws take 2 for speed, and 2 × 16/52 for a shape of ±4%."""
    windy = 10 * (1 + anomalies(0.5))[MONTHS]
    stormy = np.column_stack([windy, np.full(len(windy), 2)]).ravel()
    expected = 200 / 104 / (10 / 12) / math.hypot(2, 32 / 52 * 0.04 / 0.05)
    assert factor(stormy, step=43200) / factor(windy) == pytest.approx(expected, rel=0.01)


def test_one_year_or_no_energy_shows_nothing():
    speeds = 7 * (1 + anomalies(0.5))[MONTHS]
    assert factor(speeds[:365]) == factor(speeds, np.zeros_like) == 1
