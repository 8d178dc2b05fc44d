import numpy as np
import pytest
from scipy import stats

from windstudio.core.mcp.methods.damped import damped_variance_ratio
from windstudio.core.mcp.pairs import Pairs
from windstudio.core.regression import LinePrior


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
