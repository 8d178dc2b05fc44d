"""The docks and the centre of the window: which panel is in use, and the layout that is remembered."""

from collections.abc import Sequence

from PySide6.QtCore import QByteArray, QObject, QSettings, Qt
from PySide6.QtGui import QAction, QActionGroup, QCloseEvent, QGuiApplication, QKeySequence
from PySide6.QtWidgets import (
    QDockWidget,
    QMainWindow,
    QStackedWidget,
    QWidget,
)

from windstudio.gui.panels.base import Panel
from windstudio.gui.theme import icon
from windstudio.gui.widgets.text import scrolling

_LEFT, _RIGHT = Qt.DockWidgetArea.LeftDockWidgetArea, Qt.DockWidgetArea.RightDockWidgetArea


class Docks(QObject):
    """The panels' docks lie one over another. Their tabs are the toolbar's buttons, which never clip."""

    def __init__(self, window: QMainWindow, centre: QStackedWidget, panels: Sequence[Panel], summary: QWidget) -> None:
        super().__init__(window)
        self._window, self._centre = window, centre
        self.of_panel = {panel: self._dock(panel.dock_title or panel.title, panel.form) for panel in panels}
        self.summary = self._dock("Results", summary, stretch=False)
        self._layout_version = len(panels)  # a layout saved with fewer docks would leave the new ones astray
        self.switches = QActionGroup(self)
        self._switch_of: dict[Panel, QAction] = {}
        for number, panel in enumerate(panels, 1):
            centre.addWidget(panel.pages)
            switch = self._switch_of[panel] = QAction(icon(panel.icon), panel.title, self.switches)
            switch.setCheckable(True)
            switch.setShortcut(QKeySequence(f"Ctrl+{number}"))
            switch.triggered.connect(lambda _=False, panel=panel: self.show_panel(panel))
            toggle = self.of_panel[panel].toggleViewAction()
            toggle.triggered.connect(lambda shown, panel=panel: self.show_panel(panel) if shown else None)
        self.reset()

    @property
    def all(self) -> list[QDockWidget]:
        return [*self.of_panel.values(), self.summary]

    def show_panel(self, panel: Panel) -> None:
        self._switch_of[panel].setChecked(True)
        self._centre.setCurrentWidget(panel.pages)
        self.of_panel[panel].show()
        self.of_panel[panel].raise_()

    def reset(self) -> None:
        first, *others = self.of_panel.values()
        for dock in self.all:
            dock.setFloating(False)
            self._window.addDockWidget(_RIGHT if dock is self.summary else _LEFT, dock)
            dock.show()
        for dock in others:
            self._window.tabifyDockWidget(first, dock)
        in_use = (dock for panel, dock in self.of_panel.items() if self._switch_of[panel].isChecked())
        next(in_use, first).raise_()
        width = self._window.width()
        widths = [max(310, width // 5), max(280, width // 6)]
        self._window.resizeDocks([first, self.summary], widths, Qt.Orientation.Horizontal)

    def restore(self) -> None:
        geometry, state = QSettings().value("geometry"), QSettings().value("layout")
        if isinstance(geometry, QByteArray) and isinstance(state, QByteArray):
            self._window.restoreGeometry(geometry)
            self._window.restoreState(state, self._layout_version)
        next(iter(self.of_panel.values())).raise_()

    def remember(self) -> None:
        QSettings().setValue("geometry", self._window.saveGeometry())
        QSettings().setValue("layout", self._window.saveState(self._layout_version))

    def _dock(self, title: str, content: QWidget, stretch: bool = True) -> QDockWidget:
        dock = _Dock(title, self._window)
        dock.setObjectName(title)
        dock.setWidget(scrolling(content, stretch))
        return dock


class _Dock(QDockWidget):
    def __init__(self, title: str, window: QMainWindow) -> None:
        super().__init__(title, window)
        self._window = window
        self.topLevelChanged.connect(self._on_float)

    def closeEvent(self, event: QCloseEvent) -> None:
        """The docks beneath go too, or another panel's settings would show beside this one's plots."""
        for beneath in self._window.tabifiedDockWidgets(self):
            beneath.hide()
        super().closeEvent(event)

    def _on_float(self, floating: bool) -> None:
        """Floated by its button, a dock would stay where it was, and look as if nothing had happened."""
        if floating and self.isVisible() and not QGuiApplication.mouseButtons():
            self.resize(self.width(), min(self.height(), 520))
            self.move(self._window.geometry().center() - self.rect().center())
