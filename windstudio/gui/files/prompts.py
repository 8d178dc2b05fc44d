"""What the window says about files unasked: work to recover, and a project file that has changed on disk."""

from PySide6.QtCore import QFileSystemWatcher, QTimer
from PySide6.QtGui import QGuiApplication

from windstudio.gui.files.actions import FileActions
from windstudio.gui.widgets.messages import Prompt
from windstudio.gui.workspace import Workspace
from windstudio.io.projects.archive import revision_of

_SETTLE_MS = 300  # another program may write a file in several steps


class RecoveryPrompt(Prompt):
    """Offers each abandoned copy in turn. One that is put off, or not answered, is offered at the next start."""

    def __init__(self, workspace: Workspace, files: FileActions) -> None:
        super().__init__({"Recover": self._recover, "Discard": self._discard, "Later": self._put_off})
        self._workspace, self._files = workspace, files
        self._claims = workspace.autosave.abandoned()

    def release(self) -> None:
        while self._claims:
            self._put_off()

    def offer(self) -> None:
        if not self._claims:
            return self.hide()
        copy, others = self._claims[0].copy, len(self._claims) - 1
        name = path.name if (path := copy.origin.path) else "an untitled project"
        more = f" {others} more can be recovered after it." if others else ""
        self.tell(f"WindStudio ended with unsaved work in {name}, copied on {copy.time:%Y-%m-%d at %H:%M}.{more}")

    def _recover(self) -> None:
        claim = self._claims[0]

        def on_recovered() -> None:
            self._claims.remove(claim)
            self.offer()

        if self._files.may_leave():
            self._workspace.recover(claim, on_recovered)

    def _discard(self) -> None:
        self._workspace.stop_opening()
        self._claims.pop(0).discard()
        self.offer()

    def _put_off(self) -> None:
        self._workspace.stop_opening()
        self._claims.pop(0).release()
        self.offer()


class ChangedOnDiskPrompt(Prompt):
    def __init__(self, workspace: Workspace, files: FileActions) -> None:
        super().__init__({"Reload": self._reload, "Save as…": files.save_as, "Ignore": self._ignore})
        self._workspace, self._document, self._files = workspace, workspace.document, files
        self._found: object = None
        self._ignored: object = None
        self._timer = QTimer(self, singleShot=True, interval=_SETTLE_MS)
        self._timer.timeout.connect(self.check)
        self._watcher = QFileSystemWatcher(self)
        self._watcher.fileChanged.connect(self._check_soon)
        workspace.opened.connect(self.check)
        workspace.file_used.connect(self.check)
        application = QGuiApplication.instance()
        assert isinstance(application, QGuiApplication)
        application.applicationStateChanged.connect(self._check_soon)  # a network drive tells no watcher

    def check(self) -> None:
        if self._workspace.saving:
            return self._check_soon()
        if watched := self._watcher.files():  # a file that was replaced is a new one to the watcher
            self._watcher.removePaths(watched)
        path = self._document.path
        if path is None:
            return self.hide()
        revision = revision_of(path)
        if revision:
            self._watcher.addPath(str(path))
        self._found = path, revision
        if revision == self._document.revision or self._found == self._ignored:
            return self.hide()
        if revision is None:
            self._document.mark_unsaved()
        self.buttons["Reload"].setVisible(revision is not None)
        what = "was changed on disk by another program or window" if revision else "is no longer on disk"
        self.tell(f"{path.name} {what}. This window still holds the project as you had it.")

    def _check_soon(self) -> None:
        self._timer.start()

    def _reload(self) -> None:
        self._files.open(self._document.path)

    def _ignore(self) -> None:
        self._ignored = self._found
        self.hide()
