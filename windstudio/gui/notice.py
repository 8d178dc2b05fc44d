"""A question across the top of the window, which does not stop the work."""

from collections.abc import Callable, Mapping

from PySide6.QtWidgets import QFrame, QHBoxLayout, QSizePolicy

from windstudio.gui.widgets.text import button, label


class Notice(QFrame):
    def __init__(self, answers: Mapping[str, Callable[[], object]]) -> None:
        super().__init__()
        self.setProperty("look", "warning-box")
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
