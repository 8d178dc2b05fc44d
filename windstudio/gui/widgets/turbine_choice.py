"""The library's turbines as a list that narrows as one types."""

from PySide6.QtCore import QEvent, QObject, QStringListModel, Qt, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent
from PySide6.QtWidgets import QComboBox, QCompleter, QLineEdit

from windstudio.gui.widgets.choice import Choice
from windstudio.io.turbines.library import LIBRARY_NAMES, Library, read_library


class TurbineChoice(Choice):
    """`picked` carries the Turbine. The library is read when the list is opened, and not at start-up."""

    picked = Signal(object)

    def __init__(self, name: str, prompt: str) -> None:
        super().__init__()
        self._shown: str | None = None
        self._library: Library | None = None
        self.setAccessibleName(name)
        self.entry = QLineEdit(placeholderText=prompt)
        self.setLineEdit(self.entry)
        self.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        self.setCompleter(None)  # type: ignore[arg-type]
        self.setStyleSheet("combobox-popup: 0")  # a list that scrolls, and not a menu as tall as the screen
        self._found = QStringListModel(self)
        self.matches = QCompleter(self._found, self)
        self.matches.setCompletionMode(QCompleter.CompletionMode.UnfilteredPopupCompletion)
        self.matches.setMaxVisibleItems(self.maxVisibleItems())
        self.matches.setWidget(self)
        self.matches.activated.connect(self._pick)
        self.activated.connect(lambda: self._pick(self.value))
        self.entry.textEdited.connect(self._search)
        self.entry.installEventFilter(self)
        self.show_name(None)

    def show_name(self, name: str | None) -> None:
        """The turbine in use, which need not be in the library."""
        self._shown = name
        names = self._library.entries if self._library else LIBRARY_NAMES
        self.offer({each: each for each in names}, name)
        self.entry.setText(name or "")
        self.entry.setCursorPosition(0)

    def showPopup(self) -> None:
        self._library = read_library()
        self.show_name(self._shown)
        super().showPopup()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.MouseButtonRelease:
            self.entry.selectAll()
            self._search("")
        return False

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """The matches get Enter and Escape while they show. Down opens them, and changes no turbine unasked."""
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Escape):
            self.show_name(self._shown)
            event.ignore()
        elif event.key() in (Qt.Key.Key_Up, Qt.Key.Key_Down, Qt.Key.Key_PageUp, Qt.Key.Key_PageDown):
            self._search("")
        else:
            super().keyPressEvent(event)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        if event.reason() != Qt.FocusReason.PopupFocusReason:
            self.show_name(self._shown)
            super().focusOutEvent(event)

    def _search(self, text: str) -> None:
        popup = self.matches.popup()
        assert popup
        if self._library is None or not popup.isVisible():
            self._library = read_library()
        names = self._library.search(text) or self._library.nearest(text)
        self._found.setStringList(names)
        popup.setMinimumWidth(popup.sizeHintForColumn(0) + 30)
        self.matches.complete()
        row = names.index(self._shown) if not text and self._shown in names else 0
        popup.setCurrentIndex(self.matches.completionModel().index(row, 0))

    def _pick(self, name: str | None) -> None:
        self.show_name(self._shown)
        if name and (turbine := (self._library or read_library()).find(name)):
            self.picked.emit(turbine)
