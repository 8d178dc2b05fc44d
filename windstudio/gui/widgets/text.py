"""Labels and buttons. Users' text is never read as markup."""

import html
from collections.abc import Callable, Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QFrame,
    QHBoxLayout,
    QLabel,
    QPushButton,
    QScrollArea,
    QSizePolicy,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from windstudio.core.advice import for_the_window
from windstudio.gui.theme import icon


def label(text: str = "", look: str = "", wrap: bool = True) -> QLabel:
    """`look` names a style of the theme."""
    widget = QLabel(text)
    widget.setTextFormat(Qt.TextFormat.PlainText)
    widget.setProperty("look", look)
    widget.setWordWrap(wrap)
    if wrap:  # a long file name must not widen its dock
        widget.setMinimumWidth(40)
        widget.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    return widget


def show_text(widget: QLabel, text: str) -> None:
    """Set a label's text, and hide the label while it has none."""
    widget.setText(text)
    widget.setVisible(bool(text))


def set_look(widget: QWidget, look: str) -> None:
    if widget.property("look") != look:
        widget.setProperty("look", look)
        widget.style().unpolish(widget)
        widget.style().polish(widget)


def tooltip(text: str) -> str:
    """As rich text, so that it wraps, with any markup in it shown as typed."""
    return f"<p>{html.escape(text)}</p>" if text else ""


def button(text: str, on_click: Callable[[], object], icon_name: str = "", tip: str = "") -> QPushButton:
    widget = QPushButton(text)
    if icon_name:
        widget.setIcon(icon(icon_name))
    widget.setToolTip(tooltip(tip))
    widget.clicked.connect(lambda: on_click())
    return widget


def scrolling(content: QWidget, stretch: bool = True) -> QScrollArea:
    """With `stretch`, the content keeps to the top."""
    holder = QWidget()
    layout = QVBoxLayout(holder)
    layout.addWidget(content)
    if stretch:
        layout.addStretch()
    scroll = QScrollArea(widgetResizable=True)
    scroll.setFrameShape(QFrame.Shape.NoFrame)
    scroll.setMinimumWidth(240)
    scroll.setWidget(holder)
    return scroll


class Messages(QWidget):
    """A column of sentences, each in a label of its own."""

    def __init__(self, look: str) -> None:
        super().__init__()
        self._look = look
        self._labels: list[QLabel] = []
        self._layout = QVBoxLayout(self)
        self._layout.setContentsMargins(0, 0, 0, 0)

    def show_messages(self, messages: Sequence[str]) -> None:
        while len(self._labels) < len(messages):
            self._labels.append(label(look=self._look))
            self._layout.addWidget(self._labels[-1])
        for index, widget in enumerate(self._labels):
            show_text(widget, for_the_window(messages[index]) if index < len(messages) else "")

    @property
    def text(self) -> str:
        return "\n".join(widget.text() for widget in self._labels).strip()


class Banner(QFrame):
    """An error across the top of the window, which stays until it is closed or the next action succeeds."""

    def __init__(self) -> None:
        super().__init__()
        self.setProperty("look", "error-box")
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Maximum)
        self.message = label()
        close = QToolButton(autoRaise=True)
        close.setAccessibleName("Close this message")
        close.setIcon(icon("close"))
        close.clicked.connect(self.hide)
        layout = QHBoxLayout(self)
        layout.addWidget(self.message, 1)
        layout.addWidget(close, 0, Qt.AlignmentFlag.AlignTop)
        self.hide()

    def tell(self, message: str) -> None:
        self.message.setText(for_the_window(message))
        self.show()
