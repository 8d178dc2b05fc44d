"""A coarse reference gets its hours from the site. The truth is a closed form, or the run with an hourly reference."""

from dataclasses import replace

import numpy as np
import pytest

from tests.faults.generator import daily_reference, reference_of, with_reference
from tests.faults.sites import Climate, la_haute_borne, synthetic_site
from tests.support import TURBINE, channel, dataset
from windstudio.core.data.series.averaging import Series
from windstudio.core.data.series.dataset import Dataset, Records
from windstudio.core.data.wind_bins import WindBins
from windstudio.core.models.hours.coarse_step import coarse_step_notices
from windstudio.core.models.hours.restoring import restore_hours
from windstudio.core.models.uncertainty.sources import Source
from windstudio.core.pipeline.energy.assessment import ENERGY
from windstudio.core.pipeline.energy.breakdown import BREAKDOWN
from windstudio.core.pipeline.site.conditions import CONDITIONS
from windstudio.core.pipeline.stage import Run
from windstudio.core.pipeline.wind.hub import HUB_WIND
from windstudio.core.pipeline.wind.long_term import LONG_TERM
from windstudio.core.project.remedies import with_remedy

DAY = 86400
CYCLE = np.cos(2 * np.pi * (np.arange(24) - 15) / 24)


def site(climate, months=24):
    return synthetic_site(climate, step=3600, months=months, paired=False, heights=(80,))


def gross(run):
    return WindBins.of(run[HUB_WIND].series).energy(TURBINE.curve.power)


def by_code(findings):
    return {notice.code: notice for notice in findings.notices}


def series(values, step):
    return Series(starts=np.arange(np.size(values)) * float(step), values=np.ravel(values), step_seconds=step)


def restored(hours, long_term, vane=None, directions=None):
    fine = series(hours, 3600)
    vane = None if vane is None else series(vane, 3600)
    return restore_hours(series(long_term, DAY), directions, fine.averaged(DAY), fine, vane, 1)


@pytest.fixture(scope="module")
def thermal():
    hourly = Run(site("thermal_winds"))
    return hourly, Run(daily_reference(hourly.project))


@pytest.mark.parametrize("growth", [0, 1])
def test_a_pure_daily_cycle_comes_back_exactly_beyond_the_measured_speeds(growth):
    def hours(means):
        return means[:, None] + 0.5 * means[:, None] ** growth * CYCLE

    wanted = np.array([1.0, 6, 20])
    found = restored(hours(np.linspace(4, 9, 30)), wanted)
    assert found.series.values == pytest.approx(hours(wanted).ravel())
    assert found.series.starts.tolist() == list(range(0, 3 * DAY, 3600)) and found.directions is None


def test_calm_days_stay_calm_and_no_speed_is_negative():
    found = restored(np.linspace(4, 9, 30)[:, None] + 3 * CYCLE, [0, 0.5]).series.values.reshape(2, 24)
    assert found.min() == 0 and found.mean(axis=1) == pytest.approx([0, 0.5])


def test_each_season_lends_its_own_variation():
    summer = np.abs(np.arange(730) % 365 - 182) < 91
    means = np.random.default_rng(0).uniform(5, 9, 730)
    found = restored(means[:, None] + 3 * summer[:, None] * CYCLE, np.full(365, 7.0))
    spread = found.series.values.reshape(-1, 24).std(axis=1)
    assert spread[150:210] == pytest.approx(3 / np.sqrt(2), rel=0.1) and spread[:30] == pytest.approx(0, abs=1e-9)


def test_directions_turn_with_the_day_but_a_sea_breeze_keeps_its_own():
    hours, wanted = np.linspace(4, 9, 30)[:, None] + CYCLE, np.array([100.0, np.nan])
    steady = restored(hours, [6, 6], np.tile(200 + 20 * CYCLE, 30), wanted).directions
    assert steady[:24] == pytest.approx(100 + 20 * CYCLE)
    breeze = np.repeat([90.0, 270.0], 12)
    assert restored(hours, [6], np.tile(breeze, 30), wanted[:1]).directions == pytest.approx(breeze)
    assert np.isnan(steady[24:]).all() and (restored(hours, [6], None, wanted[:1]).directions == 100).all()


def test_under_a_week_of_days_restores_nothing():
    assert restored(np.linspace(4, 9, 6)[:, None] + CYCLE, [6]) is None


@pytest.mark.parametrize(
    ("climate", "hours"), [("thermal_winds", 24), ("thermal_winds", 12), (Climate(5), 24), (Climate(10), 24)]
)
def test_the_energy_is_that_of_an_hourly_reference(climate, hours):
    sound = site(climate)
    run, truth = Run(daily_reference(sound, hours)), gross(Run(sound))
    assert gross(run) == pytest.approx(truth, rel=0.02)
    assert run[HUB_WIND].at_sensor.values.reshape(-1, hours).mean(axis=1) == pytest.approx(run[LONG_TERM].speeds)
    (undo,) = by_code(run[HUB_WIND])["hours_restored"].remedies
    assert gross(Run(with_remedy(run.project, undo), known=run.outcomes)) != pytest.approx(truth, rel=0.04)


@pytest.mark.parametrize("hours", [3, 6])
def test_a_reference_of_instants(hours):
    sound = site(Climate(5))
    reference = reference_of(sound)
    columns = {name: values[::hours] for name, values in reference.records.columns.items()}
    run = Run(
        with_reference(sound, Dataset(Records(reference.records.stamps[::hours], columns), reference.description))
    )
    assert gross(run) == pytest.approx(gross(Run(sound)), rel=0.02)
    assert np.isfinite(run[HUB_WIND].directions).all()


def test_la_haute_borne(data):
    sound = Run(la_haute_borne(data))
    assert gross(Run(daily_reference(sound.project))) == pytest.approx(gross(sound), rel=0.02)


def test_one_month_is_enough_and_leaves_more_uncertainty(thermal):
    sound = site(Climate(5), months=1)
    run = Run(daily_reference(sound))
    assert gross(run) == pytest.approx(gross(Run(sound)), rel=0.05)
    short, long = (by_code(each[HUB_WIND])["hours_restored"].residual_percent for each in (run, thermal[1]))
    assert short > 2 * long > 0


def test_the_residual_takes_the_place_of_the_warning_and_of_the_time_step(thermal):
    energy = thermal[1][ENERGY]
    lines = {line.name for line in energy.budget}
    assert Source.CORRECTIONS in lines and Source.TIME_STEP not in lines
    assert "coarse_time_step" not in by_code(energy) and by_code(energy)["hours_restored"].severity == "info"


def test_the_breakdown_has_the_daily_cycle(thermal):
    hours = thermal[1][BREAKDOWN].hours
    assert hours.argmax() in (14, 15) and hours.max() > 10 * hours.min()


@pytest.mark.parametrize("method", ["deterministic", "bayesian", "frequentist"])
def test_the_published_methods_get_the_hours_too(thermal, method):
    hourly, daily = thermal
    project = daily.project.with_setting("simulation.method", method).with_setting("simulation.wind_only", True)
    assert Run(project, known=daily.outcomes)[ENERGY].gross[1].mwh.mean() == pytest.approx(gross(hourly), rel=0.03)


def test_the_extreme_wind_sees_no_restored_hours(thermal):
    project = thermal[1].project
    on, off = (Run(project.with_setting("mcp.restore_hours", each))[CONDITIONS] for each in (True, False))
    assert on.extreme.model_dump_json() == off.extreme.model_dump_json()
    assert on.power_density > 1.2 * off.power_density


def test_a_daily_site_stays_daily_and_is_warned_of(thermal):
    speeds = thermal[0].project.site.values("Spd80m")[: 730 * 24].reshape(-1, 24).mean(axis=1)
    daily = dataset({channel("ws", height=80): speeds}, "2019-01-01", DAY)
    run = Run(replace(thermal[1].project, datasets=(daily, reference_of(thermal[1].project))))
    warning = by_code(run[ENERGY])["coarse_time_step"]
    assert run[HUB_WIND].series.step_seconds == DAY and warning.severity == "warning" and warning.effect_percent < -3


def test_the_estimated_effect_of_daily_means_on_a_square_law():
    """The mean of V² is m² + σ², with σ² = 0.75² m."""
    (notice,) = coarse_step_notices(series(np.full(10, 6.0), DAY), np.square)
    assert notice.effect_percent == pytest.approx(100 * (36 / (36 + 0.5625 * 6) - 1), abs=0.7)
