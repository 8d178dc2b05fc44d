"""The Compare tab: the recommendation, the table of scores, and the densities over the histogram."""

from PySide6.QtWidgets import QFrame, QHBoxLayout

from windstudio.core.models.fitting.families import MODELS, PUBLISHED_MODEL
from windstudio.core.pipeline.priors.comparison import COMPARISON
from windstudio.gui.panels.base import View
from windstudio.gui.panels.models.curves import SPEED, draw_densities
from windstudio.gui.panels.models.score_table import ScoreTable
from windstudio.gui.plots.plot import Plot
from windstudio.gui.widgets.notices import NoticeList
from windstudio.gui.widgets.text import button, label
from windstudio.gui.workspace import Workspace

_KEY = "★ recommended, ✓ in use. Point at a heading for its meaning, and select rows to draw them."


class ComparisonView(View):
    stages = (COMPARISON,)

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.advice, self.warnings = label(), NoticeList(wide=True)
        self.use = button("Use it", self._use, tip="Take the energy from the recommended model.")
        box = QFrame()
        box.setProperty("look", "info-box")
        row = QHBoxLayout(box)
        row.setContentsMargins(8, 4, 4, 4)
        row.addWidget(self.advice, 1)
        row.addWidget(self.use)
        self.table, self.plot = ScoreTable(), Plot("", SPEED, "Probability per m/s")
        for widget in (box, self.table, label(_KEY, "muted"), self.warnings):
            self.body.addWidget(widget)
        self.body.addWidget(self.plot, 1)
        self.table.picked.connect(self._draw_plot)

    def inputs(self) -> tuple[object, ...]:
        return (self.workspace.project.settings.distribution.model,)

    def draw(self) -> None:
        comparison = self.result(COMPARISON)
        best, in_use = comparison.best, self.workspace.project.settings.distribution.model or PUBLISHED_MODEL
        self.advice.setText(f"Recommended: {MODELS[best].title}. {comparison.reason}" if best else "Fitting…")
        self.use.setEnabled(best not in (None, in_use))
        self.use.setText("In use" if best == in_use else "Use it")
        self.table.show_scores(comparison, in_use)
        # Warnings of a series are in the Data panel already.
        self.warnings.show_warnings(() if comparison.timed else comparison.notices)
        self._draw_plot()

    def _draw_plot(self) -> None:
        if comparison := self.workspace.analysis.status(COMPARISON).value:
            self.plot.title.setText(f"{comparison.name}: mean {comparison.observed.histogram.mean:.2f} m/s")
            draw_densities(self.plot, comparison, self.table.drawn(comparison))

    def _use(self) -> None:
        if best := self.result(COMPARISON).best:
            self.workspace.document.set(f"Use {MODELS[best].title}", "distribution.model", best)
