"""The long-term speeds on their way from the reference to the hub."""

from windstudio.core.pipeline.energy.assessment import ENERGY
from windstudio.gui.panels.base import View
from windstudio.gui.plots.plot import Plot
from windstudio.gui.workspace import Workspace
from windstudio.report.colours import BLUE, GREEN, ORANGE

_STAGES = {"reference": ("Reference", ORANGE), "site": ("Site, at the sensor", GREEN), "hub": ("Hub", BLUE)}


class SpeedsView(View):
    stages = (ENERGY,)

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.plot = Plot("Long-term speed at each stage", "Wind speed, m/s", "Probability per m/s")
        self.body.addWidget(self.plot)

    def draw(self) -> None:
        self.plot.clear()
        for stage, histogram in self.result(ENERGY).speeds.items():
            name, colour = _STAGES[stage]
            self.plot.outline(histogram, colour, f"{name}: mean {histogram.mean:.2f} m/s", dashed=stage == "hub")
