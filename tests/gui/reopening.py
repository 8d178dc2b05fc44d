"""Opening a saved project in a new window, and watching what it computes."""

from tests.gui.driving import drop, settle
from windstudio.core.stages import STAGES


def reopen(open_window, qtbot, monkeypatch, path):
    """The window, and a list that gains the name of each stored stage that it runs again."""
    window, rerun = open_window(), []
    settle(qtbot, window)
    start = window.workspace.jobs.start

    def watched(key, *rest):
        if key in STAGES and STAGES[key].stored:
            rerun.append(key)
        return start(key, *rest)

    monkeypatch.setattr(window.workspace.jobs, "start", watched)
    drop(window, path)
    settle(qtbot, window)
    return window, rerun
