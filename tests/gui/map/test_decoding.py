"""Decoding a map's image in a worker must not lock up the window, which loads its icons meanwhile."""

import subprocess
import sys

PROGRAM = """
import sys, threading, time
import numpy as np
from PySide6.QtGui import QGuiApplication, QImage
from tests.benchmarks.ground import as_png
from windstudio.core.base.monitor import SILENT
from windstudio.core.data.backdrops import BackdropDescription, MapImage
from windstudio.gui.panels.layout.map.underlay.backdrops import decoded

application, png = QGuiApplication([]), as_png(np.zeros((8, 8, 3), np.uint8))
image = MapImage(BackdropDescription(name="Synthetic"), png, 8, 8, np.array([[0, 8], [8, 8], [8, 0], [0, 0.0]]))
found = []
sys.setswitchinterval(0.0002)
worker = threading.Thread(target=lambda: found.extend(decoded(image, None, SILENT) for _ in range(200)))
worker.start()
while worker.is_alive():
    QImage.fromData(png)
    time.sleep(0.0001)
print(sum(each is not None for each in found))
"""


def test_an_image_is_decoded_while_the_window_reads_others(pytestconfig):
    command = [sys.executable, "-c", PROGRAM]
    ended = subprocess.run(command, cwd=pytestconfig.rootpath, capture_output=True, text=True, timeout=120)
    assert ended.stdout.strip() == "200", ended.stderr
