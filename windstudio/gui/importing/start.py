"""Asking for files, and opening their preview."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtWidgets import QWidget

from windstudio.core.series.description import Role
from windstudio.gui.importing.dialog import ImportDialog
from windstudio.gui.widgets.file_dialogs import ask_files
from windstudio.gui.workspace import Workspace
from windstudio.io.kinds import kind_of


def import_with_preview(
    parent: QWidget, workspace: Workspace, role: Role | None = None, append_to: int | None = None
) -> None:
    """The files join into one series. What is no series needs no preview, and is imported at once."""
    if paths := ask_files(parent, "Import files"):
        if kind_of(paths[0]) == "series":
            preview(parent, workspace, paths, role, append_to)
        else:
            workspace.import_files(paths)


def preview(
    parent: QWidget, workspace: Workspace, paths: Sequence[Path], role: Role | None = None, append_to: int | None = None
) -> None:
    target = None if append_to is None else workspace.project.datasets[append_to]
    ImportDialog(parent.window(), workspace, paths, role, target).open()
