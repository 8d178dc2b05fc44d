"""The chain, which stays beside every panel: the headline, each step that leads to it, and the notices."""

from operator import is_
from typing import Any

from PySide6.QtCore import QPoint, Qt, QTimer
from PySide6.QtWidgets import QFrame, QScrollArea, QVBoxLayout, QWidget

from windstudio.core.base.notices import Notice
from windstudio.core.base.steps import ChainStep
from windstudio.core.models.energy.result import Energy
from windstudio.core.pipeline.energy.assessment import ENERGY
from windstudio.core.pipeline.stage import Stage
from windstudio.core.project.record import Assessment, Link
from windstudio.core.studies.chain import chain_of, notices_by_step
from windstudio.gui.analysis import State
from windstudio.gui.panels.base import OUT_OF_DATE, View
from windstudio.gui.panels.chain.card import Card
from windstudio.gui.panels.chain.comparison import Baseline, Comparison, issued_energy
from windstudio.gui.panels.chain.critical import CriticalNotices
from windstudio.gui.panels.chain.details import Details
from windstudio.gui.panels.chain.row import Captions
from windstudio.gui.panels.chain.rows import Rows, Shown
from windstudio.gui.panels.chain.steps import lines_by_step, page_of
from windstudio.gui.panels.chain.tally import Tally
from windstudio.gui.panels.chain.words import move_text
from windstudio.gui.panels.headline import Unit
from windstudio.gui.places import Guide
from windstudio.gui.widgets.corrections import Corrections
from windstudio.gui.widgets.fold import Fold
from windstudio.gui.workspace import Workspace
from windstudio.report.wording import draws_text, shown_horizon

_MARGIN = 6  # pixels
_LAYOUT_MS = 20


def _scrolling(*parts: QWidget) -> QScrollArea:
    holder, area = QWidget(), QScrollArea(widgetResizable=True)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    column = QVBoxLayout(holder)
    column.setContentsMargins(0, 0, 0, 0)
    column.setSpacing(0)
    for part in parts:
        column.addWidget(part)
    column.addStretch()
    area.setFrameShape(QFrame.Shape.NoFrame)
    area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    area.setWidget(holder)
    return area


class Summary(View):
    """Only the rows scroll: the headline, the critical notices and the tally are always in sight."""

    stages = (ENERGY,)

    def __init__(self, workspace: Workspace) -> None:
        comparison = Comparison(workspace)  # before the view, so that it hears of a result first
        super().__init__(workspace)
        self.comparison = comparison
        self.card, self.gravest = Card(workspace.document, self.ribbon), CriticalNotices()
        self.rows, self.corrections, self.tally = Rows(workspace), Corrections(), Tally()
        self.more, self.details = Fold("Distribution and facts"), Details(workspace.document)
        self.scroller = _scrolling(Captions(), self.rows, self.more, self.details, self.corrections)
        self.more.fold(self.details)
        self.body.setContentsMargins(_MARGIN, 0, _MARGIN, 0)
        self.body.setSpacing(4)
        for part in (self.card, self.gravest, self.scroller, self.tally):
            self.body.addWidget(part, int(part is self.scroller))

        self.outline = Rows(workspace)
        self.placeholder.setAlignment(Qt.AlignmentFlag.AlignLeft)
        self.placeholder.setStyleSheet(f"font-size: {self.font().pointSizeF()}pt; padding: 2px 0 10px 0")
        self.stand_in(waiting := _scrolling(self.placeholder, self.outline))
        self.placeholder.show()
        waiting.setViewportMargins(_MARGIN, 0, _MARGIN, 0)

        card, details = self.card, self.details
        self.horizon, self.heading, self.release = card.horizon, card.horizon.heading, card.release
        self.p50, self.p90 = card.middle.value, card.low.value
        self.facts, self.threshold, self.chance = details.facts, details.threshold, details.chance
        self.shown: Shown | None = None
        self._drawn_from: tuple[object, ...] = ()

        comparison.changed.connect(self.refresh)
        card.pin.clicked.connect(comparison.pin)
        self.more.toggled.connect(self._on_more)
        self.gravest.chosen.connect(self.reveal)
        self.tally.clicked.connect(self._turn_notices)
        self.rows.line_chosen.connect(self._explain)

    def inputs(self) -> tuple[object, ...]:
        settings, state = self.workspace.project.settings, self.workspace.analysis.status(ENERGY).state
        return settings.results, settings.review, state, issued_energy(self.workspace), self.comparison.baseline

    def awaited(self) -> tuple[Stage[Any], ...]:
        return () if issued_energy(self.workspace) else self.stages

    def refresh(self) -> None:
        if not self._is_current and self.workspace.analysis.status(ENERGY).state in OUT_OF_DATE:
            self.card.compared.hide()  # first, or the ribbon would wrap beside it for a moment and move the rows
        super().refresh()
        if self.outline.isVisible():
            self.outline.show_outline()
        self.card.show_state(self.comparison.pinned is not None, self._is_current)

    def draw(self) -> None:
        project, current = self.workspace.project, self._is_current
        energy = issued_energy(self.workspace) or self.result(ENERGY)
        before, self._drawn_from = self._drawn_from, (energy, project.settings.results, project.settings.review)
        years, baseline = shown_horizon(project, energy), self.comparison.baseline
        if self.shown and self.shown.current and not current and all(map(is_, before, self._drawn_from)):
            return self._fade(self.shown, energy, years)
        unit = Unit.of(energy, years)
        self.card.show_energy(energy, years, unit, current)
        if current and self.shown and not self.shown.current:
            self.card.paint_now()  # the rows and the pages' plots would keep the answer waiting
        chain = chain_of(energy, years)
        links = {link.step: link for link in self._chain_of(baseline.energy)} if baseline and current else None
        notices, lines = notices_by_step(chain, energy.notices), lines_by_step(energy, chain, years)
        self.shown = Shown(chain, unit, notices, lines, links, current)
        self.rows.show_chain(self.shown)
        self._show_comparison(self.shown, baseline if current else None)
        if not current:
            self.card.compared.show_text(f"{draws_text(energy)} so far…")
        self.gravest.show_among(energy.notices, project.settings.review)
        self.tally.show_among(energy.notices, project.settings.review)
        self.corrections.show_among(energy.notices)
        self.details.show_energy(energy)

    def reveal(self, notice: Notice | None) -> None:
        """Unfold it under its row, and scroll there."""
        for step in self.rows.steps.values():
            if notice and step.holds(notice):
                step.row.mark.setChecked(True)
                self._scroll_to(step)

    @property
    def _is_current(self) -> bool:
        return bool(issued_energy(self.workspace)) or self.workspace.analysis.status(ENERGY).state is State.CURRENT

    def _waits_to_say_so(self) -> bool:
        return False

    def _may_draw(self) -> bool:
        """The answer to an edit does not queue behind the pages."""
        return (self._drawn is not None and self._is_current) or super()._may_draw()

    def _fade(self, shown: Shown, energy: Energy | Assessment, years: int) -> None:
        """The same result has gone out of date, which needs no new chain."""
        self.shown = shown._replace(before=None, current=False)
        for step in self.rows.steps.values():
            step.row.fade()
        self.card.show_energy(energy, years, shown.unit, current=False)
        self._show_comparison(self.shown, None)

    def _chain_of(self, energy: Energy | Assessment) -> tuple[Link, ...]:
        return chain_of(energy, shown_horizon(self.workspace.project, energy))

    def _show_comparison(self, shown: Shown, baseline: Baseline | None) -> None:
        now, before = {link.step: link for link in shown.chain}, shown.before or {}
        moves, were = ["", ""], ["", ""]
        headline: tuple[ChainStep, ...] = ("net", "p90")
        for index, step in enumerate(headline):
            if old := before.get(step):
                were[index] = " ".join(shown.value_of(old))
                moves[index] = move_text(now[step].value, old.value) if step in now else ""
        self.card.show_moves(moves, were)
        figures = f"P50 {were[0].split()[0]}, P90 {were[1]}" if were[1] else were[0]
        moved = before.keys() != now.keys() or any(step.row.face.moved for step in self.rows.steps.values())
        self.card.show_baseline(baseline, figures, moved)

    def _turn_notices(self) -> None:
        """Unfold every row that needs attention, or fold them if they all are."""
        steps = [step for step in self.rows.steps.values() if step.needs_attention]
        unfold = not all(step.row.mark.isChecked() for step in steps)
        for step in steps:
            step.row.mark.setChecked(unfold)
        if unfold:
            self._scroll_to(steps[0])

    def _on_more(self, is_open: bool) -> None:
        self.redraw()
        if is_open:
            self._scroll_to(self.more)

    def _scroll_to(self, part: QWidget) -> None:
        """What has just unfolded has its size only once the layouts have run, which takes a few turns."""

        def scroll() -> None:
            self.scroller.verticalScrollBar().setValue(part.mapTo(self.scroller.widget() or self, QPoint()).y())

        QTimer.singleShot(_LAYOUT_MS, part, scroll)

    def _explain(self, name: str) -> None:
        """Issued figures keep a line's size but not its reasons."""
        if issued_energy(self.workspace):
            return Guide.lead(self, page_of("p90", self.workspace.project))
        from windstudio.gui.panels.results.budget_line import explain_line  # off the start-up path

        explain_line(self, self.workspace, name)
