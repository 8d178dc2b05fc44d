"""The error of the long-term correction against the length of the campaign."""

import numpy as np

from windstudio.core.pipeline.wind.mcp_comparison import LENGTH_ERROR
from windstudio.gui.panels.base import View
from windstudio.gui.plots.plot import Plot
from windstudio.gui.workspace import Workspace
from windstudio.report.colours import BLUE, GREY, RED


class LengthView(View):
    stages = (LENGTH_ERROR,)

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.plot = Plot("Error against campaign length", "Campaign, months", "RMS error, %")
        self.body.setContentsMargins(0, 0, 0, 0)
        self.body.addWidget(self.plot)

    def draw(self) -> None:
        errors, plot = self.result(LENGTH_ERROR), self.plot
        plot.clear()
        for values, colour, name in ((errors.energy, RED, "Energy"), (errors.speed, BLUE, "Speed")):
            plot.line(errors.months, 100 * values, colour, name)
            plot.points(errors.months, 100 * values, colour, size=6, alpha=255)
        ahead = errors.months_now + np.array([0.0, 3.0])
        grid, (now, later) = np.linspace(errors.months[0], ahead[1], 100), errors.trend(ahead)
        plot.line(grid, 100 * errors.trend(grid), GREY, f"Trend: {now:.1%} now, {later:.1%} in 3 months", dashed=True)
        plot.points(ahead, 100 * errors.trend(ahead), GREY, size=8, alpha=255)
        plot.frame((0, ahead[1] + 1), (0, 110 * max(errors.energy.max(), errors.speed.max(), *errors.trend(grid))))
