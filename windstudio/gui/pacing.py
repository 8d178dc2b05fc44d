"""Spreading the drawing of several views over turns of the event loop, so that the window answers in between."""

import math
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from PySide6.QtCore import QObject, QTimer

_BREAK_MS = 4  # in which Qt paints what was drawn, and takes input


class Pacer(QObject):
    """`budget` is the seconds of work after which the rest waits. Without one, everything is drawn at once."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.budget, self._spent = math.inf, 0.0
        self._waiting: dict[Callable[[], object], None] = {}
        self._break = QTimer(self, singleShot=True, interval=_BREAK_MS)
        self._break.timeout.connect(self._next_turn)

    @property
    def idle(self) -> bool:
        return not self._waiting

    def puts_off(self, again: Callable[[], object]) -> bool:
        """Whether this turn is used up. If so, `again` is called in a later one."""
        if self._spent > self.budget:
            self._waiting[again] = None
        return self._spent > self.budget

    @contextmanager
    def working(self) -> Iterator[None]:
        start = time.perf_counter()
        try:
            yield
        finally:
            self._spent += time.perf_counter() - start
            self._break.start()

    def _next_turn(self) -> None:
        self._spent = 0.0
        if self._waiting:
            self._break.start()
            del self._waiting[again := next(iter(self._waiting))]
            again()
