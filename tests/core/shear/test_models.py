import math

import numpy as np
import pytest

from tests.core.shear.masts import BASE, DIRECTIONS, HOURS, mast, power_law, project_of, shear_of
from tests.support import channel, dataset, small_project
from windstudio.core.base.errors import InputError
from windstudio.core.data.series.averaging import Series
from windstudio.core.data.series.description import Clock
from windstudio.core.models.shear.exponent import ExponentModel, about_prior_speed, record_exponents
from windstudio.core.models.shear.laws import TITLES, roughness_exponent
from windstudio.core.pipeline.stage import Run
from windstudio.core.pipeline.wind.hub import HUB_WIND
from windstudio.core.pipeline.wind.shear import SHEAR
from windstudio.core.stats.regression import NormalPrior


def at_hub(site, hub_m=120, **settings):
    return Run(project_of(site, **settings).with_setting("hub_height_m", hub_m))[HUB_WIND].series.values


def test_the_roughness_rule_of_damico_petroni_and_prattico():
    assert roughness_exponent(50, 0.005) == pytest.approx(0.10857, abs=1e-5)
    site = dataset({channel("v", height=10): [4.5, 5, 6, 7, 8, 9]})
    assert at_hub(site, 50, roughness_m=0.005)[0] == pytest.approx(5.36, abs=0.005)


@pytest.mark.parametrize("method", sorted(set(TITLES) - {"log-law", "roughness", "justus"}))
def test_an_exact_power_law_is_recovered(method):
    assert at_hub(mast(), method=method) == pytest.approx(BASE * 1.5**0.2)


def test_a_log_law_over_a_forest_needs_its_displacement():
    def factor(height):
        return math.log((height - 15) / 0.8) / math.log(65 / 0.8)

    shear = shear_of(mast(factor), method="log-law", displacement_m=15)
    assert shear.roughness_m == pytest.approx(0.8)
    assert shear.hidden.errors["log-law"] == pytest.approx(0, abs=1e-9)
    assert at_hub(mast(factor), method="log-law", displacement_m=15) == pytest.approx(BASE * factor(120))
    assert at_hub(mast(factor), method="log-law").mean() > 1.005 * BASE.mean() * factor(120)


def test_justus_follows_equation_7_of_jung_vanli_and_kwon():
    assert at_hub(mast(), method="justus") == pytest.approx(BASE * 1.5 ** (5 * 0.2 * (0.37 - 0.0881 * np.log(BASE))))


def test_the_hidden_height_shows_a_bend_that_the_lower_sensors_cannot_see():
    site = mast(lambda height: (height / 60) ** (0.3 if height > 60 else 0.1))
    hidden = shear_of(site).hidden
    assert (hidden.from_m, hidden.to_m) == (60, 80)
    assert hidden.errors["power-law"] == pytest.approx((80 / 60) ** -0.2 - 1)
    assert set(hidden.errors) == set(TITLES)
    assert at_hub(site, 60, method="profile") == pytest.approx(BASE)
    assert shear_of(mast(heights=(40, 80))).hidden is None
    assert shear_of(mast(heights=(40, 41, 80))).hidden is None


def test_an_east_wind_has_its_own_exponent_and_an_empty_sector_takes_the_overall_one():
    vane = np.where(DIRECTIONS < 180, 90.0, 270.0)
    exponents = np.where(vane == 90, 0.3, 0.1)
    site = mast(power_law(exponents), vane=vane)
    profile = shear_of(site).profile
    assert profile.by_sector[[3, 9, 0]] == pytest.approx([0.3, 0.1, profile.exponent], abs=0.003)
    assert profile.sector_records[[3, 0]].tolist() == [(vane == 90).sum(), 0]
    assert at_hub(site, method="sector") == pytest.approx(BASE * 1.5**exponents, rel=0.002)


def test_gaps_in_the_vane_lose_no_speeds():
    vane = np.where(np.arange(HOURS) % 3, DIRECTIONS, np.nan)
    assert at_hub(mast(vane=vane), method="sector") == pytest.approx(BASE * 1.5**0.2)


def test_the_table_of_a_campaign_that_starts_in_may_is_indexed_by_calendar_month():
    hours = np.arange(HOURS)
    exponents = np.where(hours < 31 * 24, 0.1, 0.2) + 0.2 * (hours % 24 < 6)
    site = mast(power_law(exponents), start="2021-05-01")
    profile = shear_of(site).profile
    assert np.flatnonzero(profile.time_records.sum(axis=1)).tolist() == [4, 5]
    # A quarter of each cell is its hour's mean, which lies 0.05 to 0.1 away.
    assert profile.by_time[[4, 4, 5, 5], [3, 12, 3, 12]] == pytest.approx([0.3, 0.1, 0.4, 0.2], abs=0.025)
    assert at_hub(site, method="hour-month") == pytest.approx(BASE * 1.5**exponents, rel=0.01)


def test_each_record_keeps_its_own_exponent_and_other_times_take_the_table():
    exponents = np.random.default_rng(2).uniform(0.05, 0.35, HOURS)
    site = mast(power_law(exponents))
    assert at_hub(site, method="per-record") == pytest.approx(BASE * 1.5**exponents)
    shear, earlier = shear_of(site), Series(starts=3600.0 * np.arange(48), values=BASE[:48], step_seconds=3600)
    by_record, by_table = (shear.carry(method, earlier, None, 80, 120) for method in ("per-record", "hour-month"))
    assert by_record == pytest.approx(by_table)


def test_the_regression_recovers_its_line_and_how_its_scatter_falls():
    rng = np.random.default_rng(3)
    speeds = rng.uniform(2, 20, 20_000)
    exponents = 0.35 - 0.08 * np.log(speeds) + rng.normal(0, 0.05 * (speeds / 7) ** -0.8)
    model = ExponentModel.fit(speeds, exponents, fit_deviation=True)
    assert (model.posterior.intercept, model.posterior.slope) == pytest.approx((0.35, -0.08), abs=0.005)
    assert model.deviation_power == pytest.approx(-0.8, abs=0.04)
    low, high = model.posterior.predictive_band(np.log(speeds), model.deviation(speeds))
    for part in (speeds < 5, speeds > 15):
        assert ((low < exponents) & (exponents < high))[part].mean() == pytest.approx(0.95, abs=0.015)


def test_a_prior_as_firm_as_the_data_meets_it_half_way():
    project = small_project(200)
    flat = about_prior_speed(Run(project)[SHEAR].model.posterior)
    belief = NormalPrior(mean=flat.intercept + 0.02, deviation=flat.intercept_scale)
    model = Run(project.with_setting("shear.prior.level", belief))[SHEAR].model
    assert model.exponent("fitted", np.array([7.0])) == pytest.approx(flat.intercept + 0.01)
    assert about_prior_speed(model.data_alone).intercept == pytest.approx(flat.intercept)


@pytest.mark.parametrize("method", [method for method in TITLES if method not in ("profile", "power-law")])
def test_each_model_gives_its_own_wind_at_the_hub(method):
    site = small_project(300).site
    assert np.abs(at_hub(site, method=method) - at_hub(site, method="profile")).max() > 1e-4


def test_what_is_left_out_is_counted():
    base = np.where(np.arange(HOURS) % 4, BASE, 2.0)
    assert "25.0% of the records have 3 m/s or less" in shear_of(mast(base=base), method="power-law").notes[0]
    falling = power_law(np.where(np.arange(HOURS) % 10, 0.2, -0.1))
    assert "10.0% of their periods lie outside" in shear_of(mast(falling), method="constant").notes[0]


def test_a_model_or_roughness_that_cannot_act_says_so():
    assert "'By sector'" in shear_of(mast(vane=None), method="sector").warnings[0]
    assert "With one height" in shear_of(mast(heights=(80,)), method="log-law").warnings[0]
    typed = shear_of(mast(), method="sector", exponent=0.3)
    assert "With a typed exponent" in typed.warnings[0]
    assert "The sensors give 0.200" in typed.notes[0]
    assert "not in use" in shear_of(mast(), roughness_m=0.1).notes[-1]


def test_speed_that_falls_with_height_is_carried_down_with_a_warning():
    ridge = mast(power_law(-0.05))
    assert "unusual" in shear_of(ridge).warnings[0]
    assert "log-law" not in shear_of(ridge).available
    for method in ("profile", "constant", "fitted"):
        assert at_hub(ridge, method=method) == pytest.approx(BASE * 1.5**-0.05)


def test_a_chosen_sensor_brings_those_of_its_own_boom():
    columns = {channel(f"Spd{h}m{side}", height=h): BASE * (h / 80) ** 0.2 for side in "NS" for h in (40, 80)}
    assert shear_of(dataset(columns), lower_channel="Spd40mS").pair.upper_channel == "Spd80mS"


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({"displacement_m": 45}, "must be below Spd40m"),
        ({"displacement_m": 90, "exponent": 0.2}, "below the sensor and the hub"),
        ({"lower_channel": "Spd80m"}, "not such a pair"),
        ({"upper_channel": "Spd40m"}, "below Spd40m"),
        ({"upper_channel": "Spd99m"}, "Spd99m"),
    ],
)
def test_bad_settings_name_their_cause(settings, cause):
    with pytest.raises(InputError, match=cause):
        at_hub(mast(), **settings)


def test_heights_that_are_never_valid_together_can_be_bypassed_by_a_typed_exponent():
    first_half = np.arange(HOURS) < HOURS / 2
    site = mast(lambda height: np.where(first_half == (height == 80), 1, np.nan), heights=(40, 80))
    with pytest.raises(InputError, match="never valid at the same time"):
        shear_of(site)
    assert at_hub(site, exponent=0.2) == pytest.approx(BASE[first_half] * 1.5**0.2)


def test_a_speed_next_to_zero_does_not_overflow():
    assert record_exponents(np.array([1e-320]), np.array([10.0]), 10) == pytest.approx(321, abs=0.01)


def steep_at_night(hours):
    return np.where(hours % 24 < 6, 0.4, 0.1)


def test_a_second_mast_in_another_time_zone_keeps_its_night():
    site = mast(heights=(80,), clock=Clock(utc_offset_hours=8))
    in_utc = power_law(steep_at_night(np.arange(HOURS) + 8))
    second = mast(in_utc, name="second", role="shear", clock=Clock(utc_offset_hours=0))
    hub = Run(project_of(site, second, method="hour-month").with_setting("hub_height_m", 120))[HUB_WIND].series
    assert hub.values == pytest.approx(BASE * 1.5 ** steep_at_night(np.arange(HOURS)), rel=0.01)


def test_a_record_of_twelve_hours_takes_the_exponents_of_them_all():
    shear = shear_of(mast(power_law(steep_at_night(np.arange(HOURS)))), method="hour-month")
    halves = Series.of(dataset({channel("v"): [8, 8]}, step=12 * 3600), np.array([8.0, 8]))
    assert shear.to_height(halves, None, 80, 120) == pytest.approx(8 * 1.5 ** np.array([0.25, 0.1]), rel=0.005)


@pytest.mark.parametrize(("displacement", "warned"), [(26, False), (39, True)])
def test_a_displacement_close_under_a_sensor_is_warned_of(displacement, warned):
    warnings = shear_of(mast(), displacement_m=displacement).warnings
    assert ("the sensor at 40 m among the trees" in " ".join(warnings)) == warned


def test_a_log_law_that_falling_speeds_cannot_give_leaves_them_falling():
    site = mast(power_law(np.random.default_rng(2).normal(-0.1, 0.1, HOURS)))
    assert at_hub(site, method="log-law").mean() == pytest.approx(BASE.mean() * 1.5**-0.1, rel=0.005)
