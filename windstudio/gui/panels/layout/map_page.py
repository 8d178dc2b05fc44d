"""The panel's first tab: the map, and under it the table of turbines, which folds away to give the map the room."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QSettings, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence, QResizeEvent
from PySide6.QtWidgets import QHBoxLayout, QSizePolicy, QSplitter, QToolButton, QVBoxLayout, QWidget

from windstudio.core.base.wording import counted
from windstudio.core.pipeline.energy.plant.checks import LAYOUT_CHECKS
from windstudio.core.pipeline.energy.plant.yields import PLANT_YIELD
from windstudio.gui.analysis import State
from windstudio.gui.panels.base import View
from windstudio.gui.panels.layout.forecast import Forecast
from windstudio.gui.panels.layout.map.view import MapView
from windstudio.gui.panels.layout.map.words import breaches_of
from windstudio.gui.panels.layout.selection import Selection
from windstudio.gui.panels.layout.table.view import TurbineTable, turbines_text
from windstudio.gui.theme import icon
from windstudio.gui.widgets.text import label, show_text, tooltip
from windstudio.gui.workspace import Workspace

_TABLE_OPEN = "turbine_table_open"  # among the user's preferences
_MAP_SHARE, _TABLE_SHARE = 2, 1  # of the height
_NARROW, _COLUMNS_WORD = 680, 120  # pixels
_UNLIMITED = 2**24 - 1  # Qt's own largest height


class MapPage(View):
    """It shows at once, with or without results, so it wants its stages but does not wait for them."""

    stages = (LAYOUT_CHECKS, PLANT_YIELD)

    def __init__(self, workspace: Workspace, selection: Selection, view: MapView) -> None:
        super().__init__(workspace)
        self._selection = selection
        self._open: bool | None = None
        self.map = view
        self.table = table = TurbineTable(workspace.document, selection, partial(breaches_of, self.map.scene))
        self.fold = _tool("Table", "Show or hide the table of turbines.", self._set_open)
        self.fold.setCheckable(True)
        self.fold.setChecked(QSettings().value(_TABLE_OPEN, False, bool) is True)
        self.fold.setStyleSheet("QToolButton { border: none; font-weight: 600 }")
        self.count, self.fault = label(look="muted", wrap=False), label(look="error-box")
        self.count.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.add = _tool("Add", "Add a turbine in line with the last two (Ins).", table.add, "plus")
        self.delete = _tool("Delete", "Delete the selected turbines (Del).", table.delete, "delete-outline")
        self.copy = _tool("Copy", "Copy the whole table, for a spreadsheet.", lambda: table.copy(True), "content-copy")
        self.paste = _tool(
            "Paste",
            "Paste rows of name, x and y, or of degrees. To paste into cells, select the first and press Ctrl+V.",
            lambda: table.paste(as_list=True),
            "content-paste",
        )
        self.columns = _tool("Columns", "Choose the table's columns.", lambda: None, "view-column-outline")
        self.columns.setMenu(table.chooser.menu)
        self.columns.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        self.columns.setStyleSheet("QToolButton::menu-indicator { image: none }")
        self._tools = self.add, self.delete, self.copy, self.paste, self.columns
        bar = QHBoxLayout()
        bar.setSpacing(2)
        for widget in (self.fold, self.count, *self._tools):
            bar.addWidget(widget, widget is self.count)
        self._lower = QWidget()
        column = QVBoxLayout(self._lower)
        column.setContentsMargins(4, 0, 4, 2)
        column.setSpacing(2)
        column.addLayout(bar)
        column.addWidget(self.fault)
        column.addWidget(table, 1)
        self.splitter = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        self.splitter.addWidget(self.map)
        self.splitter.addWidget(self._lower)
        self.body.setContentsMargins(0, 0, 0, 0)
        self.body.addWidget(self.splitter, 1)
        table.refused.connect(self._tell)
        table.grew.connect(self.map.fit)
        table.told.connect(workspace.informed)
        workspace.document.changed.connect(lambda: self._tell(""))
        workspace.analysis.changed.connect(self.draw)  # at once, so that no figure outlasts its inputs
        workspace.document.changed.connect(self.draw)
        selection.changed.connect(self.draw)
        self.map.scene.breaches.changed.connect(self._show_breaches)
        self._tell("")
        self.draw()

    def awaited(self) -> tuple[()]:
        return ()

    def preparations(self) -> list[Callable[[], object]]:
        """The map makes its own."""
        return []

    def draw(self) -> None:
        layout, status = self.workspace.project.settings.layout, self.workspace.analysis.status(PLANT_YIELD)
        farm = status.value.summary if status.value and status.state is State.CURRENT else None
        self.table.turbines.show_results(farm, status.state is State.PENDING, Forecast.of(self.workspace))
        own, selected = len(layout.counted), len(self._selection.indices)
        neighbours, breaches = len(layout.turbines) - own, len(self.table.turbines.in_breach)
        counts = {
            turbines_text(own): True,
            counted(neighbours, "neighbour"): neighbours,
            f"{breaches:,} in breach": breaches,
            f"{selected:,} selected": selected,
        }
        self.count.setText(", ".join(text for text, shown in counts.items() if shown))
        self.delete.setEnabled(bool(selected))
        for widget in (self.copy, self.fold):
            widget.setEnabled(bool(layout.turbines))
        self._lay_out()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """So that a list can be pasted on the map too."""
        if event.matches(QKeySequence.StandardKey.Paste):
            return self.table.paste(as_list=True)
        super().keyPressEvent(event)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._word_the_tools()

    def _word_the_tools(self) -> None:
        """In a narrow window the buttons give their words' room to the counts."""
        style = Qt.ToolButtonStyle
        for tool in self._tools:
            is_bare = self.width() < (_NARROW + _COLUMNS_WORD if self._open and tool is not self.columns else _NARROW)
            tool.setToolButtonStyle(style.ToolButtonIconOnly if is_bare else style.ToolButtonTextBesideIcon)

    def _show_breaches(self) -> None:
        """Those that the map finds, so also during a drag."""
        if (rows := set(self.map.scene.in_breach.nonzero()[0].tolist())) != self.table.turbines.in_breach:
            self.table.turbines.show_breaches(rows)
            self.draw()

    def _tell(self, fault: str) -> None:
        if fault != self.fault.text() or not fault:
            show_text(self.fault, fault)
            self._limit_height()

    def _set_open(self) -> None:
        QSettings().setValue(_TABLE_OPEN, self.fold.isChecked())
        self.map.canvas.holds_still = False
        self._lay_out()

    def _lay_out(self) -> None:
        """A table with no rows takes no room."""
        if (is_open := self.fold.isChecked() and self.fold.isEnabled()) != self._open:
            self._open = is_open
            self.fold.setArrowType(Qt.ArrowType.DownArrow if is_open else Qt.ArrowType.RightArrow)
            self.table.setVisible(is_open)
            self.columns.setVisible(is_open)
            self._word_the_tools()
            self._limit_height()
            self.splitter.setSizes([1000 * _MAP_SHARE, 1000 * _TABLE_SHARE])

    def _limit_height(self) -> None:
        needed = self._lower.heightForWidth(self.width()) if self.fault.text() else self._lower.sizeHint().height()
        self._lower.setMaximumHeight(_UNLIMITED if self._open else needed)
        self._lower.setMinimumHeight(0 if self._open else needed)


def _tool(text: str, tip: str, on_click: Callable[[], object], icon_name: str = "") -> QToolButton:
    tool = QToolButton(autoRaise=True, toolButtonStyle=Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    tool.setText(text)
    tool.setToolTip(tooltip(tip))
    if icon_name:
        tool.setIcon(icon(icon_name))
    tool.clicked.connect(lambda: on_click())
    return tool
