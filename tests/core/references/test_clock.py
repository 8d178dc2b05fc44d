"""Clock offsets on synthetic series, whose true offset is known."""

import numpy as np
import pytest
from scipy.signal import lfilter

from tests.benchmarks.references import aligned_site
from windstudio.core.data.series.averaging import Series, align
from windstudio.core.models.references.clock import scan_clock


def hourly(values, step=3600):
    return Series(starts=np.arange(len(values)) * float(step), values=values, step_seconds=step)


def weather(rng, hours):
    """Smooth from hour to hour, so that a neighbouring shift correlates nearly as well as the true one."""
    signal = lfilter([1], np.poly([0.95, 0.7]), rng.normal(size=hours + 100))[100:]
    return signal / signal.std()


@pytest.fixture(scope="module", params=[(3, 0.75), (12, 0.88)])
def synthetic(request):
    return aligned_site(*request.param, seed=1)


@pytest.mark.parametrize("late", [-24, -8, 0, 3, 12])
def test_a_known_offset_is_taken_back(synthetic, late):
    site, reference = synthetic
    assert scan_clock(*align(site, reference.shifted(late * 3600))).found == -late


@pytest.mark.parametrize("late", [-2, -1, 1, 2])
def test_a_small_offset_is_found_from_a_year_and_never_made_worse(synthetic, late):
    site, reference = synthetic
    found = scan_clock(site, reference.shifted(late * 3600)).found
    assert found == -late or (found == 0 and site.months < 11)


def test_an_offset_finer_than_an_hour():
    signal = weather(np.random.default_rng(0), 6000)
    assert scan_clock(hourly(signal, 600), hourly(signal, 600).shifted(1800)).found == -0.5


@pytest.mark.parametrize(("days", "shared"), [(10, 0.7), (30, 0.5), (90, 0.8), (30, 0)])
def test_none_is_invented(days, shared):
    rng = np.random.default_rng(days)
    for _ in range(40):
        common, *own = (weather(rng, 24 * days) for _ in range(3))
        site, reference = (hourly(8 + shared**0.5 * common + (1 - shared) ** 0.5 * each) for each in own)
        assert scan_clock(site, reference).found == 0


def test_an_offset_past_the_scan_is_not_half_applied(synthetic):
    site, reference = synthetic
    scan = scan_clock(*align(site, reference.shifted(30 * 3600)))
    assert scan.beyond_reach and scan.found == 0


def test_days_and_scraps_give_no_scan():
    signal = weather(np.random.default_rng(0), 400)
    assert scan_clock(hourly(signal, 86400), hourly(signal, 86400)) is None
    assert scan_clock(hourly(signal[:20]), hourly(signal)) is None
