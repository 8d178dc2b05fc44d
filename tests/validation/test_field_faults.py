"""The benchmark `field_faults`, thinned: the usual size of each kind at one synthetic site, and a few sound sites."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from tests.faults import generator as faults
from tests.faults.sites import CLIMATES, synthetic_site
from tests.faults.trials import CORRECTED, TOLD, Campaign, alarms, sound_site
from windstudio.core.pipeline.energy.assessment import ENERGY
from windstudio.core.pipeline.stage import Run

# Their effect is an estimate of what was never measured or stated. The others' is computed.
ESTIMATED = ("no_winter", "one_season", "height")
LIKE_ANOTHER = ("strong_gaps", "pair_low", "low_shear")


def shortened(project):
    """Four years of the reference are quicker to assess than ten."""
    reference = faults.reference_of(project)
    recent = faults.only_rows(reference, reference.records.stamps >= np.datetime64("2017-01-01"))
    return replace(project, datasets=(project.site, recent))


@cache
def campaign():
    return Campaign(shortened(synthetic_site(step=3600, heights=(80, 60))))


@pytest.mark.parametrize("name", [name for name in CORRECTED if name not in LIKE_ANOTHER])
def test_a_fault_is_corrected_to_two_per_cent_and_noted(name):
    trial = campaign().trial(CORRECTED[name])
    assert abs(trial.error) < 2
    assert trial.notice and {notice.code for notice in alarms(trial.notices)} <= {"short_reference"}


@pytest.mark.parametrize("name", [name for name in TOLD if name not in LIKE_ANOTHER])
def test_a_fault_is_told_with_its_effect(name):
    trial = campaign().trial(TOLD[name])
    assert trial.notice
    assert trial.notice.severity != "info" or abs(trial.error) < 2
    assert trial.notice.severity == "critical" or abs(trial.error) < 4
    if name not in ESTIMATED:
        assert trial.notice.effect_percent == pytest.approx(trial.error, rel=0.25, abs=1)


@pytest.mark.parametrize("number", range(1, len(CLIMATES)))
def test_a_sound_site_has_no_critical_notice(number):
    notices = Run(shortened(sound_site(number)))[ENERGY].notices
    assert [notice.code for notice in notices if notice.severity == "critical"] == []


def test_a_sound_hourly_mast_has_no_warning_on_the_wind_alone():
    project = synthetic_site(step=3600, months=12).with_setting("simulation.wind_only", True)
    assert alarms(Run(project)[ENERGY].notices) == []


def test_true_calms_stay():
    project = shortened(synthetic_site("often_calm", step=3600, months=12))
    assert np.mean(project.site.values("Spd80mN") == 0) > 0.02
    on, off = (Run(project.with_setting("cleaning.find_stops", find))[ENERGY] for find in (True, False))
    assert on.hub_mean_speed == pytest.approx(off.hub_mean_speed, rel=0.001)
