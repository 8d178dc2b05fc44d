"""One row of the chain, and one of its lines of the budget. They paint themselves, which keeps a redraw cheap."""

from typing import NamedTuple

from PySide6.QtCore import QEvent, QPoint, QPointF, QRect, QSize, Qt, QTimer
from PySide6.QtGui import QColor, QFocusEvent, QFontMetrics, QKeyEvent, QPainter, QPen
from PySide6.QtWidgets import QAbstractButton, QSizePolicy, QWidget

from windstudio.core.base.notices import Severity
from windstudio.core.base.steps import Origin
from windstudio.gui.analysis import GRACE_MS
from windstudio.gui.theme import colours
from windstudio.gui.widgets.painting import RIGHT, bolder, draw_box, draw_pill, draw_text, smaller
from windstudio.gui.widgets.severity import draw_mark

TAGS: dict[Origin, str] = {"automatic": "", "user": "set by you", "assumed": "assumed"}
RAIL = 22  # pixels on the left, for the line that joins the rows and for their marks
_GAP = 4
_KEY = Qt.Key


class Columns(NamedTuple):
    """The right edges of a row's figures."""

    value: int
    change: int
    uncertainty: int

    @classmethod
    def of(cls, widget: QWidget, unit: str = "") -> "Columns":
        advance, uncertainty = QFontMetrics(smaller(widget.font())).horizontalAdvance, widget.width() - _GAP
        change = uncertainty - advance("±8.8%") - 2 * _GAP
        after_unit = change - advance("−88.8%") - _GAP
        return cls(after_unit - advance(unit) - 3, change, uncertainty)


class Face(NamedTuple):
    """All that a row shows. `severity` is of its gravest notice, and `moved` says how it differs from the baseline."""

    title: str
    method: str
    value: str = ""
    unit: str = ""
    change: str = ""
    uncertainty: str = ""
    origin: Origin = "automatic"
    moved: str = ""
    severity: Severity | None = None
    acknowledged: bool = False
    strong: bool = False
    ruled: bool = False  # whether a line parts it from the row above
    current: bool = True
    given: bool = True  # else the step still waits for its input

    def __str__(self) -> str:
        """For a screen reader."""
        figures = (f"{self.value} {self.unit}".strip(), self.change, self.uncertainty)
        return ", ".join(
            filter(None, (self.title, *figures, self.method, TAGS[self.origin], self.moved, self.severity))
        )


class Painted(QAbstractButton):
    """A line of the chain that can be pressed. The arrows go from one to the next."""

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._by_keyboard = False
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)

    def focusInEvent(self, event: QFocusEvent) -> None:
        self._by_keyboard = event.reason() != Qt.FocusReason.MouseFocusReason
        super().focusInEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        self._by_keyboard = True
        if event.key() in (_KEY.Key_Return, _KEY.Key_Enter):
            self.click()
        elif event.key() in (_KEY.Key_Down, _KEY.Key_Up):
            self.window().focusNextPrevChild(event.key() == _KEY.Key_Down)
        else:
            super().keyPressEvent(event)

    def _draw_ground(self, painter: QPainter, ground: str | None = None, edge: str | None = None) -> None:
        theme = colours()
        edge = theme.accent if self.hasFocus() and self._by_keyboard else edge
        draw_box(painter, self.rect(), theme.hover if self.underMouse() and self.isEnabled() else ground, edge)


class _Spot(QAbstractButton):
    """A part of a row that unfolds something. The row paints it, and has the keys for it."""

    def __init__(self, row: QWidget, name: str) -> None:
        super().__init__(row)
        self.setCheckable(True)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)
        self.setAccessibleName(name)
        self.hide()

    def paintEvent(self, event: QEvent) -> None:
        """Its row lies beneath, and is painted with it."""


class Row(Painted):
    """A click opens its page. `mark` unfolds its notices and `spread` its lines of the budget; the right arrow both."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.face = Face("", "")
        self.joins = (True, True)  # whether the rail goes on to the row above, and to the one below
        self.mark, self.spread = _Spot(self, "Notices of the step"), _Spot(self, "Uncertainty of the step")

    def show_face(self, face: Face) -> None:
        if face != self.face:
            self.face = face
            self.setAccessibleName(str(face))
            self.update()

    def fade(self) -> None:
        """Mark it out of date. The paint waits a moment, in which most edits bring their result."""
        self.face = self.face._replace(current=False, moved="")
        self.setAccessibleName(str(self.face))
        QTimer.singleShot(GRACE_MS, self, self._paint_faded)

    def _paint_faded(self) -> None:
        if not self.face.current:
            self.update()

    def sizeHint(self) -> QSize:
        return QSize(0, self.fontMetrics().height() + QFontMetrics(smaller(self.font())).height() + 8)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() not in (_KEY.Key_Right, _KEY.Key_Left):
            return super().keyPressEvent(event)
        for spot in (self.mark, self.spread):
            spot.setChecked(event.key() == _KEY.Key_Right and spot.isVisible())

    def resizeEvent(self, event: QEvent) -> None:
        columns = Columns.of(self)
        self.mark.setGeometry(0, 0, RAIL, self.height())
        self.spread.setGeometry(columns.change + _GAP, 0, self.width() - columns.change - _GAP, self.height() // 2 + 3)

    def paintEvent(self, event: QEvent) -> None:
        first = QRect(RAIL, 3, self.width() - RAIL - _GAP, self.fontMetrics().height())
        second = QRect(RAIL, first.bottom() + 2, first.width(), self.height() - first.bottom() - 5)
        with QPainter(self) as painter:
            self._draw_ground(painter)
            if self.face.ruled:
                painter.fillRect(RAIL, 0, self.width(), 1, QColor(colours().line))
            self._draw_node(painter, QPoint(RAIL // 2 - 1, first.center().y() + 1))
            if not self.face.current:
                painter.setOpacity(0.55)
            self._draw_figures(painter, first)
            self._draw_method(painter, second)

    def _draw_node(self, painter: QPainter, centre: QPoint) -> None:
        theme, face = colours(), self.face
        clear = 9 if face.severity else 6  # of the rail, around the node
        for joined, top, bottom in zip(
            self.joins, (0, centre.y() + clear), (centre.y() - clear, self.height()), strict=True
        ):
            if joined:
                painter.fillRect(centre.x() - 1, top, 2, bottom - top, QColor(theme.line))
        if face.severity:
            box = QRect(centre - QPoint(8, 8), QSize(16, 16))
            if self.mark.underMouse() or self.mark.isChecked():
                draw_box(painter, box.adjusted(-2, -2, 2, 2), theme.info_ground, theme.accent, radius=10)
            inset = 1 if face.severity == "info" else -1  # nearly every row has notes, so their mark is quiet
            draw_mark(painter, box.adjusted(inset, inset, -inset, -inset), face.severity, face.acknowledged)
        else:
            painter.setPen(QPen(QColor(theme.edge if face.value or not face.given else theme.accent), 1.5))
            painter.setBrush(painter.pen().color() if face.given else Qt.BrushStyle.NoBrush)
            painter.drawEllipse(QPointF(centre), 3, 3)

    def _draw_figures(self, painter: QPainter, line: QRect) -> None:
        theme, face, columns, small = colours(), self.face, Columns.of(self, self.face.unit), smaller(self.font())
        font = bolder(self.font()) if face.strong else self.font()

        def up_to(right: int) -> QRect:
            return QRect(line.left(), line.top(), right - line.left(), line.height())

        taken = draw_text(painter, up_to(columns.value), face.value, font, theme.text, RIGHT)
        room = up_to(columns.value - taken - 2)
        fonts = (font, smaller(font), small)
        fitting = (each for each in fonts if QFontMetrics(each).horizontalAdvance(face.title) < room.width())
        draw_text(painter, room, face.title, next(fitting, smaller(small)), theme.text)
        draw_text(painter, line.adjusted(columns.value + 3 - line.left(), 1, 0, 0), face.unit, small, theme.muted)
        draw_text(painter, up_to(columns.change).adjusted(0, 1, 0, 0), face.change, small, theme.text, RIGHT)
        if self.spread.isVisible() and (self.spread.underMouse() or self.spread.isChecked()):
            draw_box(painter, self.spread.geometry().adjusted(0, 2, 0, -1), theme.info_ground, theme.accent, 3)
        colour = theme.link if self.spread.isVisible() else theme.text
        draw_text(painter, up_to(columns.uncertainty).adjusted(0, 1, 0, 0), face.uncertainty, small, colour, RIGHT)

    def _draw_method(self, painter: QPainter, line: QRect) -> None:
        theme, face, small = colours(), self.face, smaller(self.font())
        if face.moved:
            taken = draw_text(painter, line, face.moved, small, theme.moved, RIGHT)
            line = line.adjusted(0, 0, -taken - _GAP, 0)
        if tag := TAGS[face.origin]:
            inks = (theme.link, theme.info_ground) if face.origin == "user" else (theme.warning, theme.warning_ground)
            line = line.adjusted(draw_pill(painter, line, tag, small, *inks) + _GAP, 0, 0, 0)
        draw_text(painter, line, face.method, small, theme.muted)


class BudgetRow(Painted):
    """A line of the budget, with its figure under that of its row."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.title, self.figure, self._overridden = "", "", False

    def show_line(self, title: str, figure: str, overridden: bool) -> None:
        self.title, self.figure, self._overridden = title, figure, overridden
        self.setAccessibleName(f"{title}, {figure}")
        self.update()

    def sizeHint(self) -> QSize:
        return QSize(0, self.fontMetrics().height() + 3)

    def paintEvent(self, event: QEvent) -> None:
        theme, small, room = colours(), smaller(self.font()), self.rect().adjusted(6, 0, -_GAP, 0)
        with QPainter(self) as painter:
            self._draw_ground(painter)
            taken = draw_text(painter, room, self.figure, small, theme.text, RIGHT)
            room = room.adjusted(0, 1, -taken - _GAP, -1)
            if self._overridden:
                tag = draw_pill(painter, room, TAGS["user"], small, theme.link, theme.info_ground)
                room = room.adjusted(tag + _GAP, 0, 0, 0)
            draw_text(painter, room, self.title, small, theme.link)


class Captions(QWidget):
    """The headings of the rows' columns."""

    def minimumSizeHint(self) -> QSize:
        return QSize(0, self.fontMetrics().height())

    def paintEvent(self, event: QEvent) -> None:
        columns, font = Columns.of(self), smaller(smaller(self.font()))
        with QPainter(self) as painter:
            for text, right in (("Change", columns.change), ("Uncert.", columns.uncertainty)):
                draw_text(painter, QRect(0, 0, right, self.height()), text, font, colours().muted, RIGHT)
