import math

import numpy as np
import pytest

from tests.core.shear.masts import BASE, mast, project_of, shear_of
from windstudio.core.models.shear.fitting import HiddenTest
from windstudio.core.models.shear.rotor_profile import profile_curve, sensor_means
from windstudio.core.models.shear.uncertainty import height_budget, height_notices, height_uncertainty
from windstudio.core.pipeline.stage import Run
from windstudio.core.pipeline.wind.campaign import CAMPAIGN
from windstudio.core.pipeline.wind.shear import SHEAR

ONE_HEIGHT = mast(heights=(80,))


def to_120(*masts, **settings):
    return height_uncertainty(shear_of(*masts, **{"method": "profile"} | settings), 80, 120)


def test_it_is_zero_at_the_sensor_small_between_sensors_and_grows_with_the_log_of_height():
    shear = shear_of(mast(), method="profile")
    at = {height: height_uncertainty(shear, 80, height) for height in (40, 80, 160, 320)}
    assert at[80] == height_uncertainty(shear_of(ONE_HEIGHT), 80, 80) == 0
    assert 0 < at[40] < at[160]
    assert at[320] == pytest.approx(2 * at[160], rel=0.15)
    assert "Beyond the sensors" not in height_budget(shear, 80, 40)


def test_less_evidence_is_less_sure():
    measured = to_120(mast())
    assert measured < to_120(ONE_HEIGHT, exponent=0.2) < to_120(ONE_HEIGHT, roughness_m=0.1) < to_120(ONE_HEIGHT)
    assert measured < to_120(ONE_HEIGHT, mast(name="other", role="shear"))
    assert measured < to_120(mast(base=BASE[:72]))
    assert measured < to_120(mast(heights=(40, 80))) < to_120(mast(heights=(70, 80)))


def test_a_miss_on_the_hidden_height_and_a_model_at_odds_with_the_data_widen_it():
    bent = mast(lambda height: (height / 60) ** (0.3 if height > 60 else 0.1))
    assert to_120(bent) > 2 * to_120(mast())
    assert to_120(mast(), method="log-law", roughness_m=0.0002) > 2 * to_120(mast())
    assert to_120(mast(), exponent=0.45) > 0.25 * math.log(1.5)


def test_between_the_sensors_a_model_is_judged_by_the_measured_profile():
    """A jet with its nose at 120 m, measured at 200 m and carried down to it."""
    factors = {40: 0.8, 80: 1.0, 120: 1.1, 200: 0.9}
    jet = mast(factors.get, heights=tuple(factors))
    exponent = np.polyfit(np.log(list(factors)), np.log(list(factors.values())), 1)[0]
    miss = math.log(1.1 / 0.9) - exponent * math.log(120 / 200)
    assert height_budget(shear_of(jet, method="power-law"), 200, 120)["Choice of model"] == pytest.approx(miss)
    assert "Choice of model" not in height_budget(shear_of(jet, method="profile"), 200, 120)


def test_the_band_covers_sites_whose_sensors_and_profile_are_off():
    """Synthetic: each anemometer is off by 1%, and the exponent above the mast by 0.03."""
    rng, scores = np.random.default_rng(0), []
    for _ in range(60):
        bias = dict(zip((40, 60, 80), rng.lognormal(0, 0.01, 3), strict=True))
        shear = shear_of(mast(lambda height, bias=bias: bias[height] * (height / 80) ** 0.2), method="profile")
        miss = (shear.profile.upper_exponent - rng.normal(0.2, 0.03)) * math.log(1.5)
        scores.append(miss / height_uncertainty(shear, 80, 120))
    assert 0.5 < np.std(scores) < 1.1


def test_the_warning_counts_from_the_sites_top_sensor():
    shear = shear_of(mast())
    assert height_notices(shear, 80, 120) == height_notices(shear, 40, 120) == []
    assert "1.51 times as high as the top sensor (80 m)" in height_notices(shear, 80, 121)[0].message
    assert "lowest sensor (40 m)" in height_notices(shear, 80, 25)[0].message
    borrowed = shear_of(ONE_HEIGHT, mast(heights=(60, 140), name="other", role="shear"))
    assert "(80 m)" in height_notices(borrowed, 80, 130)[0].message


def test_an_assumed_exponent_is_warned_of_where_it_acts():
    assumed = shear_of(ONE_HEIGHT)
    assert "assumed to be 0.143" in height_notices(assumed, 80, 100)[0].message
    assert height_notices(assumed, 80, 80) == height_notices(shear_of(ONE_HEIGHT, exponent=0.2), 80, 100) == []


def test_the_curve_passes_through_the_sensors_and_leaves_out_heights_below_the_displacement():
    run = Run(project_of(mast(lambda height: ((height - 20) / 60) ** 0.2), method="power-law", displacement_m=20))
    shear, site = run[SHEAR], run[CAMPAIGN].site
    curve = profile_curve(shear, site, [10, 150])
    assert curve.heights[0] > 20
    assert curve.speeds == pytest.approx(BASE.mean() * ((curve.heights - 20) / 60) ** 0.2)
    assert math.log(curve.high[-1] / curve.speeds[-1]) == pytest.approx(1.96 * height_uncertainty(shear, 80, 150))
    heights, means = sensor_means(shear, site)
    assert means == pytest.approx(BASE.mean() * ((heights - 20) / 60) ** 0.2)


@pytest.mark.parametrize(
    ("site", "settings", "expected"),
    [
        (ONE_HEIGHT, {}, {"Assumed exponent": 0.032437}),  # 0.08
        (ONE_HEIGHT, {"exponent": 0.3}, {"Typed exponent": 0.020273}),  # 0.05
        (ONE_HEIGHT, {"roughness_m": 0.1}, {"Terrain exponent": 0.023273}),  # 0.02 + 0.25/ln(80/0.1)
        (ONE_HEIGHT, {"displacement_m": 40}, {"Assumed exponent": 0.055452}),  # 0.08 × ln(80/40)
        (mast(), {"exponent": 0.3}, {"Typed exponent": 0.020273, "Distance from the measured one": 0.040547}),
    ],
)
def test_the_budget_of_an_exponent_that_is_not_measured(site, settings, expected):
    """By hand: the exponent's standard deviation times ln(120/80) = 0.405465."""
    assert height_budget(shear_of(site, **settings), 80, 120) == pytest.approx(expected, abs=1e-6)


def test_the_budget_of_a_measured_profile():
    """By hand, for 60 days of an exponent of 0.2 at 40 and 80 m, carried from 40 to 120 m.

    Beyond: √(0.03² + 0.01²/(ln²2 / 2)) = 0.036280, times ln 1.5. Between: 0.01 × ln 2.
    Model: of four, only the log law differs, by 0.2 ln 1.5 − ln(1 + (1 − 2^−0.2) log₂1.5) = 0.008100; over √4.
    Length: the imbalance is sin(x)/x = 0.95620 for x = 60π/365.25; √((0.03 × 0.9562)² + 0.1²/60) = 0.031457, × ln 3.
    """
    shear = shear_of(mast(heights=(40, 80)), method="profile")
    expected = {
        "Beyond the sensors": 0.014710,
        "Between the sensors": 0.006931,
        "Choice of model": 0.004050,
        "Length of the campaign": 0.034559,
    }
    assert height_budget(shear, 40, 120) == pytest.approx(expected, abs=1e-6)
    assert height_uncertainty(shear, 40, 120) == pytest.approx(math.hypot(*expected.values()), abs=2e-6)


def test_a_miss_on_the_hidden_height_is_a_third_of_the_variance():
    """By hand: √((2 × 0.036280² + 0.06²)/3) = 0.045580, times ln 1.5."""
    missed = HiddenTest(from_m=40, to_m=80, errors={"profile": 2**0.06 - 1})
    shear = shear_of(mast(heights=(40, 80)), method="profile").model_copy(update={"hidden": missed})
    assert height_budget(shear, 80, 120)["Beyond the sensors"] == pytest.approx(0.018481, abs=1e-6)


def test_the_shear_of_another_mast_adds_its_own_part():
    """By hand: 0.04 × ln 1.5."""
    shear = shear_of(ONE_HEIGHT, mast(name="other", role="shear"))
    assert height_budget(shear, 80, 120)["Another mast"] == pytest.approx(0.016219, abs=1e-6)
