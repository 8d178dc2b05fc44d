import gc
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
from PySide6.QtCore import QEvent

from tests.gui.driving import PATIENCE_MS
from tests.io.hindrances import open_folder, posix_only, read_only, room_for
from tests.support import small_project
from windstudio.core.project.project import Project
from windstudio.gui import autosave
from windstudio.gui.files import actions as file_actions
from windstudio.gui.files.actions import FileActions
from windstudio.gui.files.prompts import ChangedOnDiskPrompt, RecoveryPrompt
from windstudio.gui.workspace import Workspace
from windstudio.io.projects.project_file import load_project, save_project
from windstudio.io.projects.recovery import copies_in

BUTTON = file_actions.QMessageBox.StandardButton
# Without a turbine, so that nothing is computed.
PROJECT = Project(small_project(hours=300).datasets)


class Session:
    """The parts of a window that deal with files, which are built far sooner than the whole."""

    def __init__(self, qtbot):
        self._qtbot, self.workspace, self.errors = qtbot, Workspace(), []
        self.document, self.files = self.workspace.document, FileActions(None, self.workspace)
        self.recovery = RecoveryPrompt(self.workspace, self.files)
        self.changed = ChangedOnDiskPrompt(self.workspace, self.files)
        self.workspace.failed.connect(self.errors.append)
        self.recovery.offer()

    @property
    def height(self):
        return self.workspace.project.settings.hub_height_m

    def settle(self):
        self._qtbot.waitUntil(lambda: self.workspace.jobs.progress is None, timeout=PATIENCE_MS)

    def open(self, path):
        self.files.open(path)
        self.settle()

    def save(self):
        self.files.save()
        self.settle()

    def edit(self, height):
        self.document.set("Edit", "hub_height_m", height)
        self.workspace.autosave.write()
        self.workspace.autosave.finish()

    def answer(self, notice, text):
        notice.buttons[text].click()
        self.settle()

    def crash(self):
        self.workspace.autosave._claim.release()

    def close(self):
        self.recovery.release()
        self.workspace.close()


@pytest.fixture
def start(qtbot, qapp, manual_collection):
    sessions = []
    yield lambda: sessions.append(Session(qtbot)) or sessions[-1]
    for session in sessions:
        session.close()
        for part in (session.recovery, session.changed, session.workspace):
            part.deleteLater()
    qapp.sendPostedEvents(None, QEvent.Type.DeferredDelete)


@pytest.fixture
def manual_collection():
    """As in the application: Qt objects must not be collected on a worker's thread."""
    gc.disable()
    yield
    gc.enable()


@pytest.fixture
def path():
    with open_folder() as folder:
        save_project(path := folder / "Ветер 風 1.windstudio", PROJECT, {})
        path.chmod(0o666)
        yield path


def heights(home):
    return [load_project(copy.path).project.settings.hub_height_m for copy in copies_in(home / "recovery")]


def test_an_edit_is_copied_unasked_and_the_copy_goes_once_nothing_is_unsaved(start, qtbot, home, path, monkeypatch):
    monkeypatch.setattr(autosave, "DELAY_MS", 10)
    session = start()
    session.open(path)
    session.document.set("Edit", "hub_height_m", 120)
    qtbot.waitUntil(lambda: heights(home) == [120], timeout=PATIENCE_MS)
    assert load_project(path).project.settings.hub_height_m is None
    session.workspace.autosave.finish()
    session.document.undo_stack.undo()
    assert heights(home) == []
    for end in (session.save, session.close):
        session.edit(130 if end == session.save else 140)
        assert heights(home)
        end()
        assert not list((home / "recovery").iterdir())


def test_recovered_work_is_unsaved_work_on_its_own_file(start, home, path):
    first = start()
    first.open(path)
    first.edit(120)
    first.crash()
    second = start()
    assert path.name in second.recovery.message.text()
    second.answer(second.recovery, "Recover")
    assert (second.height, second.document.path, second.document.modified) == (120, path, True)
    assert not second.recovery.isVisible() and not second.changed.isVisible()
    assert heights(home) == [120]  # a second crash would not lose it
    second.save()
    assert load_project(path).project.settings.hub_height_m == 120 and heights(home) == []


def test_two_windows_never_take_each_others_work(start, home):
    first, second = start(), start()
    first.edit(110)
    second.edit(120)
    assert not start().recovery.isVisible()
    second.close()
    assert heights(home) == [110]
    first.crash()
    third, fourth = start(), start()
    assert third.recovery.isVisible() and not fourth.recovery.isVisible()
    third.answer(third.recovery, "Later")
    fifth = start()
    fifth.answer(fifth.recovery, "Discard")
    assert heights(home) == []


def test_a_damaged_copy_is_refused_in_words_and_kept(start, home):
    (home / "recovery").mkdir(parents=True)
    (copy := home / "recovery" / "cut.windstudio").write_bytes(b"PK")
    session = start()
    session.answer(session.recovery, "Recover")
    assert "damaged" in session.errors[0] and copy.exists()


def test_an_autosave_that_fails_says_so_once(start, home):
    home.write_text("a file where the folder should be")
    session = start()
    session.edit(110)
    session.edit(120)
    assert len(session.errors) == 1 and "Autosave does not work" in session.errors[0]


def test_a_change_on_disk_is_told_and_is_not_overwritten_unasked(start, qtbot, path, monkeypatch):
    mine, other = start(), start()
    for session, height in ((mine, 110), (other, 120)):
        session.open(path)
        session.edit(height)
    other.save()
    qtbot.waitUntil(mine.changed.isVisible, timeout=PATIENCE_MS)
    assert "was changed on disk" in mine.changed.message.text() and not other.changed.isVisible()
    for answer, on_disk in ((BUTTON.Cancel, 120), (BUTTON.Yes, 110)):
        monkeypatch.setattr(file_actions.QMessageBox, "question", lambda *_, answer=answer: answer)
        mine.save()
        assert load_project(path).project.settings.hub_height_m == on_disk
    assert not mine.changed.isVisible()
    qtbot.waitUntil(other.changed.isVisible, timeout=PATIENCE_MS)
    other.answer(other.changed, "Reload")
    assert other.height == 110 and not other.changed.isVisible()


def test_a_project_whose_file_is_gone_counts_as_unsaved(start, qtbot, path):
    session = start()
    session.open(path)
    path.unlink()
    qtbot.waitUntil(session.changed.isVisible, timeout=PATIENCE_MS)
    assert "no longer on disk" in session.changed.message.text() and session.document.modified
    session.save()
    assert len(load_project(path).project.datasets) == 2


@posix_only
@pytest.mark.parametrize("hindrance", [lambda path: room_for(10_000), lambda path: read_only(path.parent)])
def test_a_full_disk_and_a_read_only_folder_give_a_message_and_keep_the_work(start, home, path, hindrance):
    session = start()
    session.open(path)
    session.edit(120)
    with hindrance(path):
        session.files.save()
        session.workspace.finish_saving()
    assert "could not be saved" in session.errors[0] and "Save as" in session.errors[0]
    assert session.document.modified and heights(home) == [120]
    session.save()
    assert load_project(path).project.settings.hub_height_m == 120


def test_edits_during_a_save_or_an_opening_are_not_lost(start, path):
    session = start()
    session.workspace.open(path)
    session.document.set("Edit", "hub_height_m", 110)
    session.settle()
    assert session.height == 110 and "Nothing was opened" in session.errors[0]
    session.workspace.save(path)
    session.document.set("Edit", "hub_height_m", 120)
    session.settle()
    assert session.document.modified and load_project(path).project.settings.hub_height_m == 110


def test_the_real_program_logs_its_faults_and_its_work_outlasts_a_crash(start, home):
    command = [sys.executable, "-m", "tests.gui.crashing"]
    environment = os.environ | {"QT_QPA_PLATFORM": "offscreen"}
    ended = subprocess.run(command, cwd=Path(__file__).parents[2], env=environment, capture_output=True, timeout=300)
    assert ended.returncode == 9, ended.stderr.decode()
    log = home / "windstudio.log"
    for place, message in zip(("slot", "job", "thread"), json.loads(ended.stdout), strict=True):
        assert f"RuntimeError: in a {place}" in message and str(log) in message
        assert f'in fail\n    raise RuntimeError(f"in a {{place}}")\nRuntimeError: in a {place}' in log.read_text()
    session = start()
    assert "an untitled project" in session.recovery.message.text()
    session.answer(session.recovery, "Recover")
    assert (session.height, session.document.path, session.document.modified) == (123, None, True)
