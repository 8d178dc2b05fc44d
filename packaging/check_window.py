"""Start `windstudio --example` as a user would, see that its window shows, and close it."""

import sys
from unittest.mock import patch

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QMainWindow

from windstudio.cli import main

event_loop = QApplication.exec
titles: list[str] = []
errors: list[BaseException] = []


def close_windows() -> None:
    for widget in QApplication.topLevelWidgets():
        if isinstance(widget, QMainWindow) and widget.isVisible():
            titles.append(widget.windowTitle())
            widget.close()


def short_event_loop(*_: object) -> int:
    # Qt only prints what a slot raises.
    sys.excepthook = lambda _kind, error, _trace: errors.append(error)
    QTimer.singleShot(3000, close_windows)
    return event_loop()


with patch.object(QApplication, "exec", short_event_loop):
    status = main(["--example"])
sys.excepthook = sys.__excepthook__
if errors:
    raise errors[0]
if status or not titles:
    sys.exit(f"The window did not open and close cleanly (exit status {status}).")
print(f"The window opens: {titles[0]}")
