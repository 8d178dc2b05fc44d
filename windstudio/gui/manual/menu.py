"""The Help menu's ways into the manual."""

from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QMenu, QStackedWidget

from windstudio.gui.manual.browser import ManualBrowser
from windstudio.gui.manual.topics import topic_of
from windstudio.io.manual import FIRST_PAGE


class HelpMenu:
    def __init__(self, menu: QMenu, centre: QStackedWidget) -> None:
        self._centre = centre
        self.browser: ManualBrowser | None = None  # made when first wanted, to keep the start quick
        on_panel = menu.addAction("Help on this &panel", lambda: self.show(topic_of(centre.currentWidget())))
        on_panel.setShortcut(QKeySequence("F1"))
        menu.addAction("&Manual", lambda: self.show(FIRST_PAGE))
        menu.addAction("&Keyboard shortcuts", lambda: self.show("desktop.md#keyboard"))
        menu.addSeparator()

    def show(self, address: str) -> None:
        self.browser = self.browser or ManualBrowser(self._centre.window())
        self.browser.present(address)
