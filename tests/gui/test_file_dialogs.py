import pytest
from PySide6.QtWidgets import QFileDialog

from windstudio.gui.widgets.file_dialogs import ask_new_file


@pytest.mark.parametrize(
    ("typed", "chosen"),
    [(["Site v1.2"], "Site v1.2.pdf"), (["Site.svg"], "Site.svg"), (["Old v1.2", "New.pdf"], "New.pdf")],
)
def test_a_dot_in_a_name_is_no_suffix_and_replaces_no_file_unasked(qapp, monkeypatch, tmp_path, typed, chosen):
    (tmp_path / "Old v1.2.pdf").touch()
    names = iter(typed)
    monkeypatch.setattr(QFileDialog, "exec", lambda dialog: True)
    monkeypatch.setattr(QFileDialog, "selectedFiles", lambda dialog: [str(tmp_path / next(names))])
    assert ask_new_file(None, "Save", "PDF (*.pdf)", "Report.pdf") == tmp_path / chosen
