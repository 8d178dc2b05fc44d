"""The head of the chain: P50 and P90, what they are of, and how they have moved."""

from PySide6.QtCore import QCoreApplication, QEvent, QPointF, QSize, Qt
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QFrame, QGridLayout, QHBoxLayout, QLabel, QToolButton, QVBoxLayout

from windstudio.core.models.energy.result import Energy
from windstudio.core.project.record import Assessment
from windstudio.gui.document import Document
from windstudio.gui.panels.chain.comparison import Baseline
from windstudio.gui.panels.chain.words import method_text, whose_text
from windstudio.gui.panels.headline import Unit
from windstudio.gui.theme import colours, icon
from windstudio.gui.widgets.binding import setting
from windstudio.gui.widgets.choice import Choice
from windstudio.gui.widgets.elided import Elided
from windstudio.gui.widgets.painting import draw_box, draw_chevron, smaller
from windstudio.gui.widgets.text import describe, label, set_look, show_text, tooltip
from windstudio.report.wording import basis, horizon_options, horizon_text

_PIN_TIP = "Pin this result, to compare later ones with it. Click again to unpin."


class _Horizon(Choice):
    """The heading names the horizon, so a click on it chooses another."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document, self._binding = document, setting("results.horizon")
        self.heading = Elided()
        self.heading.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        line = QHBoxLayout(self)
        line.setContentsMargins(3, 0, 13, 0)
        line.addWidget(self.heading)
        self.setFixedHeight(self.fontMetrics().height() + 6)
        describe(self, self._binding.title, f"Choose the horizon. {self._binding.tip}")
        self.activated.connect(lambda: document.edit("Change horizon", self._binding.put(document.project, self.value)))
        document.changed.connect(self._follow)
        self._follow()

    def paintEvent(self, event: QEvent) -> None:
        theme = colours()
        with QPainter(self) as painter:
            ground, edge = theme.hover if self.underMouse() else None, theme.accent if self.hasFocus() else None
            draw_box(painter, self.rect(), ground, edge)
            if self.isEnabled():
                draw_chevron(painter, QPointF(self.width() - 8, self.height() / 2), theme.link)

    def _follow(self) -> None:
        self.offer(horizon_options(self._document.project), self._binding.get(self._document.project))


class Figure(QGridLayout):
    def __init__(self) -> None:
        super().__init__()
        self.caption, self.moved = label(look="muted", wrap=False), label(look="moved", wrap=False)
        self.value = label(look="figure", wrap=False)
        for each in (self.caption, self.moved):
            each.setFont(smaller(each.font()))
        self.setVerticalSpacing(0)
        self.setHorizontalSpacing(3)
        self.setColumnStretch(2, 1)
        self.addWidget(self.caption, 0, 0)
        self.addWidget(self.moved, 0, 1)
        self.addWidget(self.value, 1, 0, 1, 3)


class Card(QFrame):
    """`ribbon` says that the figures are out of date. It takes the place of the last line, so that nothing jumps."""

    def __init__(self, document: Document, ribbon: QLabel) -> None:
        super().__init__()
        self.setProperty("look", "card")
        self.horizon, self.middle, self.low = _Horizon(document), Figure(), Figure()
        self.about, self.release, self.compared = Elided(), label(look="info-box"), Elided("muted")
        self.pin = QToolButton()
        self.pin.setCheckable(True)
        self.pin.setProperty("look", "flat")
        self.pin.setIcon(icon("pin-outline"))
        self.pin.toggled.connect(lambda pinned: self.pin.setIcon(icon("pin" if pinned else "pin-outline")))
        self.pin.setIconSize(QSize(15, 15))
        describe(self.pin, "Pin this result", _PIN_TIP)
        self._ribbon = ribbon
        ribbon.setStyleSheet("padding: 1px 4px")
        for each in (self.about, self.release, self.compared, ribbon):
            each.setFont(smaller(each.font()))
        self.pin.setMinimumHeight(ribbon.fontMetrics().height() + 6)  # so that the ribbon moves no row below
        figures, last, inner = QHBoxLayout(), QHBoxLayout(), QVBoxLayout()
        figures.setSpacing(4)
        figures.addLayout(self.middle, 1)
        figures.addLayout(self.low, 1)
        last.addWidget(ribbon, 1)
        last.addWidget(self.compared, 1)
        last.addWidget(self.pin)
        inner.setContentsMargins(3, 0, 0, 0)
        inner.addLayout(figures)
        inner.addWidget(self.about)
        inner.addLayout(last)
        inner.addWidget(self.release)
        column = QVBoxLayout(self)
        column.setContentsMargins(5, 4, 4, 3)
        column.setSpacing(2)
        column.addWidget(self.horizon)
        column.addLayout(inner)

    def show_energy(self, energy: Energy | Assessment, years: int, unit: Unit, current: bool) -> None:
        simulated = energy.draws > 1
        self.horizon.heading.setText(f"{basis(energy)} {'farm ' if energy.layout else ''}energy, {horizon_text(years)}")
        self.horizon.setEnabled(simulated)
        self.middle.caption.setText(f"{'P50' if simulated else 'Estimate'} {unit.name}/yr")
        self.low.caption.setText(f"P90 {unit.name}/yr")
        for figure, level in ((self.middle, 50), (self.low, 90)):
            figure.value.setText(unit.text(energy.net[years].exceeded(level)) if level == 50 or simulated else "–")
            figure.value.setEnabled(current)
        self.about.show_text(f"{method_text(energy)} · {whose_text(energy)}")
        show_text(
            self.release, f"As issued by WindStudio {energy.computed_by}" if isinstance(energy, Assessment) else ""
        )

    def show_moves(self, moves: list[str], were: list[str]) -> None:
        """Of P50 and P90, with what they were."""
        for figure, move, was in zip((self.middle, self.low), moves, were, strict=True):
            show_text(figure.moved, move)
            figure.moved.setToolTip(tooltip(f"It was {was}."))

    def show_baseline(self, baseline: Baseline | None, figures: str, moved: bool) -> None:
        """`figures` are the baseline's own, and `moved` is whether any row differs from it."""
        set_look(self.compared, "moved" if baseline and moved else "muted")
        if baseline is None:
            return self.compared.show_text("Pin this result to compare with it")
        if not baseline.edits:
            return self.compared.show_text(f"Pinned: {figures}", "The marks ▲ and ▼ compare with this result.")
        count = len(baseline.edits)
        lead = "Not moved by" if not moved else "Last edit" if count == 1 else f"Last {count} edits"
        named = "; ".join(dict.fromkeys(reversed(baseline.edits)))
        self.compared.show_text(f"{lead}: {named}", f"Before: {figures}.")

    def paint_now(self) -> None:
        QCoreApplication.sendPostedEvents(self, QEvent.Type.LayoutRequest)
        self.repaint()

    def show_state(self, is_pinned: bool, current: bool) -> None:
        self.compared.setVisible(self._ribbon.isHidden())
        self.pin.setChecked(is_pinned)
        self.pin.setEnabled(is_pinned or current)
