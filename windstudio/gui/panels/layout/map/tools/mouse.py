"""The mouse on the map: which gesture a press begins, and how it ends."""

from collections.abc import Callable

import numpy as np
from PySide6.QtCore import QEvent, QObject, QPoint, Qt, Signal
from PySide6.QtGui import QContextMenuEvent, QMouseEvent

from windstudio.core.base.model import Floats
from windstudio.gui.panels.layout.map.scene import REACH, Scene, Tool
from windstudio.gui.panels.layout.map.tools import gestures
from windstudio.gui.panels.layout.map.tools.commands import Commands
from windstudio.gui.panels.layout.map.tools.gestures import Gesture, on_the_ground
from windstudio.gui.panels.layout.map.tools.menu import context_menu
from windstudio.gui.panels.layout.map.tools.pointing import Target, cursor_for, target_at, tip_for
from windstudio.gui.plots.map.canvas import MapCanvas

_SLACK = 3  # pixels, before a click becomes a drag
_TYPE, _BUTTON, _HELD = QEvent.Type, Qt.MouseButton, Qt.KeyboardModifier


class Mouse(QObject):
    """The left button uses the tool. The others pan, and so does the left one while `pans` is set, by the space bar."""

    pressed = Signal()
    pointed = Signal()
    tool_changed = Signal()
    dialled = Signal(object)  # a direction of the wind, or None for no wake field

    def __init__(self, scene: Scene, canvas: MapCanvas, commands: Commands, fit: Callable[[], object]) -> None:
        super().__init__(canvas)
        self._scene, self._canvas, self._commands, self._fit = scene, canvas, commands, fit
        self.gesture: Gesture | None = None
        self.pans = False
        self._in_step = False  # of a gesture, at whose end the pointer's place is shown once
        self._button = _BUTTON.NoButton
        self._pressed_at: Floats | None = None  # until the mouse has moved off
        canvas.installEventFilter(self)
        canvas.view_changed.connect(self.point)
        scene.draft.replaced.connect(self._end)

    def use(self, tool: Tool) -> None:
        self.abandon()
        self._scene.hand.tool, self._scene.hand.sketch = tool, []
        self.tool_changed.emit()
        self.point()

    def abandon(self) -> None:
        """End the gesture in hand, with no change."""
        if self.gesture:
            self.gesture.abandon()
        self._end()

    def close_sketch(self) -> None:
        tool, corners = self._scene.hand.tool, np.array(self._scene.hand.sketch)
        if (tool == "boundary" or tool == "exclusion") and len(corners) and self._commands.add_area(tool, corners):
            self.use("select")

    def point(self) -> None:
        """Show what lies under the pointer now, unless a gesture or a nudge has its own to show."""
        if self._in_step:
            return
        if not self._canvas.isVisible():  # a hidden map does not follow the layout, so it knows no turbine's figures
            self._scene.hand.pointer = None
        scene, hand, view = self._scene, self._scene.hand, self._canvas.view
        if not self.gesture and not hand.moving:
            hand.hovered, hand.tip, hand.tip_at = None, [], hand.pointer
            if hand.pointer is not None and self._commands.prompt.isHidden():
                target = target_at(scene, view, hand.pointer)
                hand.tip = tip_for(scene, view, target, hand.pointer)
                hand.hovered = target.place if target.kind == "turbine" else None
                self._canvas.setCursor(Qt.CursorShape.OpenHandCursor if self.pans else cursor_for(scene, target))
        self.pointed.emit()
        self._canvas.update()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        kind = event.type()
        if isinstance(event, QMouseEvent):
            pixel = np.array(event.position().toTuple())
            if kind == _TYPE.MouseMove:
                self._on_move(pixel, event)
            elif kind == _TYPE.MouseButtonRelease:
                self._on_release(event.button())
            elif not self.gesture or event.button() == self._button:
                self._on_press(pixel, event)
            return True
        if isinstance(event, QContextMenuEvent):  # the right button's comes at its release, since it may pan
            if event.reason() == QContextMenuEvent.Reason.Keyboard and not self.gesture:
                self._show_menu(self._canvas.view.middle)
            return True
        if kind == _TYPE.Leave and not self.gesture:
            self._scene.hand.pointer = None
            self.point()
        elif kind == _TYPE.Hide:
            self._scene.hand.pointer = None
            self.abandon()
        return False

    def _on_press(self, pixel: Floats, event: QMouseEvent) -> None:
        self._canvas.setFocus()
        self._canvas.holds_still = True
        self.pressed.emit()
        self.abandon()  # one whose release never came
        self._button, self._pressed_at, self._scene.hand.pointer = event.button(), pixel, pixel
        is_double = event.type() == _TYPE.MouseButtonDblClick
        if not self._canvas.view.shows(pixel):
            if is_double:
                self._fit()
        elif self._button == _BUTTON.RightButton:
            self.gesture = gestures.panning(self._canvas, pixel)._replace(click=lambda: self._on_right_click(pixel))
        elif self._button != _BUTTON.LeftButton or self.pans:
            self.gesture = gestures.panning(self._canvas, pixel)
        else:
            target = target_at(self._scene, self._canvas.view, pixel)
            if not (is_double and self._on_double_click(target, pixel)):
                adding = bool(event.modifiers() & (_HELD.ControlModifier | _HELD.ShiftModifier))
                self.gesture = self._gesture_on(target, pixel, adding)

    def _gesture_on(self, target: Target, pixel: Floats, adding: bool) -> Gesture:
        scene, canvas, draft = self._scene, self._canvas, self._scene.draft
        if target.kind == "turbine":
            before, own = set(draft.selected), {target.place}
            if target.place not in before:
                draft.select(before | own if adding else own)
            moving = gestures.moving(scene, canvas, pixel, target.place)
            return moving._replace(click=lambda: draft.select(before ^ own if adding else own))
        if target.kind == "mast":
            return gestures.moving_a_mast(scene, canvas, pixel, scene.masts[target.place], self._commands.place_mast)
        if target.corner:
            return gestures.reshaping(scene, canvas, target.corner, is_new=target.kind == "edge")
        if target.kind == "knob":
            return gestures.rotating(scene, canvas, pixel)._replace(click=self._commands.rotate)
        if target.kind == "rose":
            return gestures.dialling(scene, canvas, pixel, self.dialled.emit)
        if scene.hand.tool != "select":
            return gestures.panning(canvas, pixel)._replace(click=lambda: self._place(target, pixel))
        banding = gestures.banding(scene, canvas, pixel, adding)
        return banding if adding else banding._replace(click=lambda: self._select(target))

    def _select(self, target: Target) -> None:
        if target.kind == "area":
            self._scene.draft.select_area(target.place)
        else:
            self._scene.draft.select([target.place] if target.kind == "turbine" else [])

    def _place(self, target: Target, pixel: Floats) -> None:
        hand, view = self._scene.hand, self._canvas.view
        if hand.tool in ("turbine", "neighbour"):
            self._commands.add_turbine(on_the_ground(view, pixel), hand.tool == "neighbour")
        elif hand.tool == "mast":
            self._commands.place_mast(hand.placing, on_the_ground(view, pixel))
            self.use("select")
        elif target.kind == "start":
            self.close_sketch()
        elif not hand.sketch or np.hypot(*(view.to_pixels(hand.sketch[-1]) - pixel)) > REACH:
            hand.sketch.append(on_the_ground(view, pixel))

    def _on_double_click(self, target: Target, pixel: Floats) -> bool:
        """False where it is no more than a press."""
        if len(self._scene.hand.sketch) > 2:
            self._place(target, pixel)
            self.close_sketch()
        elif self._scene.hand.tool == "select" and target.kind in ("turbine", "area", "edge", "corner"):
            if not target.corner:
                self._select(target)
            self._commands.rename(pixel)
            self.point()
        else:
            return False
        return True

    def _on_right_click(self, pixel: Floats) -> None:
        if self._scene.hand.sketch:
            return self.close_sketch()
        target = target_at(self._scene, self._canvas.view, pixel)
        if target.kind == "area" or (target.kind == "turbine" and target.place not in self._scene.draft.selected):
            self._select(target)
        self._show_menu(pixel)

    def _show_menu(self, pixel: Floats) -> None:
        menu = context_menu(self._scene, self._canvas, self._commands, pixel, self._fit)
        self._scene.hand.pointer = None
        menu.popup(self._canvas.mapToGlobal(QPoint(*map(round, pixel))))

    def _on_move(self, pixel: Floats, event: QMouseEvent) -> None:
        self._scene.hand.pointer = pixel if self.gesture or self._canvas.view.shows(pixel) else None
        if self.gesture and (self._pressed_at is None or np.abs(pixel - self._pressed_at).sum() > _SLACK):
            self._pressed_at, self._scene.hand.tip = None, []
            self._in_step = True
            try:
                self.gesture.move(pixel, bool(event.modifiers() & _HELD.ShiftModifier))
            finally:
                self._in_step = False
        self.point()

    def _on_release(self, button: Qt.MouseButton) -> None:
        if self.gesture and button == self._button:
            try:
                (self.gesture.finish if self._pressed_at is None else self.gesture.click)()
            finally:
                self._end()

    def _end(self) -> None:
        hand, self.gesture = self._scene.hand, None
        hand.band, hand.moving, hand.pivot, hand.mast = None, [], None, None
        self._scene.draft.cancel()
        self.point()
