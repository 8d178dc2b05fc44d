"""Where the program keeps files of its own: the log, copies of unsaved work, and the user's turbines."""

import os
from pathlib import Path


def named_folder() -> Path | None:
    """The one that the user names, if any."""
    name = os.environ.get("WINDSTUDIO_HOME")
    return Path(name).absolute() if name else None


def own_folder() -> Path:
    """It need not exist yet."""
    from platformdirs import user_data_path  # not needed for the first paint

    return named_folder() or user_data_path("WindStudio", appauthor=False)
