"""The Models and priors panel: the distributions that the energy is taken from, and the user's beliefs."""

import numpy as np

from windstudio.core.campaign import CAMPAIGN
from windstudio.core.distributions.weibull import Weibull
from windstudio.core.histogram import Histogram
from windstudio.core.mcp.long_term import LONG_TERM
from windstudio.core.model import Floats
from windstudio.core.shear.exponent import PRIOR_SPEED
from windstudio.gui.panels.base import Panel, View
from windstudio.gui.plots.plot import Plot
from windstudio.gui.theme import BLUE, RED
from windstudio.gui.widgets.form import setting
from windstudio.gui.widgets.text import label
from windstudio.gui.workspace import Workspace


class FitView(View):
    stages = (CAMPAIGN, LONG_TERM)

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.site, self.reference = (
            Plot(title, "Wind speed, m/s", "Probability per m/s")
            for title in ("The site in the long term, at the sensor's height", "The reference")
        )
        self.body.addWidget(self.site)
        self.body.addWidget(self.reference)

    def draw(self) -> None:
        reference = self.result(CAMPAIGN).reference
        _draw_fit(self.site, self.result(LONG_TERM).speeds)
        self.reference.setVisible(reference is not None)
        if reference:
            _draw_fit(self.reference, reference.series.values)


def _draw_fit(plot: Plot, speeds: Floats) -> None:
    histogram, weibull = Histogram.of_speeds(speeds), Weibull.by_moments(speeds)
    grid = np.linspace(0.05, histogram.edges[-1], 300)
    plot.clear()
    plot.bars(histogram.edges, histogram.density, BLUE, f"{len(speeds):,} speeds, mean {histogram.mean:.2f} m/s")
    plot.line(
        grid,
        weibull.density(grid),
        RED,
        f"Weibull by moments: k {weibull.shape:.3f}, c {weibull.scale:.3f} m/s",
    )


class ModelsPanel(Panel):
    title, icon = "Models and priors", "chart-bell-curve"

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        form = self.form
        form.add(label("A prior is a value ± one standard deviation. Left empty, the data alone decides.", "muted"))
        form.heading("Prior on the linear MCP")
        form.belief(setting("mcp.prior.slope", "Slope", "Site speed gained for each m/s at the reference."))
        form.belief(setting("mcp.prior.level", "Offset", "Site speed when the reference is calm."), "m/s")
        form.belief(setting("mcp.prior.scatter", "Scatter", "Deviation of site speeds about the line."), "m/s")
        form.heading("Prior on the shear")
        form.belief(setting("shear.prior.level", "Exponent", f"The shear exponent at {PRIOR_SPEED:g} m/s."))
        form.belief(setting("shear.prior.slope", "Slope γ₁", "Change of the exponent for each unit of ln(speed)."))
        form.belief(
            setting("shear.prior.scatter", "Scatter σ", "The exponent's scatter, as a multiple of the paper's.")
        )
        self.fit = FitView(workspace)
        self.pages.addTab(self.fit, "Distribution")
