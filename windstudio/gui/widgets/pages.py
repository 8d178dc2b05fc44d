"""Tabs that fill whatever room they are given."""

from collections.abc import Collection, Mapping

from PySide6.QtCore import QEvent, QSize
from PySide6.QtWidgets import QTabWidget, QWidget

_USUAL_SIZE = QSize(640, 480)


class Pages(QTabWidget):
    """Asked for the height that it needs, a tab widget would wrap the text of all its hidden pages, at each layout."""

    def __init__(self) -> None:
        super().__init__()
        self._laid_out_for: object = None
        self.currentChanged.connect(self.updateGeometry)

    def event(self, event: QEvent) -> bool:
        """A new text anywhere on a page asks for a layout, at which a tab widget would paint the whole page again."""
        if event.type() == QEvent.Type.LayoutRequest:
            before, self._laid_out_for = self._laid_out_for, self.tabBar().sizeHint()
            if before == self._laid_out_for:
                self.updateGeometry()
                return True
        return super().event(event)

    def add(self, pages: Mapping[str, QWidget]) -> None:
        for title, page in pages.items():
            self.addTab(page, title)

    def offer(self, titles: Collection[str], in_use: str = "") -> None:
        """Show just these tabs. Where none is named `in_use`, the first takes the place of one in use that goes."""
        shown = [index for index in range(self.count()) if self.tabText(index) in titles]
        for index in shown:
            self._show_tab(index, True)
        self.turn_to(in_use)
        if shown and self.currentIndex() not in shown:
            self.setCurrentIndex(shown[0])
        for index in set(range(self.count())) - set(shown):
            self._show_tab(index, False)

    def _show_tab(self, index: int, visible: bool) -> None:
        """A call that changes nothing makes Qt forget that the tabs must be laid out, and a new one gets no room."""
        if self.isTabVisible(index) != visible:
            self.setTabVisible(index, visible)

    def turn_to(self, title: str) -> None:
        """Nothing happens if no tab on show has this title."""
        for index in range(self.count()):
            if self.tabText(index) == title and self.isTabVisible(index):
                self.setCurrentIndex(index)

    def hasHeightForWidth(self) -> bool:
        return False

    def sizeHint(self) -> QSize:
        return _USUAL_SIZE

    def minimumSizeHint(self) -> QSize:
        """Of the page on show, so that on a small screen only one that needs it scrolls."""
        page = self.currentWidget()
        return (page.minimumSizeHint() if page else QSize(0, 0)) + QSize(0, self.tabBar().sizeHint().height() + 1)
