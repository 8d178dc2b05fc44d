"""How facts are known, and saved mappings, as the user meets them in the window."""

import numpy as np
import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QInputDialog, QMessageBox, QPushButton

from tests.gui.driving import LEFT, NO_KEY, drop, field, pick, settle, type_into
from tests.io.series.test_mappings import HOURS, KNOT, SPEEDS, mapping, table
from windstudio.core.base.monitor import SILENT
from windstudio.core.data.series.units import Quantity
from windstudio.core.project.project import Project
from windstudio.gui.importing import mappings
from windstudio.gui.importing.dialog import ImportDialog
from windstudio.gui.importing.mappings import MappingsDialog
from windstudio.gui.importing.start import preview
from windstudio.gui.importing.turbine_data import import_turbine_data
from windstudio.gui.panels import catalogue
from windstudio.gui.panels.turbine import measured
from windstudio.gui.widgets.channel_rows import GUESS_ROLE, NOTE_ROLE
from windstudio.io.importing.holding_back import read_dropped
from windstudio.io.mappings import find_mapping, mappings_folder, save_mapping, saved_mappings
from windstudio.io.projects.project_file import load_project, save_project
from windstudio.io.turbines.own import remove

FIRST_PANEL = catalogue.LOSSES
COLUMNS = {"Ch1": np.where(HOURS < 2, -9, SPEEDS), "Ch2": HOURS % 7, "Ch3": HOURS % 5}
IN_KNOTS = mapping(
    {"name": "Ch1", "quantity": "speed", "unit": "knots"}, format="Delimited text", headings=("Time", *COLUMNS)
)


def shown(window, qtbot):
    qtbot.wait(1)
    settle(qtbot, window)
    return next((each for each in window.findChildren(ImportDialog) if each.isVisible()), None)


def naming(monkeypatch, name):
    monkeypatch.setattr(QInputDialog, "getText", lambda *_, **__: (name, True))


def test_corrections_are_saved_and_read_the_next_file_in_one_undo_step(window, qtbot, tmp_path, monkeypatch):
    workspace = window.workspace
    preview(window, workspace, [table(tmp_path / "march.csv", COLUMNS)])
    dialog = shown(window, qtbot)
    model = dialog.table.model()
    for row, column, text in ((0, 1, "Wind speed"), (0, 2, "knots"), (0, 3, "60"), (1, 1, "Left out")):
        model.setData(model.index(row, column), text)
    type_into(field(dialog, "Offset from UTC"), "2")
    shown(window, qtbot)
    assert [model.index(0, 5).data(), model.index(2, 0).data(), model.index(2, 1).data()] == ["46", "Ch2", "Left out"]
    assert model.index(0, 6).data(NOTE_ROLE) == f"{8 * KNOT:.2f} to {12 * KNOT:.2f}"
    assert (
        dialog.in_use.text() == f"Uses Ch1, at 60 m:\nmean {10 * KNOT:.2f} m/s." and "49 in all" in dialog.tally.text()
    )
    naming(monkeypatch, "<b>North</b>")
    dialog.save.click()
    model.setData(model.index(2, 1), "Read it")
    assert shown(window, qtbot) and model.index(1, 5).data() == "48" == model.index(2, 5).data()
    dialog.reject()

    drop(window, table(tmp_path / "may.csv", {name.upper(): COLUMNS[name] for name in reversed(COLUMNS)}, "2020-05-13"))
    dialog = shown(window, qtbot)
    assert "Read by the saved mapping “<b>North</b>”" in dialog.mapping_line.message.text()
    assert not workspace.project.datasets
    dialog.mapping_line.answer.click()
    assert "No wind speed" in shown(window, qtbot).in_use.text() and "not used" in dialog.mapping_line.message.text()
    pick(dialog.mapping, "<b>North")
    shown(window, qtbot).confirm.click()
    assert not shown(window, qtbot) and workspace.document.undo_stack.count() == 1

    remove(saved_mappings().path_of("<b>North</b>"))
    save_project(tmp_path / "a.windstudio", workspace.project, {})
    site = load_project(tmp_path / "a.windstudio").project.site
    assert np.nanmean(site.values("CH1")) == pytest.approx(10 * KNOT) and list(site.records.columns) == ["CH3", "CH1"]
    assert site.description.clock.utc_offset_hours == 2

    preview(window, workspace, [table(tmp_path / "later.csv", COLUMNS, "2020-05-15")], append_to=0)
    shown(window, qtbot).confirm.click()
    shown(window, qtbot)
    values = workspace.project.site.values("CH1")
    assert (np.isfinite(values).sum(), np.nanmean(values)) == (92, pytest.approx(10 * KNOT))


def test_components_named_in_the_preview_give_a_speed_that_follows_their_unit(window, qtbot, tmp_path):
    preview(window, window.workspace, [table(tmp_path / "a.csv", {"Ch1": 0.6 * SPEEDS, "Ch2": 0.8 * SPEEDS})])
    dialog = shown(window, qtbot)
    model = dialog.table.model()
    for row, text in enumerate(("Component u, to the east", "Component v, to the north")):
        model.setData(model.index(row, 1), text)
    shown(window, qtbot).guesses.confirm.click()
    for row in (0, 1):
        model.setData(model.index(row, 2), "knots")
    dialog.confirm.click()  # before the files are read again
    shown(window, qtbot)
    assert window.workspace.project.site.values("Speed from Ch1 and Ch2") == pytest.approx(SPEEDS * KNOT)


def test_a_column_of_text_is_listed_and_can_be_read_as_a_direction(window, qtbot, tmp_path):
    columns = {"Speed": SPEEDS, "Ch2": np.where(HOURS % 2, "SW", "E"), "Status": ["running"] * len(HOURS)}
    preview(window, window.workspace, [table(tmp_path / "a.csv", columns)])
    dialog = shown(window, qtbot)
    model = dialog.table.model()
    listed = [(model.index(row, 0).data(), model.index(row, 1).data()) for row in range(model.rowCount())]
    assert listed == [("Speed", "Wind speed"), ("Ch2", "Left out"), ("Status", "Left out")]
    for text in ("Read it", Quantity.DIRECTION.label):
        model.setData(model.index(1, 1), text)
        shown(window, qtbot)
    dialog.confirm.click()
    shown(window, qtbot)
    site = window.workspace.project.site
    assert set(site.values("Ch2")) == {90, 225} and not site.description.as_read.left_out


def test_the_means_are_in_view_in_a_narrow_preview(window, qtbot, tmp_path):
    preview(
        window, window.workspace, [table(tmp_path / "a.csv", {f"Speed {n}m": SPEEDS + n / 40 for n in range(9, 39)})]
    )
    dialog = shown(window, qtbot)
    dialog.resize(1120, 600)
    assert shown(window, qtbot).width() == 1120 and dialog.table.horizontalScrollBar().maximum() == 0


def test_scada_is_read_by_a_saved_mapping_and_stays_beside_the_site(window, qtbot, tmp_path, monkeypatch):
    drop(window, table(tmp_path / "mast.csv", {"Speed 80m": SPEEDS}))
    settle(qtbot, window)
    save_mapping(IN_KNOTS)
    monkeypatch.setattr(measured, "ask_files", lambda *_: [table(tmp_path / "T1.csv", COLUMNS)])
    window.docks.show(catalogue.TURBINE)
    next(each for each in window.findChildren(QPushButton) if "Import SCADA" in each.text()).click()
    shown(window, qtbot).confirm.click()
    shown(window, qtbot)
    [scada] = window.workspace.project.used_as("unused")
    assert np.nanmean(scada.values("Ch1")) == pytest.approx(10 * KNOT)


def test_one_preview_serves_every_turbines_file_with_its_headings(window, qtbot, tmp_path):
    workspace = window.workspace
    save_mapping(IN_KNOTS)
    alike = [table(tmp_path / f"T{n}.csv", COLUMNS | {"Ch1": SPEEDS + n}) for n in (1, 2)]
    paths = [table(tmp_path / "T0.csv", {"Speed": SPEEDS}), *alike, table(tmp_path / "T3.csv", {"Speed": SPEEDS + 3})]
    import_turbine_data(workspace, paths)
    shown(window, qtbot).reject()
    assert not shown(window, qtbot) and not workspace.project.datasets

    import_turbine_data(workspace, paths)
    dialog = shown(window, qtbot)
    type_into(field(dialog, "Offset from UTC"), "2")
    dialog.confirm.click()
    assert not shown(window, qtbot) and workspace.document.undo_stack.count() == 1
    project = workspace.project
    columns, series = project.settings.farm.dependence.columns, project.used_as("unused")
    means = [each.values(column.channel).mean() for each, column in zip(series, columns, strict=True)]
    assert means == pytest.approx([10, 11 * KNOT, 12 * KNOT, 13])
    assert [each.description.clock.utc_offset_hours for each in series] == [None, 2, 2, None]


def test_a_near_match_is_only_offered_and_a_log_waits_for_its_series(window, qtbot, tmp_path):
    save_mapping(IN_KNOTS)
    (log := tmp_path / "log.csv").write_text("Sensor,Start,Stop,Reason\nCh1,2020-03-13 05:00,2020-03-13 09:00,Icing\n")
    drop(window, log, table(tmp_path / "a.csv", COLUMNS | {"Ch4": HOURS % 3}))
    dialog = shown(window, qtbot)
    assert "also has Ch4" in dialog.mapping_line.message.text() and "No wind speed" in dialog.in_use.text()
    dialog.mapping_line.answer.click()
    assert "fits only in part" in shown(window, qtbot).notices.text
    dialog.confirm.click()
    shown(window, qtbot)
    assert [flag.reason for flag in window.workspace.project.site.description.flags] == ["Icing"]

    save_mapping(IN_KNOTS.changed(name="Another mast"))
    drop(window, table(tmp_path / "b.csv", COLUMNS, "2021-03-13"))
    dialog = shown(window, qtbot)
    assert "Several" in dialog.mapping_line.message.text() and dialog.mapping.value is None


def test_one_click_confirms_a_guess_and_the_imported_series_gives_a_mapping(window, qtbot, tmp_path, monkeypatch):
    drop(window, table(tmp_path / "a.csv", {f"Speed {height}m": SPEEDS + height / 40 for height in (80, 60, 40)}))
    settle(qtbot, window)
    window.docks.show(catalogue.DATA)
    window.data.pages.turn_to("Sensors > Columns")
    settle(qtbot, window)
    page, stack = window.data.channels, window.workspace.document.undo_stack
    unit = page.table.model().index(0, 2)
    assert (unit.data(GUESS_ROLE), unit.data(NOTE_ROLE)) == (True, "assumed")
    assert "energy depends" in unit.data(Qt.ItemDataRole.AccessibleDescriptionRole)
    QTest.mouseClick(page.table.viewport(), LEFT, NO_KEY, page.table.link_of(unit).center())
    settle(qtbot, window)
    assert not unit.data(GUESS_ROLE) and page.guesses.confirm.text() == "Confirm all 2" and stack.count() == 2
    page.guesses.confirm.click()
    settle(qtbot, window)
    assert page.guesses.isHidden() and stack.count() == 3
    stack.undo()
    naming(monkeypatch, "Mast")
    page.save.click()
    assert [each.unit for each in find_mapping("Mast").columns] == ["m/s", None, None]


def test_mappings_are_handed_over_renamed_and_deleted(qtbot, tmp_path, monkeypatch):
    save_mapping(IN_KNOTS)
    (mappings_folder() / "cut.json").write_text("{")
    arrivals = read_dropped([table(tmp_path / "a.csv", {"Speed": SPEEDS})], Project(), SILENT)
    assert arrivals.datasets and [each.code for each in arrivals.remarks] == ["mapping_unreadable"]
    monkeypatch.setattr(mappings, "ask_new_file", lambda *_: tmp_path / "copy.json")
    monkeypatch.setattr(mappings, "ask_files", lambda *_: [tmp_path / "copy.json", tmp_path / "a.csv"])
    monkeypatch.setattr(QMessageBox, "question", lambda *_: QMessageBox.StandardButton.Yes)
    dialog = MappingsDialog(None)
    assert "cut.json is damaged" in dialog.faults.text()
    dialog.export.click()
    naming(monkeypatch, "Old logger")
    dialog.rename.click()
    dialog.add.click()
    assert "a.csv is damaged, or no column mapping" in dialog.error.text()
    assert [dialog.table.cell(row, 0).text() for row in range(3)] == ["Logger", "Old logger", "cut.json"]
    for row in (2, 1):
        dialog.table.selectRow(row)
        dialog.delete.click()
    assert list(saved_mappings().mappings.values()) == [IN_KNOTS] and not saved_mappings().faults
    dialog.accept()


def test_a_list_opens_at_one_click_and_passing_through_it_changes_nothing(window, qtbot, tmp_path):
    preview(window, window.workspace, [table(tmp_path / "a.csv", {"Speed 80m": SPEEDS, "Speed 60m": SPEEDS - 1})])
    view = shown(window, qtbot).table
    upper, lower = (view.model().index(row, 2) for row in (0, 1))
    view.setCurrentIndex(upper)
    at, notch = QPointF(5, 5), QPoint(0, -120)
    wheel = QWheelEvent(at, at, QPoint(), notch, Qt.MouseButton.NoButton, NO_KEY, Qt.ScrollPhase.NoScrollPhase, False)
    QApplication.sendEvent(view.indexWidget(upper), wheel)
    QTest.keyClick(view.indexWidget(upper), Qt.Key.Key_Down)
    assert view.currentIndex() == lower
    QTest.keyClick(view.indexWidget(lower), Qt.Key.Key_K)
    assert view.indexWidget(lower).view().isVisible()
    view.indexWidget(lower).hidePopup()

    QTest.mouseClick(view.viewport(), LEFT, NO_KEY, view.visualRect(upper).topLeft() + QPoint(5, 5))
    assert [(each.data(), each.data(NOTE_ROLE)) for each in (upper, lower)] == [("m/s", "assumed")] * 2
    assert view.indexWidget(upper).view().isVisible()
    pick(view.indexWidget(upper), "mph")
    assert shown(window, qtbot) and upper.data() == "mph" and view.indexWidget(upper) is None


def test_a_column_that_was_set_aside_says_why_and_comes_back_in_its_stated_unit(window, qtbot, tmp_path):
    name = "Long Term Wind (km/h)"
    path = table(tmp_path / "a.csv", {"Wind speed (m/s)": SPEEDS, name: 3.6 * SPEEDS})
    preview(window, window.workspace, [path])
    dialog = shown(window, qtbot)
    model = dialog.table.model()
    assert model.index(1, 1).data(NOTE_ROLE) == "set aside"
    assert "computed" in model.index(1, 1).data(Qt.ItemDataRole.ToolTipRole)
    model.setData(model.index(1, 1), "Wind speed")
    assert model.index(1, 2).data() == "km/h"
    shown(window, qtbot).confirm.click()
    assert not shown(window, qtbot)
    site = window.workspace.project.site
    assert site.values(name) == pytest.approx(SPEEDS) and site.description.channel(name).unit_basis == "stated"

    preview(window, window.workspace, [table(tmp_path / "b.csv", {"Speed 10m": SPEEDS}, "2023-05-13")])
    shown(window, qtbot).confirm.click()
    assert "another role under “Use as”" in shown(window, qtbot).error.text()
