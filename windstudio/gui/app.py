"""Starting the application."""

import gc
import sys
from pathlib import Path

from PySide6.QtCore import QCoreApplication, QTimer
from PySide6.QtWidgets import QApplication

from windstudio.gui.faults import reporting_faults
from windstudio.gui.folders import place_preferences
from windstudio.gui.main_window import MainWindow
from windstudio.gui.theme import application_icon


def run(project: Path | None = None, example: bool = False) -> int:
    """Open the window, and return its exit status once it is closed."""
    application = QApplication.instance() or QApplication(sys.argv[:1])
    application.setOrganizationName("WindStudio")
    application.setApplicationName("WindStudio")
    QApplication.setDesktopFileName("windstudio")
    QApplication.setWindowIcon(application_icon())
    place_preferences()

    def on_fault(message: str) -> None:
        window.banner.tell(message)
        window.workspace.autosave.write()

    with reporting_faults(on_fault):
        window = MainWindow()
        window.show()
        if example:
            window.files.open_example()
        elif project:
            window.files.take([project])
        return _event_loop(application, window)


def _event_loop(application: QCoreApplication, window: MainWindow) -> int:
    # Qt objects must die on the window's thread, but Python collects cycles on whichever thread allocates.
    collector = QTimer(window, interval=1000)
    collector.timeout.connect(_collect)
    collector.start()
    gc.disable()
    gc.freeze()
    try:
        return application.exec()
    finally:
        gc.unfreeze()
        gc.enable()


def _collect() -> None:
    counts, thresholds = gc.get_count(), gc.get_threshold()
    gc.collect(max((generation for generation in range(3) if counts[generation] > thresholds[generation]), default=0))
