"""Tabs that fill whatever room they are given."""

from collections.abc import Mapping

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QTabWidget, QWidget

_USUAL_SIZE = QSize(640, 480)


class Pages(QTabWidget):
    """Asked for the height that it needs, a tab widget would wrap the text of all its hidden pages, at each layout."""

    def add(self, pages: Mapping[str, QWidget]) -> None:
        for title, page in pages.items():
            self.addTab(page, title)

    def turn_to(self, title: str) -> None:
        """Nothing happens if no tab on show has this title."""
        for index in range(self.count()):
            if self.tabText(index) == title and self.isTabVisible(index):
                self.setCurrentIndex(index)

    def hasHeightForWidth(self) -> bool:
        return False

    def sizeHint(self) -> QSize:
        return _USUAL_SIZE
