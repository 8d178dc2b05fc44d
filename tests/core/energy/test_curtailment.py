"""Default curtailment counts as assumed until the user confirms or edits it."""

import pytest

from tests.support import small_project
from windstudio.core.pipeline.energy.assessment import ENERGY
from windstudio.core.pipeline.stage import Run
from windstudio.core.project.remedies import with_remedy
from windstudio.report.sections import energy, summary

PROJECT = small_project().with_setting("simulation.draws", 50)
LEFT = 0.9901 * 0.9916 * 0.99  # by the three defaults


def notice_of(project):
    return next((each for each in Run(project)[ENERGY].notices if each.code == "curtailment_assumed"), None)


def test_the_notice_gives_the_effect_and_either_remedy_ends_it():
    notice = notice_of(PROJECT)
    assert (notice.severity, notice.effect_percent) == ("info", pytest.approx(100 * (LEFT - 1)))
    confirmed, zero = (with_remedy(PROJECT, remedy) for remedy in notice.remedies)
    assert notice_of(confirmed) is None and notice_of(zero) is None
    before, same, freed = (Run(project)[ENERGY] for project in (PROJECT, confirmed, zero))
    assert (same.net[10].mwh == before.net[10].mwh).all()
    assert (freed.shares_left["Curtailment"], freed.share_left) == pytest.approx((1, before.share_left / LEFT))


def test_an_edited_row_is_the_users_own_and_is_not_set_to_zero():
    items = [loss.changed(percent=5) if loss.name == "Loads" else loss for loss in PROJECT.settings.losses.items]
    project = PROJECT.with_setting("losses.items", items)
    notice = notice_of(project)
    assert notice.effect_percent == pytest.approx(100 * (0.9916 * 0.99 - 1))
    assert with_remedy(project, notice.remedies[1]).settings.losses.shares_left(1)["Curtailment"] == 0.95


def test_wind_only_assumes_none():
    assert notice_of(PROJECT.with_setting("simulation.wind_only", True)) is None


@pytest.mark.parametrize("confirmed", [False, True])
def test_the_report_marks_it_until_it_is_confirmed(confirmed):
    run = Run(PROJECT.with_setting("losses.curtailment_confirmed", confirmed))
    assert ("Assumed: not confirmed" in str(list(energy.losses(run)))) != confirmed
    assert ("Curtailment is assumed" in str(list(summary.summary(run)))) != confirmed
