"""`python -m tests.screenshots` renews the manual's pictures of the window, from the synthetic example."""

import os
import tempfile
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QImage

from tests.benchmarks.window import settle
from windstudio.gui.app import started

IMAGES = Path(__file__).parents[1] / "docs" / "images"


def take(window, name, panel, tab=None):
    window.docks.show_panel(panel)
    titles = [panel.pages.tabText(index) for index in range(panel.pages.count())]
    panel.pages.setCurrentIndex(titles.index(tab) if tab else 0)
    settle(window)
    picture = window.grab().toImage().convertToFormat(QImage.Format.Format_RGB32, Qt.ImageConversionFlag.AvoidDither)
    picture.save(str(IMAGES / f"{name}.png"), quality=0)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home:
        os.environ["WINDSTUDIO_HOME"] = home
        with started() as window:
            window.resize(1366, 740)
            window.example_action.trigger()
            settle(window)
            take(window, "data", window.data)
            take(window, "turbine", window.turbine)
            take(window, "mcp", window.mcp_shear, "Methods")
            take(window, "results", window.results)
            take(window, "budget", window.results, "Budget")
            window.close()
