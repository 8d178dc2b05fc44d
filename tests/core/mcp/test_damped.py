import numpy as np
import pytest
from scipy import stats

from tests.core.mcp.made_up import hub_and_station
from windstudio.core.models.mcp.methods.damped import Damping, damped_variance_ratio
from windstudio.core.models.mcp.pairs import Pairs
from windstudio.core.stats.regression import LinePrior


def predicted(site, reference, long):
    pairs = Pairs(np.arange(len(site)) * 3600.0, reference, site, 3600)
    return damped_variance_ratio(pairs, LinePrior())(long, None, np.arange(len(long)) * 3600.0)


def test_a_site_in_proportion_to_its_reference_is_predicted_exactly():
    long = 8 * np.random.default_rng(0).weibull(2, 5000)
    assert predicted(1.2 * long[:700], long[:700], long) == pytest.approx(1.2 * long)


def test_a_long_campaign_gives_the_sites_own_shape_and_a_short_one_the_references():
    long = 8 * np.random.default_rng(0).weibull(2, 60_000)
    site = long**1.5 / 3
    assert stats.skew(predicted(site, long, long)) == pytest.approx(stats.skew(site), abs=0.1)
    assert stats.skew(predicted(site[:150], long[:150], long)) == pytest.approx(stats.skew(long), abs=0.1)


def test_a_sheltered_station_does_not_pass_on_its_spread():
    """Its relative spread is twice the site's, which three months show clearly."""
    site, station = hub_and_station(20_000)
    assert predicted(site[:2200], station[:2200], station).std() == pytest.approx(site.std(), rel=0.08)


def test_two_months_give_half_the_trust_in_a_spread_like_the_references():
    long = np.repeat(8 * np.random.default_rng(0).weibull(2, 61), 24)
    site = long + 0.1 * long.mean()  # of 1/1.1 times the relative spread
    speeds = predicted(site, long, long)
    assert speeds.std() / speeds.mean() == pytest.approx(long.std() / long.mean() / 1.1**0.5, rel=1e-3)


# Two patterns over 60 days, each with mean 0 and standard deviation 1, and uncorrelated.
WEATHER, LOCAL = np.repeat(np.tile([1, 1, -1, -1], 15), 24), np.repeat(np.tile([1, -1, 1, -1], 15), 24)
REFERENCE = 8 + 2.0 * WEATHER
SITE = 8 + 2.2 * (0.6 * WEATHER + 0.8 * LOCAL)  # r = 0.6, and 1.1 times the relative spread


def damping(site):
    return Damping.of(Pairs(np.arange(len(site)) * 3600.0, REFERENCE, site, 3600))


def test_sixty_days_pass_on_about_half_of_a_usual_ratio_of_spreads():
    """By hand: 60 days are 1.9713 months, the trust is 1.9713/3.9713 = 0.49638, and 1.1^0.49638 = 1.04845."""
    assert damping(SITE) == pytest.approx((1.04845, 1.04845, 0.6), abs=1e-5)
    speeds = predicted(SITE, REFERENCE, 1.1 * REFERENCE)
    assert speeds.std() / speeds.mean() == pytest.approx(0.25 * 1.04845, abs=1e-5)


def test_a_windier_long_term_passes_on_by_the_correlation_times_how_far_the_site_follows():
    """By hand: 8 × 1.1^(0.6 × 1.04845) = 8.4943 m/s. The plain variance ratio gives 8.88."""
    assert predicted(SITE, REFERENCE, 1.1 * REFERENCE).mean() == pytest.approx(8.4943, abs=1e-4)


def test_an_unusual_ratio_of_spreads_is_trusted_sooner():
    """By hand: the noise is 0.08/1.9713 = 0.040583, the trust 1 − 0.040583/ln²2 = 0.91553, and 2^0.91553 = 1.8863."""
    assert damping(8 + 4.0 * WEATHER).follows == pytest.approx(1.8863, abs=1e-4)


def test_the_spread_within_the_day_is_not_damped():
    """By hand: a daily cycle of ±1.5 m/s makes the site's standard deviation √(2² + 1.5²) = 2.5, against 2."""
    assert damping(REFERENCE + np.tile([1.5, -1.5], 720)) == pytest.approx((1, 1.25, 1))


def test_1500_hours_bend_the_shape_half_way_to_the_sites():
    """By hand: the scores are (−1.2247, 0, 1.2247) at the reference and (−0.7071, −0.7071, 1.4142) at the site.

    Half way is (−0.9659, −0.3536, 1.3195), whose standard deviation is 0.9659.
    """
    reference, site = np.tile([6.0, 8, 10], 500), np.tile([7.0, 7, 10], 500)
    assert stats.zscore(predicted(site, reference, reference))[:3] == pytest.approx([-1, -0.3660, 1.3660], abs=1e-4)
