"""A few panels on their own, which are built far sooner than the whole window."""

import gc
from contextlib import contextmanager

from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QApplication, QHBoxLayout, QWidget

from windstudio.gui.panels.base import Panel
from windstudio.gui.workspace import Workspace


@contextmanager
def bench(qtbot, **kinds):
    """A widget with a `workspace`, and each panel or view under the name given to it."""
    gc.disable()  # Qt objects must not be collected on a worker's thread
    host = QWidget()
    host.workspace, layout = Workspace(host), QHBoxLayout(host)
    for name, kind in kinds.items():
        setattr(host, name, part := kind(host.workspace))
        for widget in (part.form, part.pages) if isinstance(part, Panel) else (part,):
            layout.addWidget(widget)
    host.show()
    qtbot.waitExposed(host)
    try:
        yield host
    finally:
        host.workspace.close()
        host.deleteLater()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        gc.collect()
        gc.enable()
