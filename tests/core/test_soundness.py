"""Faults that are put into a sound synthetic campaign must be named, or do no harm."""

import numpy as np
import pytest

from tests.support import small_project
from windstudio.core.assessment import ENERGY
from windstudio.core.campaign import CAMPAIGN
from windstudio.core.project import Project
from windstudio.core.series.dataset import Dataset, Records
from windstudio.core.stage import Run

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


def test_a_sound_campaign_raises_no_doubt():
    assert not any(words in warnings(SOUND) for words in ("From about", "hours from", "few sites", "nearer"))


@pytest.mark.parametrize(
    ("days", "period"),
    [((99, 139), "2020-04-09 to 2020-05-19"), ((29, 63), "2020-01-30 to 2020-03-04")],
)
def test_a_cup_that_drags_is_named_with_its_period(days, period):
    found = warnings(spoilt(0, {"Spd80m": during(*days, 0.88)}))
    assert f"From about {period}, Spd80m reads 12% less against Spd60m" in found


def test_a_mast_whose_cups_all_change_is_checked_against_the_reference():
    change = during(99, 139, 1.4)
    found = warnings(spoilt(0, dict.fromkeys(("Spd80m", "Spd60m", "Spd40m"), change)))
    assert "From about 2020-04-09 to 2020-05-19, Spd80m reads" in found and "more against reference" in found


def test_missing_nights_are_named():
    lit = np.where(np.arange(HOURS) % 24 < 3, np.nan, 1)
    assert "hours from 0:00 to 3:00 have 0% as many" in warnings(spoilt(0, {"Spd80m": lit}))


def test_knots_taken_for_metres_a_second_are_named():
    assert "which few sites reach" in warnings(spoilt(0, dict.fromkeys(("Spd80m", "Spd60m", "Spd40m"), 3600 / 1852)))


def test_a_top_sensor_passed_over_for_its_gaps_is_named():
    found = warnings(spoilt(0, {"Spd80m": during(99, 139, np.nan)}))
    assert "Spd80m is nearer to the hub than Spd60m, but has fewer records" in found


def test_a_dead_sensor_in_the_reference_counts_as_a_gap():
    dead, absent = (spoilt(1, {"ws100m": during(300, 399, value, 4 * HOURS)}) for value in (0, np.nan))
    assert np.array_equal(*(Run(project)[CAMPAIGN].reference.series.values for project in (dead, absent)))
    assert "ws100m of reference loses 18% of its records (stuck or dead)" in warnings(dead)  # 100 of 560 days
