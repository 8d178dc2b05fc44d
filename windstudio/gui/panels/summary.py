"""The headline result, which stays in sight beside every panel."""

from PySide6.QtWidgets import QGridLayout

from windstudio.core.assessment import ENERGY
from windstudio.gui.analysis import State
from windstudio.gui.panels.base import View
from windstudio.gui.plots.energy import draw_distribution
from windstudio.gui.plots.plot import Plot
from windstudio.gui.widgets.form import Form, setting
from windstudio.gui.widgets.text import Messages, label
from windstudio.gui.workspace import Workspace


class Summary(View):
    stages = (ENERGY,)

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.p50, self.p90 = label(look="figure", wrap=False), label(look="figure", wrap=False)
        figures = QGridLayout()
        figures.setVerticalSpacing(0)
        for column, (name, figure) in enumerate((("P50", self.p50), ("P90", self.p90))):
            figures.addWidget(label(f"{name}, MWh", "muted", wrap=False), 0, column)
            figures.addWidget(figure, 1, column)
        self._facts = label(look="muted")
        self.plot = Plot("", "", "")
        self.plot.title.hide()
        self.plot.axes.hideAxis("left")
        self.plot.setFixedHeight(160)
        self._form = form = Form(workspace.document)
        self.threshold = form.number(setting("results.threshold_mwh", "Chance below"), "MWh", "type a value")
        self.chance = form.add(label())
        self.warnings = Messages("warning-box")
        self.body.setContentsMargins(0, 0, 0, 0)
        self.body.addWidget(label("Gross energy in one year", "heading"))
        self.body.addLayout(figures)
        for widget in (self._facts, self.plot, form, self.warnings):
            self.body.addWidget(widget)
        self.body.addStretch()

    def inputs(self) -> tuple[object, ...]:
        return self.workspace.project.settings.results.threshold_mwh, self.workspace.analysis.status(ENERGY).state

    def draw(self) -> None:
        energy, threshold = self.result(ENERGY), self.workspace.project.settings.results.threshold_mwh
        year, state = energy.net[1], self.workspace.analysis.status(ENERGY).state
        for figure, level in ((self.p50, 50), (self.p90, 90)):
            figure.setText(f"{year.exceeded(level):,.0f}" if level == 50 or energy.draws > 1 else "–")
            figure.setEnabled(state is State.CURRENT)
        drawn = f"{energy.draws:,} simulated years" + " so far" * (state is State.PARTIAL)
        self._facts.setText(
            f"{energy.turbine} at {energy.hub_height_m:g} m\n"
            f"Capacity factor {energy.capacity_factor(1):.1%}\nMean speed at the hub {energy.hub_mean_speed:.2f} m/s\n"
            + (drawn if energy.draws > 1 else "Deterministic: one figure, no spread")
        )
        for widget in (self.plot, self._form):
            widget.setVisible(energy.draws > 1)
        draw_distribution(self.plot, year, named=False)
        chance = (
            "" if threshold is None else f"{year.chance_below(threshold):.1%} of years fall below {threshold:,.0f} MWh."
        )
        self.chance.setText(chance)
        self.warnings.show_messages(energy.warnings)
