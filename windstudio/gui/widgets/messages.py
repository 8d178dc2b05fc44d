"""Sentences for the user: in a column, or across the top of the window."""

from collections.abc import Callable, Mapping, Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QHBoxLayout, QLabel, QSizePolicy, QToolButton, QVBoxLayout, QWidget

from windstudio.gui.theme import icon
from windstudio.gui.widgets.text import button, label, show_text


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
            show_text(widget, messages[index] if index < len(messages) else "")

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
        self.message.setText(message)
        self.show()


class Prompt(QFrame):
    """A question across the top of the window, which does not stop the work."""

    def __init__(self, answers: Mapping[str, Callable[[], object]], look: str = "warning-box") -> None:
        super().__init__()
        self.setProperty("look", look)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Maximum)
        self.message = label()
        self.buttons = {text: button(text, answer) for text, answer in answers.items()}
        layout = QHBoxLayout(self)
        layout.addWidget(self.message, 1)
        for each in self.buttons.values():
            layout.addWidget(each)
        self.hide()

    def tell(self, message: str) -> None:
        self.message.setText(message)
        self.show()
