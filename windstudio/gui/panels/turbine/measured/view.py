"""The From SCADA page: the fitted curve over the records, and what each filter removed."""

import numpy as np
from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout

from windstudio.core.models.power.bins import with_scatter_of
from windstudio.core.models.power.density import power_at_density
from windstudio.core.models.power.lookup import power_scatter
from windstudio.core.models.power.measured_curve import CURTAILED, EXCESS, STOPPED, USED
from windstudio.core.pipeline.power.measured_curve import MEASURED_CURVE
from windstudio.gui.panels.base import View
from windstudio.gui.panels.turbine.library.actions import use
from windstudio.gui.plots.plot import Plot
from windstudio.gui.widgets.notices import NoticeList
from windstudio.gui.widgets.table import Table
from windstudio.gui.widgets.text import button, label
from windstudio.gui.workspace import Workspace
from windstudio.report.colours import BLUE, GREEN, GREY, ORANGE, PURPLE, RED

_COLOURS = {USED: GREY, STOPPED: RED, CURTAILED: ORANGE, EXCESS: PURPLE}


class MeasuredView(View):
    stages = (MEASURED_CURVE,)

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.warnings, self.notes = NoticeList(wide=True), label(look="muted")
        self.plot = Plot("Measured power curve", "Wind speed, m/s", "Power, kW")
        self.table = Table(("Records", "Count", "Share"))
        self.table.setAccessibleName("Records by filter")
        self.table.setFixedWidth(40 * self.fontMetrics().averageCharWidth())
        self.use_curve = button("Use this curve", self._use_curve, "check", "It becomes the project's turbine.")
        self.use_scatter = button(
            "Use its scatter",
            self._use_scatter,
            "chart-bell-curve",
            "The project's turbine takes this scatter, scaled to its rating. The published simulations then draw "
            "from it in place of the formula of Jung et al. (2013).",
        )
        buttons, beside, below = QHBoxLayout(), QVBoxLayout(), QHBoxLayout()
        buttons.addWidget(self.use_curve)
        buttons.addWidget(self.use_scatter)
        buttons.addStretch()
        beside.addWidget(self.notes)
        beside.addStretch()
        beside.addLayout(buttons)
        below.addWidget(self.table)
        below.addLayout(beside, 1)
        self.body.addWidget(self.warnings)
        self.body.addWidget(self.plot, 1)
        self.body.addLayout(below)

    def inputs(self) -> tuple[object, ...]:
        return (self.workspace.project.settings.turbine,)

    def refresh(self) -> None:
        super().refresh()
        is_current = self.workspace.analysis.current(MEASURED_CURVE) is not None
        self.use_curve.setEnabled(is_current)
        self.use_scatter.setEnabled(is_current and self.workspace.project.settings.turbine is not None)

    def draw(self) -> None:
        fit, own = self.result(MEASURED_CURVE), self.workspace.project.settings.turbine
        curve = fit.turbine.curve
        self.plot.clear()
        self.plot.title.setText(f"{fit.turbine.name}, at {curve.density:g} kg/m³")
        for reason, colour in _COLOURS.items():
            if (points := fit.records.get(reason)) and len(points.speed):
                self.plot.points(points.speed, points.power_kw, colour, reason)
        speed, power = np.array(curve.speed), np.array(curve.power_kw)
        scatter = power_scatter(curve, speed)
        self.plot.band(speed, np.maximum(power - scatter, 0), power + scatter, BLUE, "± one deviation")
        self.plot.line(speed, power, BLUE, "Method of bins")
        if own and own.name != fit.turbine.name and 0.5 < own.curve.rated_kw / curve.rated_kw < 2:
            speeds = np.arange(0, curve.speed[-1], 0.05)
            self.plot.line(speeds, power_at_density(own, speeds, curve.density), GREEN, own.name, dashed=True)
        counts = {reason: len(points.speed) for reason, points in fit.records.items()}
        total = sum(counts.values())
        self.table.fill([(reason, f"{count:,}", f"{count / total:.1%}") for reason, count in counts.items()])
        self.notes.setText(" ".join(fit.notes))
        self.warnings.show_warnings(fit.notices)

    def _use_curve(self) -> None:
        turbine = self.result(MEASURED_CURVE).turbine
        use(self.workspace, turbine.with_curve(turbine.curve.changed(scatter_kw=None)))
        self.workspace.informed.emit(f"The project's turbine is now {turbine.name}.")

    def _use_scatter(self) -> None:
        measured, own = self.result(MEASURED_CURVE).turbine.curve, self.workspace.project.settings.turbine
        assert own
        tables = [with_scatter_of(table, measured) for table in own.tables]
        self.workspace.document.set("Use the measured scatter", "turbine", own.edited(tables=tables))
        self.workspace.informed.emit(f"{own.name} now has the measured scatter.")
