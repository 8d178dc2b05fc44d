"""The shear pages."""

import numpy as np

from windstudio.core.campaign import CAMPAIGN as CAMPAIGN
from windstudio.core.errors import IncompleteError
from windstudio.core.mcp.long_term import LONG_TERM as LONG_TERM
from windstudio.core.project import Project
from windstudio.core.regression import LinePosterior as LinePosterior
from windstudio.core.series.units import Quantity
from windstudio.core.shear.exponent import STALL_SPEED, log_speed
from windstudio.core.shear.profile import SHEAR
from windstudio.gui.panels.base import Notes, Panel, View
from windstudio.gui.plots.plot import Plot
from windstudio.gui.theme import BLUE, GREY, ORANGE, PURPLE, RED
from windstudio.gui.theme import GREEN as GREEN
from windstudio.gui.widgets.form import Options, setting
from windstudio.gui.workspace import Workspace

SHEAR_MODELS = {"constant": "Constant", "justus": "Justus", "fitted": "Fitted"}
SHEAR_COLOURS = {"constant": ORANGE, "justus": PURPLE, "fitted": GREY}
_NO_PAIR = (
    "The exponent is not measured.\n\n"
    "That needs speeds at two heights, on the site's mast or on a second one, and no typed exponent."
)


class ShearView(View):
    stages = (SHEAR,)

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.plot = Plot("Shear exponent against speed", "", "Power-law exponent")
        self.body.addWidget(self.plot)

    def draw(self) -> None:
        shear, plot = self.result(SHEAR), self.plot
        pair, model = shear.pair, shear.model
        if pair is None or model.posterior is None:
            raise IncompleteError(_NO_PAIR)
        grid = np.linspace(STALL_SPEED, pair.lower_speeds.max(), 200)
        low, high = model.posterior.predictive_band(log_speed(grid), model.deviation(grid))
        plot.clear()
        plot.set_labels(f"Lower speed ({pair.lower_channel}), m/s", "")
        plot.points(pair.lower_speeds, pair.exponents, BLUE, f"{pair.lower_channel} to {pair.upper_channel}")
        plot.band(grid, low, high, RED, "95% predictive band")
        plot.line(
            grid,
            model.exponent("fitted", grid),
            RED,
            f"Fitted: {model.posterior.intercept:.3f} {model.posterior.slope:+.4f} ln V",
        )
        plot.line(grid, model.exponent("constant", grid), ORANGE, f"Constant: {model.mean:.3f}", dashed=True)
        plot.line(grid, model.exponent("justus", grid), PURPLE, "Justus", dashed=True)
        bottom, top = np.percentile(pair.exponents, [0.5, 99.5])
        plot.frame((0, grid[-1]), (min(bottom, low.min()) - 0.05, max(top, high.max()) + 0.05))


def _sensors(project: Project) -> Options:
    masts = project.used_as("shear") or project.used_as("site")
    speeds = masts[0].description.measuring(Quantity.SPEED) if masts else []
    return {None: "Automatic"} | {channel.name: channel.name for channel in speeds}


def add_shear_pages(panel: Panel) -> None:
    view = ShearView(panel.workspace)
    panel.pages.addTab(view, "Shear")
    form = panel.form_for(view)
    form.choice(setting("shear.upper_channel"), _sensors)
    form.choice(setting("shear.lower_channel"), _sensors)
    form.number(setting("shear.exponent"), blank="measured")
    form.choice(setting("shear.method"), SHEAR_MODELS)
    form.choice(setting("shear.deviation"), {"published": "As published", "fitted": "Fitted"})
    form.add(Notes(panel.workspace, SHEAR))
