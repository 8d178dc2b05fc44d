"""Where the program keeps files of its own."""

import os
from pathlib import Path

from PySide6.QtCore import QSettings, QStandardPaths

_OVERRIDE = "WINDSTUDIO_HOME"


def own_folder() -> Path:
    """It holds the log and the copies of unsaved work, and need not exist yet."""
    if override := os.environ.get(_OVERRIDE):
        return Path(override).absolute()
    return Path(QStandardPaths.writableLocation(QStandardPaths.StandardLocation.GenericDataLocation), "WindStudio")


def place_preferences() -> None:
    """A folder that the user names takes the preferences too, so that nothing is written anywhere else."""
    if os.environ.get(_OVERRIDE):
        QSettings.setDefaultFormat(QSettings.Format.IniFormat)
        QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, str(own_folder()))
