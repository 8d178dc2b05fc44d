"""From a new process to the painted window, and to the fully loaded one, against importing PySide6 and pyqtgraph."""

import sys
import time

from tests.benchmarks.measuring import Figure, need_display, output_of

_IMPORTS = "import time, PySide6.QtWidgets, pyqtgraph; print(time.time())"
_WINDOW = """
import os, time
from windstudio.cli import main
from windstudio.gui import app

class Watched(app.MainWindow):
    painted = None

    def report(self):
        self.repaint()
        print(self.painted, time.time(), flush=True)
        os._exit(0)

    def paintEvent(self, event):
        if self.painted is None:  # the timer fires once all the children are painted too
            app.QTimer.singleShot(0, lambda: setattr(self, "painted", self.painted or time.time()))
            self.loader.when_done(self.report)
        super().paintEvent(event)

app.MainWindow = Watched
main([])
"""
_TURNS = 7


def _seconds_to_marks(script):
    start = time.time()
    return [float(mark) - start for mark in output_of(sys.executable, "-c", script).split()]


def run():
    need_display()
    turns = [_seconds_to_marks(_IMPORTS) + _seconds_to_marks(_WINDOW) for _ in range(_TURNS)]
    imports, painted, loaded = map(min, zip(*turns, strict=True))
    yield Figure("Window painted (target 1.5)", painted, "PySide6 and pyqtgraph", imports)
    yield Figure("Window fully loaded", loaded, "PySide6 and pyqtgraph", imports)
