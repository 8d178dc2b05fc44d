from dataclasses import replace

import numpy as np
import pytest
from scipy import integrate, stats

from tests.support import TURBINE, channel, dataset, small_project
from windstudio.core.base.errors import IncompleteError, InputError
from windstudio.core.data.turbine import PowerCurve
from windstudio.core.models.priors.allowances import allowances
from windstudio.core.models.priors.outlook import energy_outlook
from windstudio.core.models.priors.pooling import pool
from windstudio.core.models.priors.posterior import (
    conflict_notices,
    scale_density,
    scale_interval,
    sensitivity,
    surprise,
    turbine_chances,
)
from windstudio.core.models.priors.rayleigh import BayesianRayleigh, Evidence
from windstudio.core.models.priors.settings import PriorSettings
from windstudio.core.pipeline.priors.outlook import OUTLOOK
from windstudio.core.pipeline.priors.pooling import POOL
from windstudio.core.pipeline.priors.scope import prior_for_sample
from windstudio.core.pipeline.stage import Run
from windstudio.core.project.project import Project
from windstudio.core.stats.distributions.rayleigh import Rayleigh
from windstudio.core.stats.distributions.speeds import Speeds

NONE, SEVEN = PriorSettings(), PriorSettings(kind="speed", mean_speed=7, margin=1)


def codes(findings):
    return [notice.code for notice in findings.notices]


def hourly(days, scale=8):
    values = scale * np.random.default_rng(0).weibull(2, 24 * days)
    return Speeds(values=values, starts=3600.0 * np.arange(len(values)), step_seconds=3600)


def test_the_scale_is_the_root_of_an_inverse_gamma():
    model, squared, grid = BayesianRayleigh(shape=4, rate=142), stats.invgamma(4, scale=142), np.linspace(2, 15, 9)
    assert scale_density(model, grid) == pytest.approx(2 * grid * squared.pdf(grid**2))
    assert scale_interval(model) == pytest.approx(np.sqrt(squared.ppf([0.025, 0.975])))


def test_conflict_is_rare_under_a_true_prior_and_found_for_that_of_shahirinia_2017():
    rng, (alpha, beta) = np.random.default_rng(0), SEVEN.gamma()
    squares = rng.gamma(20, 1 / rng.gamma(alpha, 1 / beta, 4000))
    assert np.mean([surprise(SEVEN, Evidence(20, total)) < 0.02 for total in squares]) == pytest.approx(0.02, abs=0.007)
    [conflict] = conflict_notices(PriorSettings.from_gamma(10, 10), Evidence(20, 1808.2))
    speeds = np.sqrt(np.pi / 4 * np.array([10 / 10, 1808.2 / 20]))
    assert [conflict.figures["prior_speed"], conflict.figures["measured_speed"]] == pytest.approx(speeds)
    assert not conflict_notices(NONE, Evidence(20, 1808.2))


def test_sensitivity_holds_the_means_of_shahirinia_2017():
    rows = dict(sensitivity(SEVEN, Evidence(40, 2 * 1808.2), [20]))
    assert [rows[name][0].mean for name in ("Gamma(1, 1)", "Gamma(10, 10)")] == pytest.approx([8.3764, 6.9871], 1e-4)


@pytest.mark.parametrize(
    ("path", "value", "expected"),
    [
        ("source", "site", 7),
        ("source", "hub", 7 * 1.25**0.2),
        ("channel", "Spd40m", 7 * 0.5**0.17),
        ("source", "reference", None),
        ("month", 1, None),
        ("sector", 3, None),
    ],
)
def test_the_prior_is_scaled_or_set_aside(path, value, expected):
    project = small_project().with_setting("prior", SEVEN).with_setting("shear.exponent", 0.2)
    prior = prior_for_sample(Run(project.with_setting(f"sample.{path}", value))).mean_speed_prior()
    assert prior == (expected and pytest.approx((expected, expected / 7 / 1.96), rel=0.01))


def test_pooling_recovers_the_gamma_of_the_positions():
    pooled = pool(np.random.default_rng(0).gamma(30, 1 / 1900, 20_000), 1e9)
    assert (pooled.shape, pooled.rate) == pytest.approx((30, 1900), rel=0.03)


def pooled_project(first, second):
    site = dataset({channel("A", height=80): first, channel("B", height=80): second})
    return Project((site,)).with_setting("prior.pooled", ("A", "B")).with_setting("cleaning.automatic", False)


def test_pooling_uses_shared_records_and_needs_some():
    values = hourly(20).values
    gappy = np.where(values > 8, np.nan, values)
    result = Run(pooled_project(values, 1.1 * gappy))[POOL]
    assert result.positions[1].scale / result.positions[0].scale == pytest.approx(1.1)
    with pytest.raises(InputError, match="no period"):
        Run(pooled_project(np.where(values > 8, values, np.nan), gappy))[POOL]
    with pytest.raises(IncompleteError, match="two or more"):
        Run(small_project())[POOL]


def test_a_long_record_gives_the_energy_of_its_distribution():
    grid = np.linspace(0, 30, 3001)
    expected = 8.76 * integrate.trapezoid(TURBINE.curve.power(grid) * stats.weibull_min.pdf(grid, 2, scale=8), grid)
    outlook = energy_outlook(hourly(3653), NONE, TURBINE.curve)
    assert outlook.horizons[20].exceeded(50) == pytest.approx(expected, rel=0.015)
    assert outlook.horizons[1].std > outlook.horizons[20].std > outlook.fit_only.std


def test_whole_years_average_the_season_out():
    seasons = [allowances(hourly(days), 0)["Season"] for days in (1, 183, 365)]
    assert seasons == pytest.approx([0.15, 0.15 * 2 / np.pi, 0], abs=1e-3)


def test_a_prior_outweighs_a_stormy_few_days_and_warns_of_a_stormy_year():
    plain, informed = (energy_outlook(hourly(3, 12), prior, TURBINE.curve) for prior in (NONE, SEVEN))
    assert 7 < informed.hub_mean_speed < 7.3 < 10 < plain.hub_mean_speed
    assert not informed.warnings
    assert codes(energy_outlook(hourly(365, 12), SEVEN, TURBINE.curve)) == ["prior_conflict"]


def test_the_outlook_is_at_hub_height_and_needs_no_reference():
    project = small_project(72).with_setting("shear.exponent", 0.2)
    project = replace(project, datasets=project.datasets[:1])
    low, high = (Run(project.with_setting("hub_height_m", height))[OUTLOOK].hub_mean_speed for height in (80, 120))
    assert high / low == pytest.approx(1.5**0.2, rel=0.005)


def test_a_windy_season_that_was_measured_twice_counts_once():
    speeds = hourly(547)
    values = speeds.values * (1 + 0.3 * np.sin(2 * np.pi * np.arange(len(speeds.values)) / 8760))
    outlook = energy_outlook(speeds.model_copy(update={"values": values}), NONE, TURBINE.curve)
    assert outlook.hub_mean_speed == pytest.approx(8 * np.sqrt(np.pi) / 2, rel=0.015)


def test_the_outlook_warns_of_two_winds_in_one_record_and_of_a_vague_but_far_prior():
    speeds, rng = hourly(60), np.random.default_rng(0)
    two_peaks = np.where(rng.random(1440) < 0.5, 3 * rng.weibull(2, 1440), 13 * rng.weibull(5, 1440))
    assert not energy_outlook(speeds, NONE, TURBINE.curve).warnings
    misfitted = energy_outlook(speeds.model_copy(update={"values": two_peaks}), NONE, TURBINE.curve)
    assert codes(misfitted) == ["outlook_weibull_misfit"]
    assert codes(energy_outlook(hourly(3), PriorSettings.from_gamma(0.5, 2000), TURBINE.curve)) == ["prior_conflict"]


def test_a_curve_of_three_points_produces_from_its_first():
    curve, wind = PowerCurve(speed=(3, 12, 25), power_kw=(0, 2000, 2000)), stats.weibull_min(2, scale=8)
    assert turbine_chances(Rayleigh(scale=8), curve) == pytest.approx(wind.cdf(25) - wind.cdf([3, 12]))


@pytest.mark.parametrize(("factor", "warned"), [(1.2, False), (1.94, True)])
def test_a_pooled_channel_in_another_unit_is_warned_of(factor, warned):
    values = hourly(20).values
    assert ("mean_speeds_far_apart" in codes(Run(pooled_project(values, factor * values))[POOL])) == warned
