"""Any channel against any other."""

import numpy as np

from windstudio.core.data.series.units import Quantity
from windstudio.gui.panels.data.pickers import OneChannel, axis_label, highest_first
from windstudio.gui.panels.data.selection import CleanedView, Selection
from windstudio.gui.plots.plot import Plot
from windstudio.gui.widgets.layouts import controls
from windstudio.gui.workspace import Workspace
from windstudio.report.colours import BLUE, ORANGE


class ScatterView(CleanedView):
    def __init__(self, workspace: Workspace, selection: Selection) -> None:
        super().__init__(workspace, selection)
        self.across = OneChannel("Across", "The channel on the horizontal axis.")
        self.up = OneChannel("Up", "The channel on the vertical axis.")
        for field in (self.across, self.up):
            field.activated.connect(self.refresh)
        self.plot = Plot("Measured values, after cleaning", "", "")
        self.body.addLayout(controls(self.across, self.up))
        self.body.addWidget(self.plot, 1)

    def inputs(self) -> tuple[object, ...]:
        return (*super().inputs(), self.across.picked, self.up.picked)

    def draw(self) -> None:
        dataset = self.cleaned.measured  # filled values would lie on the line that made them
        channels = dataset.description.channels
        likely = [*highest_first(self.cleaned.raw.description, Quantity.SPEED), *channels, *channels]
        across = self.across.among(channels, likely[0])
        up = self.up.among(channels, next((c for c in likely if c.name != likely[0].name), likely[0]))
        x, y = dataset.values(across.name), dataset.values(up.name)
        both = np.isfinite(x + y)
        x, y = x[both], y[both]
        self.plot.clear()
        self.plot.set_labels(axis_label(across.name, across.quantity), axis_label(up.name, up.quantity))
        self.plot.points(x, y, BLUE, "Records" if len(x) else "The two are never valid at the same time")
        if len(x) > 2 and np.ptp(x) and np.ptp(y) and Quantity.DIRECTION not in (across.quantity, up.quantity):
            (x_variance, covariance), (_, y_variance) = np.cov(x, y)
            slope = covariance / x_variance
            offset, ends = y.mean() - slope * x.mean(), np.array([x.min(), x.max()])
            name = f"Least squares: slope {slope:.4g}, offset {offset:.3g}, R² {slope * covariance / y_variance:.4f}"
            self.plot.line(ends, offset + slope * ends, ORANGE, name)
