import numpy as np
import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from tests.core.cleaning.test_events import faulty_mast, hour, out
from tests.gui.driving import LEFT, NO_KEY, field, pixel, settle, show_panel, type_into
from tests.support import channel, dataset
from windstudio.core.data.series.description import Flag
from windstudio.core.data.series.units import Quantity
from windstudio.core.models.cleaning.clean import clean
from windstudio.core.models.cleaning.ledger import Reason
from windstudio.core.models.cleaning.rules import CleaningSettings
from windstudio.core.pipeline.wind.events import EVENTS
from windstudio.core.project.project import Project
from windstudio.gui.panels.data.records import RecordsTable
from windstudio.gui.panels.data.traces import LOOKS
from windstudio.gui.widgets.table_copying import shown_cells

ROLE = Qt.ItemDataRole


def seconds(number):
    return np.datetime64(hour(number), "s").astype(float)


@pytest.fixture
def review(window, qtbot):
    def review(*datasets):
        window.workspace.document.reset(Project(datasets or (faulty_mast(),)), None)
        show_panel(window, window.data)
        settle(qtbot, window)
        assert EVENTS.name not in window.workspace.analysis.outcomes  # not until it is wanted
        window.data.pages.setCurrentWidget(view := window.data.events)
        settle(qtbot, window)
        window.activateWindow()
        qtbot.waitUntil(window.isActiveWindow)
        view.table.setFocus()
        return view

    return review


def press(keys):
    for key in keys:
        QTest.keyClick(QApplication.focusWidget(), key)


def column(view, title):
    headings, *rows = shown_cells(view.table)
    return [row[[each.strip() for each in headings].index(title)].strip() for row in rows]


def test_the_log_is_exported_from_the_list_with_a_comment_that_is_being_typed(
    review, window, qtbot, tmp_path, monkeypatch
):
    view = review()
    monkeypatch.setattr("windstudio.gui.files.exporting.ask_new_file", lambda *_: tmp_path / "log.csv")
    QTest.keyClicks(view.editor.comment, "Seen on the camera")
    view.export.click()
    settle(qtbot, window)
    assert "Seen on the camera" in (tmp_path / "log.csv").read_text(encoding="utf-8")


def test_keys_go_through_the_events_and_each_verdict_is_one_undo_step(review, window, qtbot):
    view, workspace = review(), window.workspace
    start, stack = workspace.project, workspace.document.undo_stack
    assert column(view, "Rule") == ["Out of range", "Icing", "Out of range"]
    press("anr")
    assert column(view, "Verdict") == ["Accepted", "Rejected", "Not reviewed"]  # before anything is computed
    press("c")
    type_into(QApplication.focusWidget(), "<b>a calm, not ice")
    assert stack.count() == 3
    settle(qtbot, window)
    assert (view.table.currentIndex().row(), view.table.hasFocus()) == (1, True)
    assert column(view, "Comment") == ["", "<b>a calm, not ice", ""]
    assert out(workspace.project.site, "WS") == [] and "would move" in view.effect.text()
    press("t")
    assert out(workspace.project.site, "WS") == list(range(300, 320))
    for _ in range(4):
        stack.undo()
    settle(qtbot, window)
    assert workspace.project == start and column(view, "Verdict") == ["Not reviewed"] * 3


def test_an_edit_that_is_undone_at_once_leaves_the_list(review, window, qtbot):
    view = review()
    QTest.mouseClick(view.editor.reject, LEFT)
    window.workspace.document.undo_stack.undo()
    settle(qtbot, window)
    assert column(view, "Verdict") == ["Not reviewed"] * 3


def test_dates_are_typed_and_a_bad_one_changes_nothing(review, window, qtbot):
    view, stack = review(), window.workspace.document.undo_stack
    QTest.mouseClick(view.next, LEFT)
    for text, fault in (("13/01/2020", "year first"), ("2020-01-01", "end after it starts")):
        type_into(view.editor.end, text)
        assert fault in view.editor.error.text() and stack.count() == 0
    view.editor.start.selectAll()
    QTest.keyClicks(view.editor.start, "2020-01-13 14:00")
    type_into(view.editor.end, "2020-01-15")
    settle(qtbot, window)
    assert stack.count() == 1 and not view.editor.error.isVisible()
    assert out(window.workspace.project.site, "WS") == list(range(302, 336))
    assert (view.chosen.start, view.chosen.records, view.chosen.verdict) == (hour(302), 34, "accepted")


def test_a_comment_goes_to_its_own_event_when_another_is_clicked(review, window, qtbot):
    view = review()
    press("c")
    QTest.keyClicks(view.editor.comment, "Loose wire")
    cell = view.table.visualRect(view.table.model().index(2, 2))
    QTest.mouseClick(view.table.viewport(), LEFT, NO_KEY, cell.center())
    settle(qtbot, window)
    assert column(view, "Comment") == ["Loose wire", "", ""]
    assert view.chosen.sensors == ("WS south",)


def test_the_plot_zooms_beside_the_partner_and_the_reference_and_hovering_names_the_record(review):
    site = faulty_mast()
    winds = np.minimum(site.values("WS south"), 12) + np.random.default_rng(1).normal(0, 0.05, 3000)
    name = "MERRA-2_NE_2000-01-01_2017-06-30"
    view = review(site, dataset({channel("ws"): winds}, start="2019-12-31T21", name=name, role="reference"))
    press("n")
    QTest.qWait(50)
    plot = view.plots.sensor
    assert plot.legend[:3] == ["WS", "WS south", f"Reference {name}, moved +3 h"] and "Icing" in plot.legend
    assert plot.axes.vb.viewRange()[0] == pytest.approx([seconds(288), seconds(332)], abs=60)
    assert view.plots.evidence.legend == ["Air"]
    for at in (305, 310.2):
        QTest.mouseMove(plot.canvas.viewport(), pixel(plot, seconds(at), 5))
        QTest.qWait(30)
    assert plot.card.isVisible()
    assert plot.card.text().splitlines() == [
        "2020-01-13 22:00",
        "WS: 0 m/s, Icing",
        f"WS south: {site.values('WS south')[310]:.6g} m/s, Icing",
        f"Reference: {winds[310]:.6g} m/s",
    ]


def test_the_records_follow_the_event_and_mark_its_cells(review):
    view = review()
    QTest.mouseClick(view.as_table, LEFT)
    press("nn")
    table, model = view.records.table, view.records.model
    assert table.isVisible() and table.rowAt(0) == 698
    assert model.headerData(700, Qt.Orientation.Vertical).strip() == "2020-01-30 04:00"
    assert float(model.index(700, 0).data()) == 80 and "Out of range" in model.index(700, 0).data(ROLE.ToolTipRole)
    assert model.index(700, 0).data(ROLE.BackgroundRole).name() == LOOKS[Reason.RANGE].colour
    assert model.index(701, 0).data(ROLE.BackgroundRole) is None
    QTest.mouseClick(table.viewport(), LEFT, NO_KEY, table.visualRect(model.index(700, 0)).center())
    QTest.keyClick(table, "c", Qt.KeyboardModifier.ControlModifier)
    assert QApplication.clipboard().text().splitlines() == ["Time\tWS south m/s", "2020-01-30 04:00\t80.0000"]


def test_a_million_records_are_read_only_where_they_show(qtbot, monkeypatch):
    series = dataset({channel("WS"): np.arange(1_000_000) % 17.0}, step=60)
    qtbot.addWidget(records := RecordsTable())
    asked, data = set(), type(records.model).data
    monkeypatch.setattr(type(records.model), "data", lambda m, i, role=0: asked.add(i.row()) or data(m, i, role))
    records.show_series(clean(series, CleaningSettings(automatic=False)), ())
    records.show()
    records.go_to(series.records.stamps[900_000])
    QTest.keyClick(records.table, "a", Qt.KeyboardModifier.ControlModifier)
    records.grab()
    assert 900_000 in asked and len(asked) < 200


def test_a_flag_is_listed_and_removed(review, window, qtbot):
    view = review(faulty_mast(flags=[Flag(channels=("Air",), start=hour(1), end=hour(4), reason="Sun")]))
    press("nnn")
    assert (view.editor.comment.text(), view.editor.reject.text()) == ("Sun", "Remove flag")
    QTest.mouseClick(view.editor.reject, LEFT)
    settle(qtbot, window)
    assert window.workspace.project.site.description.flags == () and len(view.table.events) == 3
    field(window.data.form, "Clean automatically").click()
    settle(qtbot, window)
    assert "automatic cleaning is off" in view.placeholder.text() and view.placeholder.isVisible()
    assert not field(window.data.form, "Find stopped masts").isEnabled()


def test_the_time_series_tells_filled_values_and_opens_its_records_at_the_zoom(review, window, qtbot):
    site = faulty_mast()
    review(site)
    window.workspace.document.set("Fill", "cleaning.fill_gaps", True)
    window.data.pages.setCurrentWidget(view := window.data.time_series)
    settle(qtbot, window)
    view.channels.list.itemClicked.emit(view.channels.list.findItems("WS low", Qt.MatchFlag.MatchExactly)[0])
    settle(qtbot, window)
    plot = view.plots[Quantity.SPEED]
    said = plot.record_at(seconds(1003), 60)[1].splitlines()[-1]
    assert said.startswith("WS low: 99 m/s, Out of range, filled with ")
    assert float(said.split()[-2]) == pytest.approx(0.8 * site.values("WS")[1003], abs=0.01)
    plot.axes.setXRange(seconds(1000), seconds(1100), padding=0)
    QTest.mouseClick(view.as_table, LEFT)
    assert view.records.table.rowAt(0) == 998
