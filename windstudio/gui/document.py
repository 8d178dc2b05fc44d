"""The open project, and the one undo stack through which it changes."""

from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from windstudio.core.project.project import Project


class Document(QObject):
    changed = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.undo_stack = QUndoStack(self)
        self.project = Project()
        self.path: Path | None = None
        self.revision: str | None = None  # of the file, when it was last opened or saved
        self._saved: Project | None = self.project

    @property
    def modified(self) -> bool:
        return self.project != self._saved

    def edit(self, text: str, project: Project) -> None:
        """Make `project` the open one, as one undo step named `text`."""
        if project != self.project:
            self.undo_stack.push(_Edit(self, text, project))

    def set(self, text: str, path: str, value: Any) -> None:
        """Change one setting. A bad value raises InputError and changes nothing."""
        self.edit(text, self.project.with_setting(path, value))

    def reset(self, project: Project, path: Path | None, revision: str | None = None) -> None:
        self.undo_stack.clear()
        self.project = project
        self.mark_saved(project, path, revision)

    def mark_saved(self, project: Project, path: Path | None, revision: str | None) -> None:
        """`project` is what the file holds; the user may have edited on while it was written."""
        self._saved, self.path, self.revision = project, path, revision
        self.changed.emit()

    def mark_unsaved(self) -> None:
        """No file holds the project: it was recovered, or its file is gone."""
        if self._saved is not None:
            self._saved = None
            self.changed.emit()


class _Edit(QUndoCommand):
    """Projects are immutable and share their records, so keeping both sides costs next to nothing."""

    def __init__(self, document: Document, text: str, project: Project) -> None:
        super().__init__(text)
        self._document, self._other = document, project

    def redo(self) -> None:
        self._document.project, self._other = self._other, self._document.project
        self._document.changed.emit()

    def undo(self) -> None:
        self.redo()
