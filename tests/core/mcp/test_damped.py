import numpy as np
import pytest
from scipy import stats

from tests.core.mcp.made_up import hub_and_station
from windstudio.core.models.mcp.methods.damped import damped_variance_ratio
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
    """Its relative spread is twice the site's, which three months show beyond doubt."""
    site, station = hub_and_station(20_000)
    assert predicted(site[:2200], station[:2200], station).std() == pytest.approx(site.std(), rel=0.08)


def test_two_months_give_half_the_trust_in_a_spread_like_the_references():
    long = np.repeat(8 * np.random.default_rng(0).weibull(2, 61), 24)
    site = long + 0.1 * long.mean()  # of 1/1.1 times the relative spread
    speeds = predicted(site, long, long)
    assert speeds.std() / speeds.mean() == pytest.approx(long.std() / long.mean() / 1.1**0.5, rel=1e-3)
