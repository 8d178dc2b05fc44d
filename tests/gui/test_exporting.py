import re
import threading
from xml.etree import ElementTree

import numpy as np
import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QImage
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from tests.gui.driving import LEFT, settle, show_panel
from windstudio.core.pipeline.energy.assessment import ENERGY
from windstudio.gui.plots.heat_map import CoverageMap
from windstudio.gui.plots.rose import RosePlot
from windstudio.gui.plots.time_plot import TimePlot
from windstudio.gui.widgets.table import Table
from windstudio.io.site.wasp_tab import read_wasp_tab
from windstudio.report.colours import BLUE, RED

CTRL = Qt.KeyboardModifier.ControlModifier
CTRL_SHIFT = CTRL | Qt.KeyboardModifier.ShiftModifier
SVG = "{http://www.w3.org/2000/svg}"


@pytest.fixture
def answer(monkeypatch):
    """Sets the file that the next dialog gives."""

    def choose(path):
        for module in ("files.exporting", "plots.picture"):
            monkeypatch.setattr(f"windstudio.gui.{module}.ask_new_file", lambda *_: path)
        return path

    return choose


def choose(owner, text):
    next(action for action in owner.actions() if action.text().startswith(text)).trigger()


def shown(qtbot, window, widget):
    window.centre.setCurrentIndex(window.centre.addWidget(widget))
    window.activateWindow()
    qtbot.waitUntil(window.isActiveWindow)
    QApplication.processEvents()
    return widget


def test_the_menu_exports_the_present_settings_and_says_when_it_fails(loaded, qtbot, answer, tmp_path):
    path = answer(tmp_path / "hub.tab")
    loaded.workspace.document.set("Raise the hub", "hub_height_m", 140)
    choose(loaded.export_menu, "Long-term climate")  # while the result on show is still the old one
    settle(qtbot, loaded)
    climate = read_wasp_tab(path)
    assert climate.height_m == 140
    assert climate.mean_speed == pytest.approx(loaded.workspace.analysis.current(ENERGY).hub_mean_speed, abs=1e-4)
    assert loaded.statusBar().currentMessage().startswith("Exported hub.tab")
    answer(tmp_path / "no folder" / "draws.csv")
    choose(loaded.export_menu, "Draws")
    settle(qtbot, loaded)
    assert "draws.csv could not be saved" in loaded.banner.message.text()
    path = answer(tmp_path / "cleaned.csv")
    choose(loaded.export_menu, "Cleaned")
    loaded.close()
    assert len(path.read_text(encoding="utf-8").splitlines()) == 2001


def test_cancel_stops_an_export(window, qtbot, tmp_path):
    stopped = threading.Event()

    def work(monitor):
        while not (monitor.is_cancelled() or stopped.wait(0.01)):
            pass
        stopped.set()

    window.exporter.write(tmp_path / "long.csv", work)
    QTest.mouseClick(window.cancel, LEFT)
    was_stopped = stopped.wait(20)
    stopped.set()
    assert was_stopped


def test_roses_and_heat_maps_are_saved_and_copied_with_title_and_legend(window, qtbot, answer, tmp_path):
    rose, coverage = RosePlot("<b>Rose</b> & co"), CoverageMap()
    rose.show_shares(np.outer([0, 1, 0, 0], [0, 1, 0, 0, 0]), 0)  # all from the east
    coverage.show_coverage(["Spd80m"] * 7, "2020-01", np.tile([0.3, 1.0], (7, 1)))
    for plot in (rose, coverage):
        shown(qtbot, window, plot).canvas.setFocus()
        QTest.keyClick(plot.canvas, Qt.Key.Key_C, CTRL_SHIFT)
        for key, name in ((Qt.Key.Key_P, "plot.png"), (Qt.Key.Key_G, "plot.svg")):
            answer(tmp_path / name)
            QTest.keyClick(plot.canvas, key, CTRL_SHIFT)
        settle(qtbot, window)
        image = QImage(str(tmp_path / "plot.png"))
        assert image == QApplication.clipboard().image()
        assert image.width() > 3 * plot.canvas.width()
        across = [image.pixelColor(x, image.height() * 11 // 20) for x in range(image.width())]
        blue = [x for x, colour in enumerate(across) if abs(colour.hue() - QColor(BLUE).hue()) <= 2]
        assert len(blue) > image.width() / 8 and np.median(blue) > 0.55 * image.width()
        texts = "".join(each.text for each in ElementTree.parse(tmp_path / "plot.svg").iter(SVG + "text"))
        assert all(part in texts.replace("\xa0", " ") for part in (plot.title.text(), *plot.legend))
    QApplication.clipboard().clear()


def test_an_svg_keeps_minutes_apart_on_a_time_axis(window, qtbot):
    plot, seconds = shown(qtbot, window, TimePlot("Speed", "m/s")), 1.6e9 + 60 * np.arange(11)
    plot.trace(seconds, np.arange(11.0) % 2, 60, RED, "")
    plot.show_span((seconds[0], seconds[-1]), (seconds[0], seconds[-1]))
    QApplication.processEvents()
    groups = ElementTree.fromstring(plot.picture().svg()).iter(SVG + "g")
    [line] = [line for group in groups if group.get("stroke") == RED for line in group]
    across = np.array(re.findall(r"([\d.]+),", line.get("points")), dtype=float)
    assert np.diff(across) == pytest.approx([plot.axes.vb.width() / 10] * 10, rel=0.01)


def test_a_table_is_copied_with_its_headings_and_formulas_stay_text(window, qtbot):
    table = shown(qtbot, window, Table(["=Name", "MWh ▴", "Change"], compact=False))
    table.fill([["@home", "8,410", "-3%"], ["<b>B</b>", "7,520", "+2%"]])
    QTest.mouseClick(table.viewport(), LEFT, pos=table.visualItemRect(table.item(1, 1)).center())
    QTest.keyClick(table, Qt.Key.Key_C, CTRL)
    assert QApplication.clipboard().text() == "MWh\n7520\n"
    QTest.keyClick(table, Qt.Key.Key_C, CTRL_SHIFT)
    assert QApplication.clipboard().text() == "'=Name\tMWh\tChange\n'@home\t8410\t-3%\n<b>B</b>\t7520\t+2%\n"


def test_a_table_with_a_model_of_its_own_is_copied_too(window, qtbot):
    show_panel(window, window.losses)
    window.activateWindow()
    qtbot.waitUntil(window.isActiveWindow)
    table = window.losses.pages.currentWidget().table
    table.setFocus()
    choose(table, "Copy the whole table")
    lines = QApplication.clipboard().text().splitlines()
    assert lines[0].startswith("Name\tLoss, %") and lines[-1].startswith("Total\t")
    assert len(lines) == table.model().rowCount() + 1
