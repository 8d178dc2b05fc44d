"""The warnings about a series, in the Data panel and in the import dialog."""

from collections.abc import Sequence

from PySide6.QtWidgets import QCheckBox, QVBoxLayout, QWidget

from windstudio.core.data.series.warnings import one_of_each_kind
from windstudio.gui.widgets.messages import Messages
from windstudio.gui.widgets.text import tooltip


class Warnings(QWidget):
    """One warning of each kind, so that a year of daily files does not bury the one that matters."""

    def __init__(self) -> None:
        super().__init__()
        self._warnings: Sequence[str] = ()
        self._messages, self.every = Messages("warning-box"), QCheckBox("Show all warnings")
        self.every.setToolTip(tooltip("Otherwise only the first warning of each kind is shown."))
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.every)
        layout.addWidget(self._messages)
        self.every.toggled.connect(lambda: self.show_messages(self._warnings))
        self.every.hide()

    def show_messages(self, warnings: Sequence[str]) -> None:
        self._warnings, kinds = warnings, one_of_each_kind(warnings)
        self.every.setText(f"Show all {len(warnings):,} warnings")
        self.every.setVisible(len(kinds) < len(warnings))
        self._messages.show_messages(warnings if self.every.isChecked() else kinds)

    @property
    def text(self) -> str:
        return self._messages.text
