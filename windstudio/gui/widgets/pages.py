"""Tabs that fill whatever room they are given."""

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QTabWidget

_USUAL_SIZE = QSize(640, 480)


class Pages(QTabWidget):
    """Asked for the height that it needs, a tab widget would wrap the text of all its hidden pages, at each layout."""

    def hasHeightForWidth(self) -> bool:
        return False

    def sizeHint(self) -> QSize:
        return _USUAL_SIZE
