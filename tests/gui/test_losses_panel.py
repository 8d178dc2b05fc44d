import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QLineEdit

from tests.gui.bench import bench
from tests.gui.driving import field, settle, type_into
from tests.support import small_project
from windstudio.core.models.energy.losses import LossSettings
from windstudio.core.pipeline.energy.assessment import ENERGY
from windstudio.gui.panels.losses.editing import OWN_SPREAD, OWN_VALUE, edited
from windstudio.gui.panels.losses.panel import LossesPanel

NAME, LOSS, LASTING, YEARLY, SOURCE = range(5)
GRID = next(loss for loss in LossSettings().items if loss.name == "Grid")


def cells(view, name):
    return next(row.cells for row in view.rows.rows if row.cells[NAME] == name)


def select(view, name, column=NAME):
    view.table.setCurrentIndex(view.rows.index([row.cells[NAME] for row in view.rows.rows].index(name), column))


def finish_typing(qtbot, view, text):
    type_into(view.table.findChild(QLineEdit), text)
    qtbot.waitUntil(lambda: not view.table.findChild(QLineEdit))


def edit(qtbot, view, name, column, text):
    select(view, name, column)
    QTest.keyClick(view.table, Qt.Key.Key_F2)
    finish_typing(qtbot, view, text)


@pytest.fixture
def window(qtbot):
    with bench(qtbot, losses=LossesPanel) as host:
        yield host


@pytest.fixture
def view(window):
    return window.losses.losses


def test_an_edit_before_any_data_is_one_undo_step_and_losses_multiply(window, view, qtbot):
    assert view.table.isVisible()
    edit(qtbot, view, "Within the farm", LOSS, "12,5 %")
    edit(qtbot, view, "From other farms", LOSS, "20")
    assert cells(view, "Within the farm")[LOSS::3] == ("12.50", OWN_VALUE)
    assert cells(view, "Wakes")[LOSS] == "30.00"
    total = 100 * (1 - 0.7 * LossSettings().efficiency(10))
    assert cells(view, "Total")[LOSS] == f"{total:.2f}" and f"{total:.2f}%, mean over 10 years" in view.total.text()
    assert window.workspace.document.undo_stack.count() == 2
    window.workspace.document.undo_stack.undo()
    window.workspace.document.undo_stack.undo()
    assert window.workspace.project.settings.losses == LossSettings() and cells(view, "Wakes")[LOSS] == "0.00"


@pytest.mark.parametrize(
    ("column", "text", "cause"),
    [
        (LOSS, "100", "less than 100"),
        (LOSS, "some", "not a number"),
        (LASTING, "-1", "uncertainty must be"),
        (YEARLY, "", "Type a percentage"),
        (NAME, " ", "needs a name"),
    ],
)
def test_a_fault_shows_in_place_and_changes_nothing(window, view, qtbot, column, text, cause):
    edit(qtbot, view, "Grid", column, text)
    assert view.error.isVisible() and view.error.text().startswith("Grid: ") and cause in view.error.text()
    assert not window.workspace.document.undo_stack.count()


def test_a_source_is_claimed_only_while_it_holds():
    assert edited(GRID, "percent", "1.50") == GRID
    assert edited(GRID, "name", "Cable").source == OWN_VALUE
    assert edited(GRID, "uncertainty", "1").source == OWN_SPREAD
    own = edited(GRID, "percent", "1,125")
    assert (own.percent, own.source) == (1.125, OWN_VALUE)
    assert edited(own, "percent", "1.5") == GRID
    assert edited(edited(own, "source", "Contract"), "percent", "2").source == "Contract"


def test_add_remove_and_restore(window, view, qtbot):
    next(action for action in view.add.menu().actions() if action.text() == "Electrical").trigger()
    finish_typing(qtbot, view, "<b>Cable</b>")
    names = [row.cells[NAME] for row in view.rows.rows]
    assert names[names.index("Turbine performance") - 1] == "<b>Cable</b>"
    select(view, "Electrical")
    assert not view.remove.isEnabled()
    select(view, "Grid")
    view.remove.click()
    changed = window.workspace.project.settings.losses
    assert GRID not in changed.items and len(changed.items) == len(LossSettings().items)
    view.restore.click()
    assert window.workspace.project.settings.losses == LossSettings()
    window.workspace.document.undo_stack.undo()
    assert window.workspace.project.settings.losses == changed


def test_curtailment_is_marked_as_assumed_until_it_is_edited_or_confirmed(window, view, qtbot):
    def marked():
        return [row.cells[NAME] for row in view.rows.rows if row.cells[SOURCE].startswith("Assumed")]

    assert marked() == ["Curtailment", "Loads", "Grid limits", "Noise, shadow and wildlife"]
    select(view, "Loads", SOURCE)
    assert view.table.currentIndex().data(Qt.ItemDataRole.EditRole).startswith("Default of")
    edit(qtbot, view, "Loads", LOSS, "0")
    assert marked() == ["Curtailment", "Grid limits", "Noise, shadow and wildlife"]
    field(window.losses.form, "Curtailment is confirmed").click()
    assert not marked()
    window.workspace.document.undo_stack.undo()
    assert len(marked()) == 3


def test_one_click_on_the_notice_sets_the_assumed_curtailment_to_zero(window, view, qtbot):
    window.workspace.document.reset(small_project(), None)
    settle(qtbot, window)
    _, zero = view.assumed.cards[0].remedies.offered
    zero.click()
    qtbot.waitUntil(lambda: not view.assumed.cards)
    assert cells(view, "Curtailment")[LOSS] == "0.00" and window.workspace.document.undo_stack.count() == 1


def test_long_outages_have_a_line_for_as_long_as_there_are_any(window, view):
    type_into(field(window.losses.form, "Outage rate"), "1")
    assert cells(view, "Long outages")[LOSS] == f"{100 * 20 / 385.25:.2f}"
    assert cells(view, "Long outages")[SOURCE] == "1 a turbine-year, of 20 ± 30 days"
    type_into(field(window.losses.form, "Outage rate"), "0")
    assert "Long outages" not in [row.cells[NAME] for row in view.rows.rows]


def test_each_field_reaches_the_result(window, view, qtbot):
    form, analysis = window.losses.form, window.workspace.analysis
    window.workspace.document.reset(small_project(), None)
    settle(qtbot, window)
    pages, air = window.losses.pages, window.losses.air
    pages.setCurrentWidget(air)
    settle(qtbot, window)
    assert air.facts.item(0, 1).text() == "The site's sensors" and air.plot.title.text() == "By month"
    pages.setCurrentWidget(view)
    before = analysis.current(ENERGY)
    edit(qtbot, view, "Within the farm", LOSS, "10")
    settle(qtbot, window)
    assert analysis.current(ENERGY).net[10].mwh == pytest.approx(0.9 * before.net[10].mwh)
    field(form, "From the site's sensors").click()
    typed = {"Degradation": "1", "Its uncertainty": "0,5", "Measurement": "5", "Site transfer": "4", "Power curve": "6"}
    typed |= {"Outage rate": "1", "Mean duration": "40", "Spread of duration": "10"}
    for name, text in (typed | {"Elevation": "900"}).items():  # tests/core/settings shows that each then acts
        before = ENERGY.fingerprint(window.workspace.project)
        type_into(field(form, name), text)
        assert ENERGY.fingerprint(window.workspace.project) != before, name
    pages.setCurrentWidget(air)
    settle(qtbot, window)
    assert air.value.text() == "1.112 kg/m³"  # the standard atmosphere at 1,000 m
    type_into(field(form, "Typed"), "1,05")
    settle(qtbot, window)
    assert (air.value.text(), air.facts.item(0, 1).text()) == ("1.050 kg/m³", "As typed")


def test_the_trend_is_a_prior_within_its_own_limits(window, view):
    mean, deviation = window.losses.trend
    type_into(mean, "-9")
    type_into(deviation, "0,2")
    assert "The trend must be" in mean.parent().parent().errors[mean.parent()].text()
    type_into(mean, "-0,3")
    assert dict(window.workspace.project.settings.uncertainty.trend) == {"mean": -0.3, "deviation": 0.2}
    type_into(mean, "")
    assert window.workspace.project.settings.uncertainty.trend is None


def test_a_notice_says_what_is_not_used(window, view):
    assert not view.notice.isVisible()
    window.workspace.document.set("Change", "simulation.method", "bayesian")
    assert view.notice.isVisible() and "without their uncertainty" in view.notice.text()
    field(window.losses.form, "Wind only").click()
    assert "Wind only is on" in view.notice.text()


def test_a_loss_with_no_uncertainty_is_named_until_it_has_one(qtbot, view):
    edit(qtbot, view, "Within the farm", LOSS, "8")
    qtbot.waitUntil(view.notice.isVisible)
    assert "exactly known" in view.notice.text() and view.notice.text().endswith("Within the farm.")
    edit(qtbot, view, "Within the farm", LASTING, "2")
    qtbot.waitUntil(view.notice.isHidden)
