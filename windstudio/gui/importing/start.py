"""Asking for files, and opening their preview."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QWidget

from windstudio.core.base.wording import counted
from windstudio.core.data.series.description import Role
from windstudio.gui.importing.dialog import ImportDialog
from windstudio.gui.importing.recipe import Recipe
from windstudio.gui.importing.turbine_data import TurbineData
from windstudio.gui.widgets.file_dialogs import IMPORTED_FILES, ask_files
from windstudio.gui.workspace import Workspace
from windstudio.io.importing.arrivals import Arrivals
from windstudio.io.importing.holding_back import HeldBack
from windstudio.io.importing.kinds import kind_of
from windstudio.io.series import ReadCache


def import_with_preview(
    parent: QWidget, workspace: Workspace, role: Role | None = None, append_to: int | None = None
) -> None:
    """Files for the site, the mast for shear or appending join into one series. Others may be several inputs."""
    if not (paths := ask_files(parent, "Import files", IMPORTED_FILES)):
        return
    if (kind := kind_of(paths[0])) not in ("series", "climate"):
        workspace.import_files(paths)
    elif kind == "climate" or (append_to is None and role in (None, "reference", "mast")):
        workspace.import_or_preview(paths, role)
    else:
        preview(parent, workspace, paths, role, append_to)


def preview(
    parent: QWidget,
    workspace: Workspace,
    paths: Sequence[Path],
    role: Role | None = None,
    append_to: int | None = None,
    arrivals: Arrivals | None = None,
) -> None:
    """`arrivals` is the import that held the files back, and may have read them already."""
    target = None if append_to is None else workspace.project.datasets[append_to]
    cache = arrivals.cache if arrivals else None
    dialog = ImportDialog(parent.window(), workspace, Recipe(paths, target, cache or ReadCache()), role)
    if isinstance(arrivals, HeldBack) and (waiting := arrivals.waiting):
        others = counted(len(waiting), "other file")
        dialog.setWindowTitle(f"Import, and then {others}")
        dialog.accepted.connect(lambda: workspace.import_files(waiting, role))
        dialog.rejected.connect(lambda: workspace.informed.emit(f"Nothing was imported, nor the {others}."))
    dialog.open()


def preview_held_back(parent: QWidget, workspace: Workspace, paths: Sequence[Path], arrivals: Arrivals) -> None:
    if not isinstance(arrivals, TurbineData):
        return preview(parent, workspace, paths, arrivals.role, arrivals=arrivals)
    recipe = Recipe(paths, None, arrivals.cache or ReadCache())
    dialog = ImportDialog(parent.window(), workspace, recipe, None, taker=partial(arrivals.go_on, workspace))
    if arrivals.waiting:
        dialog.setWindowTitle("Import, and read the other files with these headings alike")
    dialog.rejected.connect(lambda: workspace.informed.emit("None of the turbines' data was imported."))
    dialog.open()
