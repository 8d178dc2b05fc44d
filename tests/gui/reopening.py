"""Opening a saved project in a new window, and watching what it computes."""

from tests.gui.driving import drop, settle
from windstudio.core.studies.stages import STAGES


def reopen(open_window, qtbot, monkeypatch, path):
    """The window, and a function that names the stored stages that it has computed anew.

    A stage that only asks for more input has no result to store, so it does not count.
    """
    window, started = open_window(), []
    settle(qtbot, window)
    start = window.workspace.jobs.start

    def watched(key, *rest):
        if key in STAGES and STAGES[key].stored:
            started.append(key)
        return start(key, *rest)

    monkeypatch.setattr(window.workspace.jobs, "start", watched)
    drop(window, path)
    settle(qtbot, window)
    return window, lambda: window.workspace.analysis.outcomes.keys() & started
