"""The corrections that were made to the data, counted beside the result. A click lists them, each with its undo."""

from collections.abc import Iterable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QToolButton, QVBoxLayout, QWidget

from windstudio.core.base.notices import Notice, informative
from windstudio.gui.widgets.notices import NoticeList
from windstudio.gui.widgets.text import tooltip


def _is_correction(notice: Notice) -> bool:
    """It leaves an uncertainty in the budget, or has a switch among the settings that turns it off."""
    edits = (edit for remedy in notice.remedies for edit in remedy.edits)
    return notice.residual_percent > 0 or any(edit.value is False and not edit.series for edit in edits)


class Corrections(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.toggle, self.notices = QToolButton(), NoticeList()
        self.toggle.setCheckable(True)
        self.toggle.setProperty("look", "info-box")
        self.toggle.setSizePolicy(self.sizePolicy())
        self.toggle.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.toggle.setToolTip(tooltip("Faults that were corrected in these figures. Each can be undone."))
        self.toggle.toggled.connect(self._set_open)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(4)
        column.addWidget(self.toggle)
        column.addWidget(self.notices)
        self._set_open(False)
        self.show_among(())

    def show_among(self, notices: Iterable[Notice]) -> None:
        made = list(filter(_is_correction, informative(notices)))
        self.toggle.setText(f"{len(made)} correction{'s' * (len(made) != 1)} made")
        self.notices.show_notices(made)
        self.setVisible(bool(made))

    def _set_open(self, is_open: bool) -> None:
        self.toggle.setArrowType(Qt.ArrowType.DownArrow if is_open else Qt.ArrowType.RightArrow)
        self.notices.setVisible(is_open)
