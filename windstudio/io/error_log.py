"""Faults of the program itself: logged to a file, and put in words for the user."""

import platform
import sys
import traceback
from datetime import datetime
from pathlib import Path

from windstudio import __version__
from windstudio.io.own_folder import own_folder

_MOST_LOG_BYTES = 2**20
_LONGEST_CAUSE = 200  # characters


def log_fault(error: BaseException) -> Path | None:
    """Returns the log, or None where it cannot be written. A full log replaces the one before it."""
    path, trace = own_folder() / "windstudio.log", "".join(traceback.format_exception(error))
    system = f"WindStudio {__version__}, Python {platform.python_version()}, {sys.platform}"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        if path.exists() and path.stat().st_size > _MOST_LOG_BYTES:
            path.replace(path.with_suffix(".log.1"))
        with path.open("a", encoding="utf-8", errors="backslashreplace") as log:
            log.write(f"{datetime.now():%Y-%m-%d %H:%M:%S} {system}: Unexpected error\n{trace}")
    except OSError:
        return None
    return path


def fault_in_words(error: BaseException) -> str:
    cause = " ".join(f"{type(error).__name__}: {error}".split())[:_LONGEST_CAUSE]
    return f"An unexpected error occurred ({cause})."
