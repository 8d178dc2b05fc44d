import pytest
from PySide6.QtCore import QThread, QTimer

from tests.gui.driving import settle, show_panel
from tests.reading_back import pdf_pages, sheet_rows
from tests.support import small_project
from windstudio.gui.report import actions
from windstudio.gui.report.dialog import ReportDialog
from windstudio.io.projects.project_file import load_project, save_project
from windstudio.pdf import document as pdf


@pytest.fixture
def target(tmp_path, monkeypatch):
    monkeypatch.setattr(actions, "ask_new_file", lambda parent, title, kinds, name: tmp_path / name)
    return tmp_path


def test_the_report_and_the_workbook_equal_the_window(window, qtbot, qapp, target, monkeypatch):
    window.workspace.document.reset(small_project(hours=500), None)
    show_panel(window, window.results)
    settle(qtbot, window)
    threads, lay_out = [], pdf.lay_out
    monkeypatch.setattr(pdf, "lay_out", lambda *given: threads.append(QThread.isMainThread()) or lay_out(*given))

    def answer():
        dialog = window.findChild(ReportDialog)
        dialog.title.setText("<i>Hill</i> farm")
        dialog.notes.setPlainText("For the bank.")
        dialog.write.click()

    QTimer.singleShot(0, answer)
    window.report_action.trigger()
    window.workbook_action.trigger()
    settle(qtbot, window)
    text, table = " ".join(pdf_pages(target / "Assessment.pdf")), window.results.energy.table
    assert threads == [False] and "<i>Hill</i> farm" in text and "For the bank." in text
    exported = sheet_rows(target / "Assessment.xlsx")["Energy"]
    assert len(exported) == table.rowCount() == 6
    for row, (name, *mwh, factor, hours) in enumerate(exported):
        shown = [table.item(row, column).text() for column in range(table.columnCount())]
        assert " ".join(shown) in text
        assert shown == [name, *(f"{each:,.0f}" for each in mwh), f"{factor:.1%}", f"{hours:,.0f}"]
    save_project(target / "a.windstudio", window.workspace.project, {})
    assert load_project(target / "a.windstudio").project.settings.report.notes == "For the bank."
    window.undo_action.trigger()
    assert not window.workspace.document.modified


def test_too_long_a_title_and_an_incomplete_project_are_refused_in_words(window, qtbot, target):
    dialog = ReportDialog(window, window.workspace)
    dialog.title.setText("x" * 201)
    dialog.keep.click()
    assert "200" in dialog.fault.text() and not window.workspace.document.modified
    window.workbook_action.trigger()
    settle(qtbot, window)
    assert "Import the site's measurements" in window.banner.message.text() and not list(target.glob("*.xlsx"))
