"""Handing freed memory back to the system. On Linux the C library would keep hundreds of megabytes of it."""

import ctypes
import sys
from collections.abc import Callable

from PySide6.QtCore import QObject, QTimer

_ARENA_MAX = -8  # of mallopt(3)
_ARENAS = 2  # by default each job's thread may get one of its own, which no other reuses
_TRIM_MS = 10_000


def keep_memory_lean(parent: QObject, is_idle: Callable[[], bool]) -> None:
    """Call it before the jobs start. Memory is handed back only while idle, since a job would soon take it again."""
    if sys.platform != "linux" or not hasattr(library := ctypes.CDLL(None), "malloc_trim"):
        return
    library.mallopt(_ARENA_MAX, _ARENAS)
    timer = QTimer(parent, interval=_TRIM_MS)
    timer.timeout.connect(lambda: is_idle() and library.malloc_trim(0))
    timer.start()
