"""Starting the application."""

import gc
import sys
from pathlib import Path

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

from windstudio.gui.jobs import unexpected
from windstudio.gui.main_window import MainWindow


def run(project: Path | None = None, example: bool = False) -> int:
    """Open the window, and return its exit status once it is closed."""
    application = QApplication.instance() or QApplication(sys.argv[:1])
    application.setOrganizationName("WindStudio")
    application.setApplicationName("WindStudio")
    window = MainWindow()
    window.show()
    if example:
        window.files.open_example()
    elif project:
        window.files.take([project])
    previous_hook = sys.excepthook
    sys.excepthook = lambda kind, error, trace: window.banner.tell(str(unexpected(error)))
    # Qt objects must die on the window's thread, but Python collects cycles on whichever thread allocates.
    collector = QTimer(window, interval=1000)
    collector.timeout.connect(_collect)
    collector.start()
    gc.disable()
    gc.freeze()
    try:
        return application.exec()
    finally:
        sys.excepthook = previous_hook
        gc.unfreeze()
        gc.enable()


def _collect() -> None:
    counts, thresholds = gc.get_count(), gc.get_threshold()
    gc.collect(max((generation for generation in range(3) if counts[generation] > thresholds[generation]), default=0))
