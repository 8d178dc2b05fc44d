"""A fault of the program in a command: its traceback goes to the window's log, and one sentence to the user."""

import platform
import sys
import traceback
from datetime import datetime

from windstudio import __version__
from windstudio.io.own_folder import own_folder

_LONGEST_CAUSE = 200  # characters


def logged(error: Exception) -> str:
    """Returns what to tell the user. Where the log cannot be written, that holds the traceback."""
    cause = " ".join(f"{type(error).__name__}: {error}".split())[:_LONGEST_CAUSE]
    trace, path = "".join(traceback.format_exception(error)), own_folder() / "windstudio.log"
    system = f"WindStudio {__version__}, Python {platform.python_version()}, {sys.platform}"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("a", encoding="utf-8", errors="backslashreplace") as log:
            log.write(f"{datetime.now():%Y-%m-%d %H:%M:%S} {system}: Unexpected error\n{trace}")
    except OSError:
        return f"An unexpected error occurred, and the log cannot be written.\n{trace.rstrip()}"
    return f"An unexpected error occurred ({cause}). The details are in {path}"
