"""Starting the application."""

import gc
import locale
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from PySide6.QtCore import QCoreApplication, QSettings, QTimer
from PySide6.QtWidgets import QApplication

from windstudio.gui.faults import reporting_faults
from windstudio.gui.main_window import MainWindow
from windstudio.gui.memory import keep_memory_lean
from windstudio.gui.theme import application_icon
from windstudio.io.own_folder import named_folder

# One paint calls into Python hundreds of times, and each call may wait this long for a worker. Python's own is 5 ms.
SWITCH_SECONDS = 0.0002
_LIBRARY_MODULES = 20


def run(project: Path | None = None, example: bool = False, example_farm: bool = False) -> int:
    """Open the window, and return its exit status once it is closed."""
    with started() as window:
        if example:
            window.example_action.trigger()
        elif example_farm:
            window.example_farm_action.trigger()
        elif project:
            window.take([project])
        return QApplication.exec()


@contextmanager
def started() -> Iterator[MainWindow]:
    """The window on show. It goes on loading once events are processed."""
    application = QApplication.instance() or QApplication(sys.argv[:1])
    application.setOrganizationName("WindStudio")
    application.setApplicationName("WindStudio")
    QApplication.setDesktopFileName("windstudio")
    QApplication.setWindowIcon(application_icon())
    if folder := named_folder():  # it takes the preferences too, so that nothing is written anywhere else
        QSettings.setDefaultFormat(QSettings.Format.IniFormat)
        QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, str(folder))
    locale.setlocale(locale.LC_TIME, "C")  # Qt has set the user's, which would put its months in English sentences
    sys.setswitchinterval(SWITCH_SECONDS)
    # Our matrices are small, and OpenBLAS's idle threads spin on the core that the window needs.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

    def on_fault(message: str) -> None:
        window.banner.tell(message)
        if window.loader.done:
            window.workspace.autosave.write()

    with reporting_faults(on_fault), _collecting_here(application):
        window = MainWindow(paint_first=True)
        keep_memory_lean(window, lambda: window.loader.done and window.workspace.idle)
        window.show()
        yield window


@contextmanager
def _collecting_here(application: QCoreApplication) -> Iterator[None]:
    """Qt objects must die on the window's thread, but Python collects cycles on whichever thread allocates."""
    collector = QTimer(application, interval=250)
    collector.timeout.connect(_collector())
    collector.start()
    gc.disable()
    try:
        yield
    finally:
        collector.stop()
        gc.unfreeze()
        gc.enable()


def _collector() -> Callable[[], None]:
    modules = 0

    def collect() -> None:
        nonlocal modules
        if len(sys.modules) > modules + _LIBRARY_MODULES:
            modules = len(sys.modules)
            return gc.freeze()  # a library stays, and searching it for cycles would stall the window
        counts, thresholds = gc.get_count(), gc.get_threshold()
        gc.collect(max((age for age in range(3) if counts[age] > thresholds[age]), default=0))

    return collect
