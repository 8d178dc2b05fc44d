"""Keeps a copy of unsaved work, and finds the copies that a crash has left."""

import time
from contextlib import suppress

from PySide6.QtCore import QLockFile, QObject, QTimer, Signal

from windstudio.core.base.errors import InputError
from windstudio.core.base.monitor import Monitor
from windstudio.gui.analysis import Analysis
from windstudio.gui.document import Document
from windstudio.gui.jobs import JobRunner
from windstudio.io.own_folder import own_folder
from windstudio.io.projects.recovery import Copy, Origin, copies_in

DELAY_MS = 5000
_REST = 10  # times as long as the last copy took, so that a large project does not keep the disk busy
_JOB = "autosave"


class Claim:
    """The sole right to a copy. It ends with its process, which is how a crash is told from another window."""

    def __init__(self, copy: Copy) -> None:
        self.copy = copy
        self._lock = QLockFile(str(copy.path.with_suffix(".lock")))
        self._lock.setStaleLockTime(0)

    def take(self) -> bool:
        with suppress(OSError):
            self.copy.path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        return self._lock.isLocked() or self._lock.tryLock(0)

    def release(self) -> None:
        self._lock.unlock()

    def discard(self) -> None:
        self.copy.remove()
        self.release()


class Autosave(QObject):
    failed = Signal(str)

    def __init__(self, document: Document, analysis: Analysis) -> None:
        super().__init__(document)
        self._document, self._analysis = document, analysis
        self._folder = own_folder() / "recovery"
        self._claim = Claim(Copy.new(self._folder))
        self._jobs = JobRunner(self)  # its own, so that a copy shows no progress and Stop does not reach it
        self._copied: object = None
        self._warned = self._closed = False
        self._timer = QTimer(self, singleShot=True, interval=DELAY_MS)
        self._timer.timeout.connect(self.write)
        analysis.changed.connect(self._on_change)  # which follows every change of the document too

    def abandoned(self) -> list[Claim]:
        """The copies that no running window owns, the newest first. Each is to be released, discarded or adopted."""
        claims = (Claim(copy) for copy in copies_in(self._folder) if copy != self._claim.copy)
        return [claim for claim in claims if claim.take() and claim.copy.path.exists()]

    def adopt(self, claim: Claim) -> None:
        """Go on with a recovered copy, so that the work is never without one."""
        self.discard()
        self._claim, self._copied = claim, self._state()

    def write(self) -> None:
        self._timer.stop()
        state, copy = self._state(), self._claim.copy
        if self._closed or self._jobs.is_running(_JOB) or not self._document.modified or state == self._copied:
            return
        saved = self._analysis.saved
        origin = Origin(self._document.path, self._document.revision)
        if not self._claim.take():
            return self._fail(InputError(f"{self._folder} cannot be written."))

        def work(_: Monitor) -> float:
            start = time.monotonic()
            copy.write(saved, origin)
            return time.monotonic() - start

        def on_done(seconds: float) -> None:
            self._copied, self._warned = state, False
            self._timer.setInterval(max(DELAY_MS, round(1000 * _REST * seconds)))
            self._on_change()

        self._jobs.start(_JOB, "", work, on_done, self._fail)

    def finish(self) -> None:
        self._jobs.finish(_JOB)

    def discard(self) -> None:
        """The work is saved or given up."""
        self.finish()
        self._timer.stop()
        self._claim.discard()
        self._copied = None

    def close(self) -> None:
        self._closed = True
        self.discard()

    def _state(self) -> object:
        results = {name: outcome.fingerprint for name, outcome in self._analysis.outcomes.items()}
        return self._document.contents, self._document.path, self._document.revision, results

    def _on_change(self) -> None:
        if self._closed or self._jobs.is_running(_JOB):
            return
        if not self._document.modified:
            if self._copied:
                self.discard()
        elif not self._timer.isActive() and self._state() != self._copied:
            self._timer.start()

    def _fail(self, error: InputError) -> None:
        if not self._warned:
            self._warned = True
            self.failed.emit(f"Autosave does not work, so save your work often. {error}")
