"""The projects that were used last."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QSettings
from PySide6.QtWidgets import QMenu

_MOST_RECENT = 8


def recent_projects() -> list[Path]:
    names = QSettings().value("recent", [], list)
    return [Path(name) for name in names] if isinstance(names, list) else []


def remember_project(path: Path) -> None:
    paths = dict.fromkeys([path.resolve(), *recent_projects()])
    QSettings().setValue("recent", [str(each) for each in paths][:_MOST_RECENT])


def list_recent(menu: QMenu, open_project: Callable[[Path], None]) -> None:
    menu.clear()
    for path in recent_projects():
        menu.addAction(str(path).replace("&", "&&"), partial(open_project, path))
    if menu.isEmpty():
        menu.addAction("None yet").setEnabled(False)
