"""The one runner of background work. A worker never touches a widget."""

import math
import time
from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QObject, QThread, QTimer, Signal, Slot

from windstudio.core.base.errors import CancelledError, InputError
from windstudio.core.base.monitor import Monitor
from windstudio.gui.faults import unexpected

_REPORT_GAP = 0.06  # s; reports that come faster than the eye follows would only queue up
_REST = 3  # times as long as the last report took to show, so that drawing leaves the window time to answer


class _Pulse(QTimer):
    """Tells workers when the window is in a long turn, which their use of the cores and Python's lock drags out."""

    _LATE = 0.02  # s
    _BLOCKED = 0.3  # s; by then the window may be waiting for the worker itself

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent, interval=8)
        self._last = 0.0
        self.timeout.connect(self.beat)

    def beat(self) -> None:
        self._last = time.monotonic()

    def give_way(self) -> None:
        while self._LATE < time.monotonic() - self._last < self._BLOCKED:
            time.sleep(0.003)


class _Job(QThread):
    reported = Signal()

    def __init__(self, work: Callable[[Monitor], Any], message: str, pulse: _Pulse, parent: QObject) -> None:
        super().__init__(parent)
        self._work, self._pulse = work, pulse
        self.next_report = 0.0  # the earliest time; never, while the window has one to show
        self.progress = (0.0, message)
        self.partial: object = None
        self._has_had_partial = False
        self.deliver: Callable[[], None] = lambda: None
        self.on_done: Callable[[Any], None]
        self.on_error: Callable[[InputError], None]
        self.on_partial: Callable[[Any], None] | None

    def run(self) -> None:
        try:
            result = self._work(Monitor(self._report_progress, self._report_partial, self._is_cancelled))
            self.deliver = lambda: self.on_done(result)
        except CancelledError:
            pass
        except BaseException as error:  # a panic in a compiled library is no Exception
            fault = error if isinstance(error, InputError) else unexpected(error)
            # It may be kept for long, and its frames would keep all that the work was given.
            fault.__traceback__ = fault.__context__ = fault.__cause__ = None
            self.deliver = lambda: self.on_error(fault)

    def release(self) -> None:
        """Let go of the work and its result now. The job refers to itself, so Python may free it late, or never."""
        del self._work, self.deliver, self.on_done, self.on_error, self.on_partial
        self.partial = None

    def _is_cancelled(self) -> bool:
        if not self.isInterruptionRequested():
            self._pulse.give_way()
        return self.isInterruptionRequested()

    def _report_progress(self, fraction: float, message: str) -> None:
        self.progress = (fraction, message)
        if time.monotonic() > self.next_report:
            self.next_report = math.inf
            self.reported.emit()

    def _report_partial(self, partial: object) -> None:
        self.partial = partial
        if not self._has_had_partial:  # the first is not held back, since a short job has no other
            self._has_had_partial, self.next_report = True, 0.0
        self._report_progress(*self.progress)


class JobRunner(QObject):
    """Jobs have keys. A newer job cancels the older one of its key, whose result is then dropped."""

    changed = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._current: dict[str, _Job] = {}
        self._pulse = _Pulse(self)
        self.changed.connect(self._keep_pulse)

    def start(
        self,
        key: str,
        message: str,
        work: Callable[[Monitor], Any],
        on_done: Callable[[Any], None],
        on_error: Callable[[InputError], None],
        on_partial: Callable[[Any], None] | None = None,
    ) -> None:
        """Run `work` on a thread of its own. The callbacks run on the window's thread."""
        self.cancel(key)
        job = self._current[key] = _Job(work, message, self._pulse, self)
        job.on_done, job.on_error, job.on_partial = on_done, on_error, on_partial
        job.reported.connect(self._on_report)
        job.finished.connect(self._on_finish)
        job.start()
        self.changed.emit()

    def cancel(self, key: str) -> None:
        if job := self._current.pop(key, None):
            job.requestInterruption()
            self.changed.emit()

    def finish(self, key: str) -> None:
        """Wait for a job that must not be lost, such as a save, and deliver its result."""
        if job := self._current.pop(key, None):
            job.wait()
            try:
                job.deliver()
            finally:
                self.changed.emit()

    def shut_down(self) -> None:
        """Cancel every job, and join every thread."""
        for key in list(self._current):
            self.cancel(key)
        for job in self.findChildren(_Job):
            job.wait()

    def is_running(self, key: str) -> bool:
        return key in self._current

    @property
    def progress(self) -> tuple[float, str] | None:
        """The share done and the message of the newest job; None when idle."""
        return next((job.progress for job in reversed(self._current.values())), None)

    def _keep_pulse(self) -> None:
        if not self._current:
            self._pulse.stop()
        elif not self._pulse.isActive():
            self._pulse.beat()
            self._pulse.start()

    @Slot()
    def _on_report(self) -> None:
        job = self.sender()
        if isinstance(job, _Job) and job in self._current.values():
            start, partial, job.partial = time.monotonic(), job.partial, None
            try:
                if partial is not None and job.on_partial:
                    job.on_partial(partial)
                self.changed.emit()
            finally:
                now = time.monotonic()
                job.next_report = now + max(_REPORT_GAP, _REST * (now - start))

    @Slot()
    def _on_finish(self) -> None:
        job = self.sender()
        assert isinstance(job, _Job)
        job.wait()
        job.deleteLater()
        try:
            for key in [key for key, current in self._current.items() if current is job]:
                self.finish(key)
        finally:
            job.release()
