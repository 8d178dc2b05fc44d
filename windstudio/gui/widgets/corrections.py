"""The corrections that were made to the data, counted beside the result. A click lists them, each with its undo."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QToolButton, QVBoxLayout, QWidget

from windstudio.core.base.notices import Notice
from windstudio.core.models.cleaning.notices import RECORDS_REMOVED
from windstudio.gui.places import EVENTS, Guide
from windstudio.gui.widgets.notices import NoticeList
from windstudio.gui.widgets.text import button, set_look, tooltip
from windstudio.report.corrections import SLIGHT_PERCENT, corrections_among

_TIP = (
    "Faults that were corrected in these figures. Each can be undone. "
    f"A slight one moves the energy by under about {SLIGHT_PERCENT}%."
)


class Corrections(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.toggle, self.notices = QToolButton(), NoticeList()
        self.toggle.setCheckable(True)
        self.toggle.setSizePolicy(self.sizePolicy())
        self.toggle.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.toggle.setToolTip(tooltip(_TIP))
        self.toggle.toggled.connect(self._set_open)
        self.review = button(
            "Review the records left out",
            lambda: Guide.lead(self, EVENTS),
            tip="The cleaning rules left out records. Each event can be accepted or rejected.",
        )
        self.review.setProperty("look", "link")
        self.review.setCursor(Qt.CursorShape.PointingHandCursor)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(4)
        column.addWidget(self.toggle)
        column.addWidget(self.notices)
        column.addWidget(self.review, 0, Qt.AlignmentFlag.AlignLeft)
        self._set_open(False)
        self.show_among(())

    def show_among(self, notices: Sequence[Notice]) -> None:
        made, cleaned = corrections_among(notices), any(each.code == RECORDS_REMOVED.code for each in notices)
        self.toggle.setText(str(made))
        set_look(self.toggle, "info-box" if made.material else "plain-box")
        self.toggle.setVisible(bool(made.every))
        self.notices.show_notices(made.every)
        self.review.setVisible(cleaned)
        self.setVisible(cleaned or bool(made.every))

    def _set_open(self, is_open: bool) -> None:
        self.toggle.setArrowType(Qt.ArrowType.DownArrow if is_open else Qt.ArrowType.RightArrow)
        self.notices.setVisible(is_open)
