"""The real program, made to meet three faults and then to end with no cleaning up. It prints what it told the user."""

import json
import os
import threading

from PySide6.QtCore import QTimer

from windstudio.gui import app


def fail(place):
    raise RuntimeError(f"in a {place}")


class DoomedWindow(app.MainWindow):
    def __init__(self, paint_first):
        super().__init__()
        workspace, self.told = self.workspace, []
        workspace.document.set("Edit", "hub_height_m", 123)
        self.faults = [
            lambda: fail("slot"),
            lambda: workspace.bring("a file", lambda *_: fail("job")),
            lambda: threading.Thread(target=fail, args=["thread"]).start(),
        ]
        self.timer = QTimer(self, interval=10)
        self.timer.timeout.connect(self.go_on)
        self.timer.start()

    def go_on(self):
        if self.banner.isVisible():
            self.told.append(self.banner.message.text())
            self.banner.hide()
        if len(self.told) == 3:
            self.workspace.autosave.finish()
            print(json.dumps(self.told), flush=True)
            os._exit(9)
        if len(self.told) + len(self.faults) == 3:
            self.faults.pop(0)()


if __name__ == "__main__":
    app.MainWindow = DoomedWindow
    app.run()
