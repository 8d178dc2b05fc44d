"""A notice's remedies as buttons. One click is one undo step, and only a notice of the present inputs offers any."""

from collections.abc import Iterator
from typing import Any

from PySide6.QtCore import QEvent, QObject, QSize
from PySide6.QtWidgets import QBoxLayout, QDialog, QPushButton, QSizePolicy, QWidget

from windstudio.core.base.errors import InputError
from windstudio.core.base.notices import Notice
from windstudio.core.base.remedies import Remedy
from windstudio.core.pipeline.energy.assessment import ENERGY
from windstudio.core.pipeline.stage import Stage
from windstudio.core.pipeline.wind.campaign import CAMPAIGN
from windstudio.core.pipeline.wind.cleaned import CLEANED
from windstudio.core.pipeline.wind.long_term import LONG_TERM
from windstudio.core.pipeline.wind.shear import SHEAR
from windstudio.core.project.remedies import with_remedy
from windstudio.gui.analysis import State
from windstudio.gui.widgets.text import link, tooltip
from windstudio.gui.workspace import Workspace

_PADDING = 20  # pixels of a button beside its text
_FEW = 3  # remedies that show at once. Of more, the likeliest two do, so that the result stays in sight


def take_remedy(workspace: Workspace, remedy: Remedy) -> None:
    try:
        project = with_remedy(workspace.project, remedy)
    except InputError as error:
        return workspace.failed.emit(f"“{remedy.label}” no longer applies, so nothing was changed. {error}")
    if project == workspace.project:
        return workspace.informed.emit(f"“{remedy.label}” changes nothing: the project is already so.")
    workspace.document.edit(remedy.label, project)


def _present_notices(workspace: Workspace) -> Iterator[Notice]:
    masts = [None, *(each.name for each in workspace.project.used_as("mast"))]
    of_a_mast: tuple[Stage[Any], ...] = (CAMPAIGN, LONG_TERM, SHEAR)
    for stage in (ENERGY, *(stage.at(mast) for mast in masts for stage in of_a_mast)):
        status = workspace.analysis.status(stage)
        if status.value and status.state in (State.CURRENT, State.PARTIAL):
            yield from status.value.notices
    for series in filter(None, (workspace.analysis.current(CLEANED.at(mast)) for mast in masts)):
        yield from (notice for cleaned in series.by_name.values() for notice in cleaned.notices)
    yield from (notice for dataset in workspace.project.datasets for notice in dataset.description.notices)


def workspace_of(widget: QObject | None) -> Workspace | None:
    """None within a dialog, whose notices are not the project's."""
    while widget is not None and not isinstance(widget, QDialog):
        for child in widget.children():
            if isinstance(child, Workspace):
                return child
        widget = widget.parent()
    return None


class _RemedyButton(QPushButton):
    """Its text wraps, so that a long name of a sensor neither widens the dock nor is cut off."""

    def __init__(self) -> None:
        super().__init__(autoDefault=False)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)
        self._words: list[str] = []

    def show_remedy(self, remedy: Remedy) -> None:
        self._words, tip = remedy.label.split(), "One step, which Undo takes back."
        if (change := remedy.change_percent) is not None:
            self._words.append(f"(energy {change:+z.1f}%)".replace("-", "−"))
            tip = f"The gross energy would change by {change:+z.1f}%. {tip}"
        self.setAccessibleName(" ".join(self._words))
        self.setToolTip(tooltip(f"{remedy.label}. {tip}"))
        self._wrap()

    def sizeHint(self) -> QSize:
        width = self.fontMetrics().horizontalAdvance(" ".join(self._words)) + _PADDING
        return QSize(width, super().sizeHint().height())

    def minimumSizeHint(self) -> QSize:
        return QSize(2 * _PADDING, super().sizeHint().height())

    def resizeEvent(self, event: QEvent) -> None:
        self._wrap()

    def _wrap(self) -> None:
        lines = self._words[:1]
        for word in self._words[1:]:
            if self.fontMetrics().horizontalAdvance(f"{lines[-1]} {word}") <= self.width() - _PADDING:
                lines[-1] += f" {word}"
            else:
                lines.append(word)
        self.setText("\n".join(lines).replace("&", "&&"))


class RemedyButtons(QWidget):
    """In a row if `wide`, and else in a column. Those of a notice that goes out of date turn grey."""

    def __init__(self, wide: bool) -> None:
        super().__init__()
        self._notice: Notice | None = None
        self._workspace: Workspace | None = None
        self._was_present = False
        self._buttons: list[_RemedyButton] = []
        self._box = QBoxLayout(QBoxLayout.Direction.LeftToRight if wide else QBoxLayout.Direction.TopToBottom, self)
        self._box.setContentsMargins(0, 3, 0, 0)
        self._box.setSpacing(3)
        self._expanded = False
        self.more = link("Other choices…", self._expand)
        self.more.hide()
        self._box.addWidget(self.more)
        if wide:
            self._box.addStretch()

    @property
    def offered(self) -> list[QPushButton]:
        return [each for each in self._buttons if each.isVisible() and each.isEnabled()]

    def show_notice(self, notice: Notice) -> None:
        # The same notice with new figures keeps its buttons, or the page would jump at each edit.
        self._was_present &= self._notice is not None and self._notice.code == notice.code
        self._notice, self._expanded = notice, False
        for index in range(len(self._buttons), len(notice.remedies)):
            self._buttons.append(_RemedyButton())
            self._buttons[index].clicked.connect(lambda _=False, index=index: self._take(index))
            self._box.insertWidget(index, self._buttons[index])
        for each, remedy in zip(self._buttons, notice.remedies, strict=False):
            each.show_remedy(remedy)
        self.setVisible(bool(notice.remedies))
        self._refresh()

    def showEvent(self, event: QEvent) -> None:
        """A card is made before it has a place in the window."""
        if self._workspace is None and (workspace := workspace_of(self)):
            self._workspace = workspace
            workspace.analysis.changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        notice, workspace = self._notice, self._workspace
        if notice is None or not notice.remedies or not self.isVisible():
            return
        live = workspace is not None and not workspace.issued.on_show
        present = live and workspace is not None and notice in _present_notices(workspace)
        self._was_present = live and (present or self._was_present)
        folded = len(notice.remedies) > _FEW and not self._expanded
        shown = _FEW - 1 if folded else len(notice.remedies)
        for index, each in enumerate(self._buttons):
            each.setVisible(self._was_present and index < shown)
            each.setEnabled(present)
        self.more.setVisible(self._was_present and folded)

    def _expand(self) -> None:
        self._expanded = True
        self._refresh()

    def _take(self, index: int) -> None:
        assert self._workspace and self._notice
        take_remedy(self._workspace, self._notice.remedies[index])
