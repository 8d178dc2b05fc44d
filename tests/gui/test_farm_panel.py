"""The Risk panel, on a synthetic project."""

import numpy as np
import pandas as pd
import pytest
from PySide6.QtCore import Qt

from tests.farms import FARM_TURBINE, grid
from tests.gui.driving import PATIENCE_MS, bring_forward, field, pick, press, settle, type_into
from windstudio.core.pipeline.farm_risk import check, power
from windstudio.core.pipeline.farm_risk.energy import FARM_ENERGY
from windstudio.core.pipeline.farm_risk.estimation import FARM_ESTIMATE
from windstudio.gui.analysis import State
from windstudio.gui.importing.turbine_data import import_turbine_data
from windstudio.gui.panels.farm.outages import day_edges


@pytest.fixture
def farm(loaded, qtbot, monkeypatch):
    for module, name in ((power, "STEPS"), (power, "STEPS_A_CASE"), (check, "STEPS")):
        monkeypatch.setattr(module, name, 5000)
    assert FARM_ENERGY.name not in loaded.workspace.analysis.outcomes  # it runs only while in sight
    press(loaded, "Risk")
    settle(qtbot, loaded)
    return loaded.farm


def test_every_tab_shows_the_result_and_a_price_needs_no_new_run(loaded, farm, qtbot):
    analysis = loaded.workspace.analysis
    energy = analysis.current(FARM_ENERGY)
    assert "10 such turbines" in farm.revenue.facts.text()
    assert f"{np.median(energy.mwh.mean(axis=0)) / 10:,.0f} for one" in farm.revenue.facts.text()
    for name, text in (("Price", "0.2"), ("Currency", "<b>kr"), ("Debt payment", "1e12")):
        type_into(field(farm.form, name), text)
    assert analysis.current(FARM_ENERGY) is energy
    row = [farm.revenue.table.item(2, column).text() for column in (0, 1)]
    assert row == ["<b>kr a year, on average", f"{energy.mwh.mean() * 200:,.0f}"]
    assert "100.0%" in farm.revenue.debt.text() and "no wake loss" in farm.revenue.warnings.text
    for view, rows in ((farm.years, 10), (farm.power, 4), (farm.low_power, 21), (farm.outages, 1), (farm.weibull, 6)):
        bring_forward(view)
        settle(qtbot, loaded)
        assert view.table.isVisible() and view.table.rowCount() == rows


def test_classes_and_the_papers_case_are_undone_and_a_long_run_stops(loaded, farm, qtbot):
    workspace, before = loaded.workspace, loaded.workspace.project
    assert farm.classes.add.isHidden() and not farm.classes.presets.isHidden()
    field(farm.form, "As in the Losses panel").click()
    assert [(each.rate, each.repair_days) for each in workspace.project.settings.farm.failures] == [(0.2, 2.4)]
    farm.classes.presets.menu().actions()[0].trigger()
    assert [field(farm.form, f"Failure class {row}").text() for row in (1, 8)] == ["Converter", "Other stops"]
    loaded.undo_action.trigger()
    farm.classes.add.click()
    type_into(field(farm.form, "Rate a year 2"), "-1")
    assert "failure rate must be" in farm.classes.error.text()
    type_into(field(farm.form, "Rate a year 2"), "3")
    field(farm.form, "Remove class 1").click()
    assert [each.rate for each in workspace.project.settings.farm.failures] == [3]
    type_into(field(farm.form, "Debt payment"), "5e6")
    farm.preset.click()
    assert workspace.project.settings.farm.money.debt is None
    assert "turbine is now the Enercon E-33 at 50 m" in loaded.statusBar().currentMessage()
    settings = workspace.project.settings
    assert settings.distribution.model == "weibull_gpd"
    assert (settings.turbine.name, settings.hub_height_m, settings.farm.step_minutes) == ("Enercon E-33", 50, 6)
    assert [(each.rate, each.repair_days) for each in settings.farm.failures] == [(0.2, 2.4)]
    field(farm.form, "Simulate every step").click()
    qtbot.waitUntil(lambda: "so far" in farm.revenue.heading.text(), timeout=PATIENCE_MS)
    press(loaded, "Stop")
    assert workspace.analysis.status(FARM_ENERGY).state is State.STOPPED
    press(loaded, "Run")
    assert farm.revenue.isVisible()
    for _ in range(7):
        loaded.undo_action.trigger()
    assert workspace.project == before


def test_a_layout_gives_the_turbines_until_it_is_undone(loaded, farm, qtbot):
    workspace, count, factors = loaded.workspace, field(farm.form, "Turbines"), field(farm.form, "Speed factors")
    workspace.document.edit(
        "Place", workspace.project.with_setting("turbine", FARM_TURBINE).with_setting("layout", grid())
    )
    settle(qtbot, loaded)
    assert (count.text(), factors.text()) == ("6 in the layout", "from the layout")
    assert not (count.isEnabled() or factors.isEnabled() or farm.preset.isEnabled())
    assert "6 turbines" in farm.revenue.heading.text() and "layout" in farm.revenue.facts.text()
    bring_forward(farm.power)
    pick(field(farm.form, "From"), "A matrix")
    settle(qtbot, loaded)
    farm.matrix.fill.click()
    assert len(workspace.project.settings.farm.dependence.matrix) == 6
    assert workspace.project.settings.farm.turbines == 10
    for _ in range(3):
        loaded.undo_action.trigger()
    assert (count.text(), factors.text(), count.isEnabled()) == ("10", "", True)


def test_a_faulty_matrix_gets_the_offer_of_the_nearest(loaded, farm, qtbot):
    bring_forward(farm.power)
    pick(field(farm.form, "From"), "A matrix")
    settle(qtbot, loaded)
    view = farm.matrix
    for text in ("1\n0.9 x", "1\n0.9 1\n0.1 0.9 1"):
        view.text.setPlainText(text)
        view.apply.click()
        assert view.error.isVisible() == ("x" in text)
    settle(qtbot, loaded)
    assert "not positive definite" in view.offer.text()
    view.nearest.click()
    bring_forward(farm.revenue)
    settle(qtbot, loaded)
    assert loaded.workspace.analysis.current(FARM_ENERGY).turbines == 3


def test_turbines_data_is_imported_beside_the_site_and_estimated(loaded, farm, qtbot, tmp_path):
    speeds = np.random.default_rng(1).weibull(2, (500, 3)) * 2 + np.linspace(2, 12, 500)[:, None]
    stamps = pd.date_range("2021-01-01", periods=500, freq="10min").repeat(3)
    rows = {"time": stamps, "turbine": list("ABC") * 500, "wind_speed": speeds.ravel()}
    pd.DataFrame(rows).to_csv(tmp_path / "scada.csv", index=False)
    workspace, site = loaded.workspace, loaded.workspace.project.site
    bring_forward(farm.power)
    pick(field(farm.form, "From"), "Turbines' data")
    import_turbine_data(workspace, [tmp_path / "scada.csv"])
    settle(qtbot, loaded)
    assert field(farm.form, "Correlation").text() == "see Correlations"
    assert workspace.project.site is site and farm.data.check.table.rowCount() == 4
    ticks = farm.data.picker.list
    ticks.item(ticks.count() - 1).setCheckState(Qt.CheckState.Unchecked)
    settle(qtbot, loaded)
    assert workspace.analysis.current(FARM_ESTIMATE).names == ("A", "B")
    farm.data.estimate.adopt.click()
    means = speeds[:, :2].mean(axis=0)
    assert workspace.project.settings.farm.factors == pytest.approx(means / means.mean(), abs=1e-3)


def test_the_timeline_opens_on_a_year_with_an_outage_until_one_is_picked(loaded, farm, qtbot):
    field(farm.form, "As in the Losses panel").click()
    type_into(field(farm.form, "Rate a year 1"), "0.03")
    bring_forward(farm.outages)
    settle(qtbot, loaded)
    assert "none" not in farm.outages.timeline.legend[0]
    farm.outages.year.setValue(10)
    type_into(field(farm.form, "Price"), "0.1")
    settle(qtbot, loaded)
    assert farm.outages.year.value() == 10


@pytest.mark.parametrize(("steps", "each"), [(1, 1), (14, 1), (90, 3)])
def test_evenly_spread_downtime_gives_level_bars(steps, each):
    days = np.arange(steps) / 4
    assert set(np.histogram(days, day_edges(days, turbines=4))[0]) == {each}


def test_a_panel_that_is_built_late_lists_the_speeds_already_loaded(loaded):
    assert loaded.farm.data.picker.list.count() == 4
