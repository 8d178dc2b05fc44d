"""The Library and From SCADA pages, and the list in the dock."""

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QInputDialog, QMessageBox, QPushButton

from tests.gui.driving import LEFT, NO_KEY, field, pick, settle, show_panel
from tests.scada import SCATTER, scada_project
from tests.support import TURBINE, write_csv
from windstudio.core.pipeline.energy.assessment import ENERGY
from windstudio.gui.panels.turbine import measured
from windstudio.gui.panels.turbine.library import actions
from windstudio.gui.panels.turbine.library.view import LibraryView
from windstudio.gui.panels.turbine.measured.view import MeasuredView
from windstudio.io.projects.project_file import load_project
from windstudio.io.turbines.formats import read_turbine
from windstudio.io.turbines.library import find_turbine


def show(qtbot, window, kind):
    view = window.turbine.pages.findChild(kind)
    show_panel(window, window.turbine)
    window.turbine.pages.setCurrentWidget(view)
    settle(qtbot, window)
    return view


def column(table, index):
    return [table.item(row, index).text() for row in range(table.rowCount())]


def search(view, text):
    view.search.clear()
    QTest.keyClicks(view.search, text)


def test_two_clicks_or_a_few_letters_pick_a_turbine(window):
    show_panel(window, window.turbine)
    choice, workspace = window.turbine.turbine, window.workspace
    workspace.document.set("Change turbine", "turbine", TURBINE)
    QTest.mouseClick(choice.entry, LEFT)
    popup = choice.matches.popup()
    second = popup.model().index(1, 0)
    QTest.mouseClick(popup.viewport(), LEFT, NO_KEY, popup.visualRect(second).center())
    assert workspace.project.settings.turbine.name == choice.currentText() == "Generic 4.2 MW, 136 m"
    QTest.mouseClick(choice.entry, LEFT)
    QTest.keyClicks(popup, "3450 v117")
    QTest.keyClick(popup, Qt.Key.Key_Return)
    assert workspace.project.settings.turbine == find_turbine("V117/3450")
    QTest.mouseClick(choice.entry, LEFT)
    QTest.keyClicks(popup, "nordex")
    QTest.keyClick(popup, Qt.Key.Key_Escape)
    assert (choice.currentText(), popup.isVisible()) == ("Vestas V117/3450", False)
    for _ in range(2):
        workspace.document.undo_stack.undo()
    assert workspace.project.settings.turbine == TURBINE
    assert choice.currentText() == TURBINE.name


def test_search_rank_overlay_and_use(loaded, qtbot):
    view = show(qtbot, loaded, LibraryView)
    table = view.table
    assert (table.key, column(table, 7)[0]) == (TURBINE.name, "1")
    search(view, "V112")
    assert (len(table.keys), table.keys[0]) == (4, "Vestas V112/3450")
    for row in (1, 0):
        box = table.visualItemRect(table.item(row, 0))
        QTest.mouseClick(table.viewport(), LEFT, NO_KEY, QPoint(box.left() + 10, box.center().y()))
    assert view.plot.legend == ["Vestas V112/3300", "Vestas V112/3450"]
    assert "windpowerlib" in view.source.text()
    QTest.mouseClick(view.use, LEFT)
    settle(qtbot, loaded)
    energy = loaded.workspace.analysis.current(ENERGY)
    assert (energy.turbine, column(table, 1)[0]) == ("Vestas V112/3450", "In use")
    assert float(column(table, 5)[0].replace(",", "")) == pytest.approx(energy.gross[10].mwh.mean(), rel=0.05)
    header = table.horizontalHeader()
    QTest.mouseClick(header.viewport(), LEFT, NO_KEY, QPoint(30, 5))
    assert table.keys == sorted(table.keys)
    loaded.workspace.document.set("Hub", "hub_height_m", 50)
    assert set(column(table, 5)) == {"–"}
    settle(qtbot, loaded)
    assert "touch the ground" in view.source.text()
    search(view, "V164/8000")
    assert "Betz" in view.source.text() and not table.item(0, 0).icon().isNull()
    search(view, "Vetsas V80")
    assert not view.use.isEnabled()
    assert "Vestas V80/2000" in view.source.text()


def test_my_library_outlasts_the_project(window, qtbot, home, tmp_path, monkeypatch):
    view = show(qtbot, window, LibraryView)
    assert "Not ranked yet" in view.basis.text()
    search(view, "E-33")
    monkeypatch.setattr(QInputDialog, "getText", lambda *_, **__: ("<b>Ours</b>", True))
    QTest.mouseClick(view.keep, LEFT)
    settle(qtbot, window)
    monkeypatch.setattr(actions, "ask_new_file", lambda *given: tmp_path / given[-1])
    view.export.menu().actions()[0].trigger()
    settle(qtbot, window)
    path = tmp_path / "b-Ours-b.wtg"
    assert read_turbine(path).changed(file=None) == find_turbine("E-33").changed(name="<b>Ours</b>")

    window.workspace.new()
    assert view.table.key == "<b>Ours</b>"
    QTest.mouseClick(view.use, LEFT)
    monkeypatch.setattr(QMessageBox, "question", lambda *_: QMessageBox.StandardButton.Yes)
    QTest.mouseClick(view.remove, LEFT)
    assert not list(home.glob("turbines/*")) and window.statusBar().currentMessage().startswith("Removed")
    assert window.workspace.project.settings.turbine.name == column(view.table, 0)[0] == "<b>Ours</b>"

    (bad := tmp_path / "bad.wtg").write_text("<WindTurbineGenerator")
    for paths, kept in (([path, bad], 0), ([path], 1)):
        monkeypatch.setattr(actions, "ask_files", lambda *_, paths=paths: paths)
        QTest.mouseClick(view.bring, LEFT)
        settle(qtbot, window)
        assert len(list(home.glob("turbines/*"))) == kept
        assert kept or window.banner.message.text().startswith("Nothing was imported. bad.wtg")


def test_a_curve_from_scada_beside_a_mast(loaded, qtbot, tmp_path, monkeypatch):
    workspace, form = loaded.workspace, loaded.turbine.form
    view = show(qtbot, loaded, MeasuredView)
    assert "SCADA" in view.placeholder.text()
    path = write_csv(tmp_path / "T1.csv", scada_project(stopped=0.1).site)
    monkeypatch.setattr(measured, "ask_files", lambda *_: [path])
    next(each for each in form.findChildren(QPushButton) if "SCADA" in each.text()).click()
    settle(qtbot, loaded)
    assert [each.description.role for each in workspace.project.datasets] == ["site", "reference", "unused"]
    assert "Stopped" in view.plot.legend
    pick(field(form, "Period"), "2021")
    assert not view.use_curve.isEnabled()
    settle(qtbot, loaded)
    assert sum(int(count.replace(",", "")) for count in column(view.table, 1)) == 12_000 - 31 * 144
    QTest.mouseClick(view.use_curve, LEFT)
    assert workspace.project.settings.turbine.curve.scatter_kw is None
    QTest.mouseClick(view.use_scatter, LEFT)
    turbine = workspace.project.settings.turbine
    assert turbine.name.startswith("T1, measured")
    assert turbine.curve.scatter_kw[len(turbine.curve.speed) // 2] == pytest.approx(SCATTER, rel=0.2)
    workspace.save(tmp_path / "a.windstudio")
    settle(qtbot, loaded)
    assert load_project(tmp_path / "a.windstudio").project.settings == workspace.project.settings
    for _ in range(2):
        workspace.document.undo_stack.undo()
    assert workspace.project.settings.turbine == TURBINE
