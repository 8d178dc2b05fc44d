"""An edit paints only what it changes, and a result that comes quickly makes nothing jump."""

from PySide6.QtCore import QEvent, QObject
from PySide6.QtGui import QRegion
from PySide6.QtWidgets import QApplication

from tests.gui.driving import PATIENCE_MS, panel_of, settle
from windstudio.gui.panels import catalogue
from windstudio.gui.panels.losses.air import AirView
from windstudio.gui.panels.losses.table import LossesView


class Painted(QObject):
    def __init__(self, widget):
        super().__init__(widget)
        self.region = QRegion()
        widget.installEventFilter(self)

    def eventFilter(self, widget, event):
        if event.type() == QEvent.Type.Paint:
            self.region += event.region()
        return False


def shown(qtbot, window, kind):
    window.docks.show(catalogue.LOSSES)
    pages = panel_of(window, catalogue.LOSSES).pages
    pages.setCurrentWidget(view := pages.findChild(kind))
    settle(qtbot, window)
    window.workspace.analysis._grace.setInterval(PATIENCE_MS)  # however slow the machine is
    return view


def edit_a_loss(qtbot, window, percent):
    items = list(window.workspace.project.settings.losses.items)
    items[0] = items[0].changed(percent=percent)
    window.workspace.document.set("Edit", "losses.items", items)
    settle(qtbot, window)
    for _ in range(5):
        QApplication.processEvents()


def test_an_edit_of_a_loss_paints_its_row_and_not_the_whole_table(qtbot, loaded):
    view = shown(qtbot, loaded, LossesView)
    edit_a_loss(qtbot, loaded, 2.5)
    table, painted = view.table, Painted(view.table.viewport())
    edit_a_loss(qtbot, loaded, 3.5)
    rows = [row.item for row in view.rows.rows]
    edited, other = (view.rows.index(rows.index(item), 1) for item in (0, 4))
    assert edited.data() == "3.50"
    assert painted.region.intersects(table.visualRect(edited))
    assert not painted.region.intersects(table.visualRect(other))


def test_the_headline_is_out_of_date_at_once_and_a_page_says_so_if_its_result_is_slow(qtbot, loaded):
    air, analysis = shown(qtbot, loaded, AirView), loaded.workspace.analysis
    rows_top = loaded.summary.scroller.y()
    loaded.workspace.document.set("Edit", "density.value", 1.05)
    assert loaded.summary.ribbon.isVisible() and not loaded.summary.p90.isEnabled()
    assert not air.ribbon.isVisible() and not loaded.progress.isVisible()
    loaded.summary.body.activate()
    assert loaded.summary.scroller.y() == rows_top
    analysis._grace.stop()
    analysis._grace.timeout.emit()
    assert air.ribbon.isVisible()


def test_a_page_says_at_once_that_its_result_was_stopped(qtbot, loaded):
    air = shown(qtbot, loaded, AirView)
    loaded.workspace.document.set("Edit", "density.value", 1.05)
    loaded.workspace.stop()
    assert "stopped" in air.ribbon.text()


def test_a_run_of_edits_does_not_put_off_the_note_for_ever(qtbot, loaded):
    air, analysis = shown(qtbot, loaded, AirView), loaded.workspace.analysis
    loaded.workspace.document.set("Edit", "density.value", 1.05)
    analysis._grace.stop()
    loaded.workspace.document.set("Edit", "density.value", 1.06)
    assert air.ribbon.isVisible()


def test_the_new_forecast_is_never_set_against_the_old_wind(qtbot, loaded):
    loaded.docks.show(catalogue.TURBINE)
    settle(qtbot, loaded)
    note, analysis, said = loaded.turbine.forecast, loaded.workspace.analysis, set()
    analysis._grace.setInterval(PATIENCE_MS)
    analysis.changed.connect(listen := lambda: note.isEnabled() and said.add(note.text))
    loaded.workspace.document.set("Edit", "hub_height_m", 150)
    settle(qtbot, loaded)
    analysis.changed.disconnect(listen)
    assert said == {note.text} != {""}
