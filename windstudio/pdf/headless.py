"""Qt for a command: enough of it to write a PDF, with no display."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from PySide6.QtGui import QGuiApplication

from windstudio.core.base.errors import InputError
from windstudio.pdf.text import load_fonts

# On Windows the offscreen platform sees none of the system's fonts, and the native one needs no display.
_OFFSCREEN = [] if sys.platform == "win32" else ["-platform", "offscreen", "-platformtheme", "offscreen"]


@contextmanager
def headless_qt() -> Iterator[None]:
    """Uses the caller's application if there is one. Its own ends afterwards, so that a window can still be opened."""
    existing = QGuiApplication.instance()
    if existing and not isinstance(existing, QGuiApplication):
        raise InputError("A report needs fonts, which this program's QCoreApplication lacks. Use a QApplication.")
    application = existing or QGuiApplication(["windstudio", *_OFFSCREEN])
    try:
        load_fonts()
        yield
    finally:
        if existing is None:
            application.shutdown()
