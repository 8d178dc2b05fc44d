import math
from dataclasses import replace
from statistics import NormalDist

import numpy as np
import pytest

from tests.support import TURBINE, channel, dataset, small_project
from windstudio.core.base.monitor import Monitor
from windstudio.core.base.streams import random_chunks
from windstudio.core.data.series.averaging import Series
from windstudio.core.data.wind_bins import WindBins
from windstudio.core.models.energy.losses import NO_LOSSES, Loss, drawn_percent
from windstudio.core.models.priors.settings import PriorSettings
from windstudio.core.models.uncertainty.budget import AT_THE_HUB, MORE_MONTHS
from windstudio.core.models.uncertainty.response import Response
from windstudio.core.models.uncertainty.sources import Source
from windstudio.core.pipeline.energy.assessment import ENERGY
from windstudio.core.pipeline.energy.basis import machine_of
from windstudio.core.pipeline.energy.calibrated import calibrated_simulation
from windstudio.core.pipeline.energy.campaign_error import CAMPAIGN_ERROR
from windstudio.core.pipeline.energy.years import YEARS
from windstudio.core.pipeline.stage import Run
from windstudio.core.project.project import Project

PROJECT = small_project().with_setting("simulation.draws", 2000)
BASE = Run(PROJECT)


def energy(project=PROJECT, **settings):
    for path, value in settings.items():
        project = project.with_setting(path.replace("__", "."), value)
    return Run(project, known=BASE[ENERGY] and BASE.outcomes)[ENERGY]


def budget(result, years=20):
    return {line.name: line.deviations[years] for line in result.budget}


def daily_project(days, scatter=0.8, start="2019-01-01"):
    rng = np.random.default_rng(3)
    reference = 8 * rng.weibull(2.5, 3652)
    first = (np.datetime64(start) - np.datetime64("2010-01-01")).astype(int)
    site = np.maximum(reference + scatter * rng.standard_normal(3652), 0.1)[first : first + days]
    long = dataset({channel("ws", height=100): reference}, "2010-01-01", 86400, "reference", role="reference")
    return Project((dataset({channel("ws", height=100): site}, start, 86400), long), PROJECT.settings)


def test_it_is_the_default_with_ten_thousand_draws_that_arrive_in_parts():
    partial = []
    result = Run(PROJECT.with_setting("simulation.draws", None), Monitor(on_partial=partial.append))[ENERGY]
    assert (result.method, result.draws) == ("calibrated", 10_000)
    assert np.array_equal(partial[0].net[10].mwh, result.net[10].mwh[: partial[0].draws])
    assert partial[0].draws < result.draws


def test_a_speed_error_acts_before_the_power_curve():
    speeds = 9 * np.random.default_rng(0).weibull(2, 50_000)
    wind = WindBins.of(Series(starts=np.arange(50_000) * 60.0, values=speeds, step_seconds=60))
    for level, shape in ((0, 0), (0.137, 0), (-0.31, 0.1), (0.5, -0.2)):
        changed = math.exp(level) * np.maximum(speeds.mean() + math.exp(shape) * (speeds - speeds.mean()), 0)
        found = Response(wind, TURBINE.curve.power).energy(np.array([level]), np.array([shape]))
        assert found == pytest.approx(8.76 * TURBINE.curve.power(changed).mean(), rel=0.003)


def test_the_budget_adds_up_to_the_spread_of_the_draws():
    result = energy(daily_project(365))
    for years, draws in result.net.items():
        assert math.hypot(*budget(result, years).values()) == pytest.approx(draws.std / draws.mean, rel=0.08)
    assert budget(result, 20)["Year to year"] == pytest.approx(budget(result, 1)["Year to year"] / 20**0.5, rel=0.08)
    assert budget(result, 20)["Power curve"] == pytest.approx(0.03, rel=0.05)


def test_losses_multiply_and_age():
    items = [Loss(group="Wakes", name="a", percent=10), Loss(group="Electrical", name="b", percent=20)]
    result = energy(losses=NO_LOSSES.changed(items=items, degradation=1), simulation__lifetime=25)
    assert result.net[1].mwh == pytest.approx(result.gross[1].mwh * 0.72 * 0.99**0.5)
    ageing = 0.99**0.5 * (1 - 0.99**25) / 0.01 / 25
    assert math.prod(result.shares_left.values()) == pytest.approx(0.72 * ageing)
    assert result.net[25].mean / result.gross[25].mean == pytest.approx(0.72 * ageing, rel=0.002)


@pytest.mark.parametrize("mean", [3, 0, -1])
def test_a_drawn_loss_has_its_stated_mean_and_deviation(mean):
    drawn = drawn_percent(mean, (1.5,), (np.random.default_rng(0).standard_normal(100_000),))
    assert (drawn.mean(), drawn.std()) == pytest.approx((mean, 1.5), abs=0.03)
    assert mean <= 0 or drawn.min() > 0


def test_wind_only_has_no_losses_and_no_stated_errors():
    result = energy(simulation__wind_only=True)
    assert np.array_equal(result.net[10].mwh, result.gross[10].mwh)
    assert not {"Measurement", "Site transfer", "Power curve", "Air density", "Losses"} & set(budget(result))


def test_draws_depend_on_neither_threads_nor_lifetime():
    simulation = calibrated_simulation(BASE, machine_of(BASE), 20)
    one, three = ([f.net for f in random_chunks(simulation.futures, 500, 100, 1, threads)] for threads in (1, 3))
    assert np.array_equal(one, three)
    assert energy(simulation__lifetime=30).net[10].mwh == pytest.approx(BASE[ENERGY].net[10].mwh)


def test_a_line_fills_its_distribution_evenly():
    simulation = replace(calibrated_simulation(BASE, machine_of(BASE), 1), energy_errors={Source.POWER_CURVE: 0.03})
    effect = simulation.futures(200, np.random.default_rng(0)).effects[Source.POWER_CURVE][0]
    assert sorted(int(200 * NormalDist(0, 0.03).cdf(value)) for value in effect) == list(range(200))


def test_another_hub_height_gets_the_same_draws():
    assert np.corrcoef(energy(hub_height_m=110).net[20].mwh, BASE[ENERGY].net[20].mwh)[0, 1] > 0.99


def test_output_stays_under_the_curves_maximum_and_rises_with_density():
    steady = dataset({channel("ws", height=100): np.random.default_rng(0).normal(18, 0.7, 3000)})
    result = energy(replace(PROJECT, datasets=(steady,)), density__value=1.4, losses=NO_LOSSES)
    assert result.gross[1].mwh.max() == pytest.approx(3000 * 8.76)
    thin, dense = (energy(density__value=value).gross[1].mean for value in (1.1, 1.3))
    assert thin < dense < thin * 1.3 / 1.1


def test_wind_that_gives_power_only_in_denser_air_leaves_the_draws_finite():
    curve = TURBINE.curve
    last_idle = curve.speed[curve.speed.index(curve.cut_in) - 1]
    breeze = dataset({channel("ws", height=100): np.tile([last_idle - 1, last_idle - 1e-4], 1500)})
    settings = {"density__value": curve.density, "cleaning__automatic": False, "hub_height_m": 100}
    result = energy(replace(PROJECT, datasets=(breeze,)), **settings)
    assert np.isfinite(result.net[1].mwh).all()
    assert "next_to_no_energy" in [notice.code for notice in result.notices]


def test_density_from_elevation_is_the_standard_atmospheres():
    assert energy(density__from_data=False, density__elevation_m=900).density == pytest.approx(1.1116, abs=2e-4)
    assert any("density is not known" in warning for warning in energy(density__from_data=False).warnings)


def test_errors_fall_with_the_campaigns_length_and_rise_with_its_scatter():
    month, half, year = (Run(daily_project(days))[CAMPAIGN_ERROR] for days in (31, 182, 365))
    assert month.sampling > half.sampling > year.sampling
    assert month.seasonal > half.seasonal > 100 * year.seasonal
    weak = Run(daily_project(365, scatter=2.4))[CAMPAIGN_ERROR]
    assert weak.sampling > 2 * year.sampling
    assert weak.drift > 2 * year.drift


@pytest.mark.parametrize(
    ("days", "code", "severity"),
    [
        (24, "data_too_thin", "critical"),
        (25, "data_thin", "warning"),
        (149, "data_thin", "warning"),
        (150, None, None),
        (365, None, None),
    ],
)
def test_a_short_campaign_gets_one_notice_of_it(days, code, severity):
    codes = {"data_too_thin", "data_thin", "short_concurrent_period"}
    notices = energy(daily_project(days), simulation__draws=48).notices
    assert [(each.code, each.severity) for each in notices if each.code in codes] == [(code, severity)] * bool(code)


def test_the_notice_on_the_variability_gives_the_models_iav():
    (notice,) = (notice for notice in BASE[ENERGY].notices if notice.code == "interannual_variability")
    assert (notice.severity, notice.figures["iav_percent"]) == ("info", 100 * BASE[YEARS].iav)


def test_the_gain_at_the_hub_is_that_of_dropping_the_height_error():
    result = energy(daily_project(365), hub_height_m=160, shear__exponent=0)
    at_hub = energy(daily_project(365), shear__exponent=0)
    assert result.gains[AT_THE_HUB][20] == pytest.approx(
        at_hub.net[20].exceeded(90) - result.net[20].exceeded(90), rel=0.35
    )
    assert at_hub.gains[AT_THE_HUB][20] == 0
    assert energy(daily_project(31)).gains[MORE_MONTHS][20] > 3 * at_hub.gains[MORE_MONTHS][20] > 0


def test_a_sure_belief_about_the_mean_speed_takes_the_place_of_a_thin_campaign():
    project = daily_project(31).with_setting("simulation.wind_only", True)
    believed = energy(project, prior=PriorSettings(kind="speed", mean_speed=8, margin=0.05))
    speeds = project.datasets[1].values("ws")
    expected = 8.76 * TURBINE.curve.power(speeds * 8 / speeds.mean()).mean()
    assert believed.net[10].exceeded(50) == pytest.approx(expected, rel=0.03)
    assert believed.net[10].std < 0.6 * energy(project).net[10].std


def test_drift_runs_to_the_end_of_a_site_that_outlasts_its_reference():
    speeds = 8 * np.random.default_rng(0).weibull(2, 1461)
    site = dataset({channel("Cup", height=80): speeds}, step=86400)
    reference = dataset({channel("ws", height=80): 1 + speeds[:366]}, step=86400, name="old", role="reference")
    assert Run(Project((site, reference)))[CAMPAIGN_ERROR].age_years == pytest.approx(4 - 0.5, abs=0.01)


def test_a_vanishing_loss_is_drawn_as_none():
    assert drawn_percent(1e-200, (2,), (np.array([-1.0, 1.0]),)) == pytest.approx([-2, 2])
