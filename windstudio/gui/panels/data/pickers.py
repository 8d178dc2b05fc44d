"""Choosing channels above a plot."""

from collections.abc import Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import (
    QListWidget,
    QListWidgetItem,
    QMenu,
    QPushButton,
    QSizePolicy,
    QWidgetAction,
)

from windstudio.core.data.series.description import Channel, Description
from windstudio.core.data.series.units import Quantity
from windstudio.core.models.cleaning.sensors import nearest_first
from windstudio.gui.widgets.choice import Choice
from windstudio.gui.widgets.text import describe
from windstudio.report.colours import GREY

_CHECKED, _UNCHECKED = Qt.CheckState.Checked, Qt.CheckState.Unchecked


def axis_label(name: str, quantity: Quantity) -> str:
    return f"{name}, {quantity.unit}" if quantity.unit else name


def highest_first(description: Description, quantity: Quantity) -> list[Channel]:
    """The chosen speed channel leads. At one height, a merged channel comes first."""
    channels = description.measuring(quantity)
    return sorted(
        channels,
        key=lambda c: (c.name != description.speed_channel, -(c.height_m or 0), not c.name.endswith("(merged)")),
    )


def vanes_beside(description: Description, speed: Channel) -> list[Channel]:
    """The nearest in height leads."""
    vanes = highest_first(description, Quantity.DIRECTION)
    return nearest_first(vanes, speed) if speed.height_m else vanes


class OneChannel(Choice):
    def __init__(self, title: str, tip: str) -> None:
        super().__init__()
        describe(self, title, tip)
        self.picked: str | None = None
        self.activated.connect(lambda: setattr(self, "picked", self.value))

    def among(self, channels: Sequence[Channel], default: Channel) -> Channel:
        """Offer the channels, and return the one in use: the user's pick if it is among them."""
        channel = next((channel for channel in channels if channel.name == self.picked), default)
        self.offer({each.name: each.name for each in channels}, channel.name)
        return channel


class SomeChannels(QPushButton):
    """A button that names the ticked channels, and drops a list which stays open while they are ticked."""

    changed = Signal()

    def __init__(self, title: str) -> None:
        super().__init__()
        self.setAccessibleName(title)
        self.setMinimumWidth(120)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.list = QListWidget()
        self.list.setAccessibleName(f"{title}, list")
        self.list.setStyleSheet(f"::indicator:unchecked {{ border: 1px solid {GREY}; }} ::item {{ padding: 1px; }}")
        self.list.itemClicked.connect(self._toggle)
        space = QShortcut(QKeySequence(Qt.Key.Key_Space), self.list, context=Qt.ShortcutContext.WidgetShortcut)
        space.activated.connect(lambda: self._toggle(self.list.currentItem() or self.list.item(0)))
        menu = QMenu(self)
        action = QWidgetAction(menu)
        action.setDefaultWidget(self.list)
        menu.addAction(action)
        menu.aboutToShow.connect(self.list.setFocus)
        self.setMenu(menu)
        self._names: list[str] = []
        self._series = ""
        self._picks: dict[str, list[str]] = {}
        self.ticked: list[str] = []

    def offer(self, names: Sequence[str], ticked: Sequence[str]) -> None:
        if list(names) != self._names:
            self._names = list(names)
            self.list.clear()
            for name in names:  # not user-checkable, so that a click anywhere on the row ticks it once
                QListWidgetItem(name, self.list).setFlags(Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable)
        self.ticked = [name for name in names if name in ticked]
        for row, name in enumerate(names):
            self.list.item(row).setCheckState(_CHECKED if name in ticked else _UNCHECKED)
        self.list.setFixedHeight(min(len(names), 18) * self.list.sizeHintForRow(0) + 6)
        self._name_ticked()

    def among(self, series: str, names: Sequence[str], default: Sequence[str]) -> list[str]:
        """Offer the channels of a series, and return the ticked ones. The user's ticks are kept for each series."""
        self._series = series
        self.offer(names, self._picks.get(series, default))
        return self.ticked

    def resizeEvent(self, event: object) -> None:
        self._name_ticked()

    def _toggle(self, item: QListWidgetItem) -> None:
        self.offer(self._names, list(set(self.ticked) ^ {item.text()}))
        self._picks[self._series] = self.ticked
        self.changed.emit()

    def _name_ticked(self) -> None:
        text = self.fontMetrics().elidedText(
            ", ".join(self.ticked) or "None", Qt.TextElideMode.ElideRight, self.width() - 40
        )
        self.setText(text.replace("&", "&&"))
