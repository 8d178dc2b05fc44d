import pytest

from windstudio.core.base.constants import HOURS_A_YEAR
from windstudio.core.data.turbine import PowerCurve, Turbine
from windstudio.core.data.wind_bins import WindBins
from windstudio.core.models.power.ranking import rank
from windstudio.core.models.power.site_wind import SiteWind


def turbine(rated_kw, diameter_m):
    curve = PowerCurve(speed=(0, 10, 25), power_kw=(0, rated_kw, rated_kw))
    return Turbine(name="Synthetic", tables=(curve,), rotor_diameter_m=diameter_m)


@pytest.mark.parametrize(("density", "share_at_5"), [(None, 0.5), (1.225 * 0.9**3, 0.45)])
def test_by_hand(density, share_at_5):
    """Half of the time at 5 m/s, and half at rated power."""
    wind = SiteWind(bins=WindBins(speeds=[5, 15], shares=[0.5, 0.5]), height_m=60, density=density)
    small, grounded, large = rank([turbine(1000, None), turbine(5000, 120), turbine(2000, 80)], wind)
    factor = (share_at_5 + 1) / 2
    assert grounded is None
    assert small == pytest.approx((2, factor * HOURS_A_YEAR, factor))
    assert large == pytest.approx((1, 2 * factor * HOURS_A_YEAR, factor))
