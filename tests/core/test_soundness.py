"""Faults that are put into a sound synthetic campaign must be named, or do no harm."""

import numpy as np
import pytest

from tests.support import channel, dataset, small_project
from windstudio.core.data.series.dataset import Dataset, Records
from windstudio.core.models.references.soundness import odd_years
from windstudio.core.models.references.steadiness import of_annual_means
from windstudio.core.pipeline.energy.assessment import ENERGY
from windstudio.core.pipeline.stage import Run
from windstudio.core.pipeline.wind.campaign import CAMPAIGN
from windstudio.core.pipeline.wind.long_term import LONG_TERM
from windstudio.core.project.project import Project

HOURS = 24 * 7 * 20
SOUND = small_project(HOURS)


def spoilt(index, factors):
    """The project with columns of one series multiplied."""
    datasets = list(SOUND.datasets)
    records = datasets[index].records
    columns = {name: values * factors.get(name, 1) for name, values in records.columns.items()}
    datasets[index] = Dataset(Records(records.stamps, columns), datasets[index].description)
    return Project(tuple(datasets), SOUND.settings)


def during(first_day, last_day, factor, hours=HOURS):
    days = np.arange(hours) // 24
    return np.where((days >= first_day) & (days <= last_day), factor, 1.0)


def warnings(project):
    return "\n".join(Run(project)[ENERGY].warnings)


def test_a_sound_campaign_is_not_suspected():
    assert not any(words in warnings(SOUND) for words in ("From about", "hours from", "few sites", "nearer"))


def test_missing_nights_are_named():
    lit = np.where(np.arange(HOURS) % 24 < 3, np.nan, 1)
    unbridged = spoilt(0, {"Spd80m": lit}).with_setting("cleaning.correct_gaps", False)
    assert "hours from 0:00 to 3:00 have 0% as many" in warnings(unbridged)


def test_a_reference_that_closes_at_night_is_named():
    opened = np.where(np.arange(4 * HOURS) % 24 < 6, np.nan, 1)
    assert "The reference's hours from 0:00 to 3:00 have 0%" in warnings(spoilt(1, {"ws100m": opened}))


@pytest.mark.parametrize(("step_hours", "lost", "named"), [(3, 0, False), (3, 1, True), (2, 0, False), (6, 0, False)])
def test_lost_nights_at_longer_steps(step_hours, lost, named):
    speeds = np.random.default_rng(0).uniform(3, 12, (100, 24 // step_hours))
    speeds[:, :lost] = speeds[:10, 2] = np.nan
    site = dataset({channel("ws"): speeds.ravel()}, step=3600 * step_hours)
    unbridged = Project((site,)).with_setting("cleaning.correct_gaps", False)
    assert any("hours from" in warning for warning in Run(unbridged)[CAMPAIGN].warnings) == named


def test_years_that_all_lack_a_season_are_named():
    speeds = np.random.default_rng(0).uniform(3, 12, (3, 365))
    speeds[:, :59] = np.nan
    site = dataset({channel("ws"): speeds.ravel()}, start="2021-01-01", step=86400)
    assert "site has under a week of data for January, February." in Run(Project((site,)))[LONG_TERM].warnings[0]


def test_a_short_campaign_is_warned_of():
    assert "is thin: 140 days" in warnings(SOUND)
    assert "share 4.6 months" in warnings(SOUND.with_setting("simulation.method", "deterministic"))


def test_knots_taken_for_metres_a_second_are_named():
    notices = Run(spoilt(0, dict.fromkeys(("Spd80m", "Spd60m", "Spd40m"), 3600 / 1852)))[ENERGY].notices
    critical = {notice.code for notice in notices if notice.severity == "critical"}
    assert critical == {"speed_unit_contradicted", "seasons_not_measured"}  # the campaign is under a year


def test_a_top_sensor_passed_over_for_its_gaps_is_named():
    found = warnings(spoilt(0, {"Spd80m": during(99, 139, np.nan)}))
    assert "Spd80m is nearer to the hub than Spd60m, but has fewer records" in found


def test_a_stuck_barometer_counts_as_a_gap():
    pressures = SOUND.site.values("P2m")
    stuck, absent = (spoilt(0, {"P2m": during(99, 139, value / pressures)}) for value in (640, np.nan))
    assert Run(stuck)[ENERGY].density == pytest.approx(Run(absent)[ENERGY].density)


@pytest.mark.parametrize("places", [2, 8])
def test_a_line_drawn_across_a_gap_counts_as_the_gap(places):
    speeds = SOUND.datasets[1].values("ws100m")
    drawn = speeds.copy()
    drawn[5000:5201] = np.linspace(3, 11, 201).round(places)
    kept = Run(spoilt(1, {"ws100m": drawn / speeds}))[CAMPAIGN].reference.series.values
    assert kept == pytest.approx(np.delete(drawn, slice(5001, 5200)))


def test_a_year_of_the_reference_in_knots_is_named():
    means = np.array([7.1, 6.8, 7.3, 7.0, 6.6, 7.4, 7.0, 6.9, 7.2])
    years = np.arange(2000.0, 2009)
    assert not odd_years("node", of_annual_means(years, means))
    assert "2003 (+92%)" in odd_years("node", of_annual_means(years, np.where(years == 2003, 13.6, means)))[0].message


def test_a_dead_sensor_in_the_reference_counts_as_a_gap():
    dead, absent = (spoilt(1, {"ws100m": during(300, 399, value, 4 * HOURS)}) for value in (0, np.nan))
    assert np.array_equal(*(Run(project)[CAMPAIGN].reference.series.values for project in (dead, absent)))
    assert "ws100m of reference loses 18% of its records (stuck or dead)" in warnings(dead)  # 100 of 560 days
