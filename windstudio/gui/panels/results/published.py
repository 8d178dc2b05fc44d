"""The result beside those of the published methods of Jung et al. (2013)."""

from collections.abc import Iterator
from itertools import cycle
from typing import Any

from windstudio.core.base.errors import IncompleteError
from windstudio.core.models.energy.figures import net_chains
from windstudio.core.models.energy.published_methods import WHY_NARROWER
from windstudio.core.models.shear.laws import TITLES
from windstudio.core.pipeline.energy.assessment import ENERGY
from windstudio.core.pipeline.stage import Stage
from windstudio.core.pipeline.wind.in_use import is_calibrated
from windstudio.core.studies.overlay import OVERLAY
from windstudio.gui.panels.base import View
from windstudio.gui.panels.results.p_values import PValueTable
from windstudio.gui.plots.energy import draw_distribution, draw_exceedance
from windstudio.gui.plots.plot import Plot
from windstudio.gui.widgets.layouts import side_by_side
from windstudio.gui.widgets.text import label
from windstudio.gui.workspace import Workspace
from windstudio.report.colours import BLUE, GREY, ORANGE, PURPLE, SKY
from windstudio.report.rows.energy import energy_rows
from windstudio.report.wording import METHODS, basis, horizon_text, shown_horizon

_OTHER_COLOURS = (ORANGE, PURPLE, GREY, SKY)
_ONLY_BESIDE = "The published methods are set beside the calibrated one, which needs a time series."


class PublishedView(View):
    stages = (ENERGY, OVERLAY)

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.heading, self.why = label(look="heading"), label(WHY_NARROWER, "info-box")
        self.plot = Plot("Deterministic lifetime means, by shear", "MWh a year", "Share of the draws, %")
        self.exceedance = Plot("Exceedance", "MWh a year", "Chance of exceeding, %")
        self.table = PValueTable("P-values by method")
        self.heading.setContentsMargins(8, 4, 0, 0)
        self.body.addWidget(self.heading)
        self.body.addWidget(side_by_side(self.exceedance, self.plot), 1)
        self.body.addWidget(self.table)
        self.body.addWidget(self.why)

    def awaited(self) -> tuple[Stage[Any], ...]:
        return self.stages if is_calibrated(self.workspace.project) else (ENERGY,)

    def wanted(self) -> tuple[Stage[Any], ...]:
        return self.awaited()

    def draw(self) -> Iterator[None]:
        energy, project = self.result(ENERGY), self.workspace.project
        if energy.draws == 1:
            raise IncompleteError(_ONLY_BESIDE, "simulation.method")
        years, overlay = shown_horizon(project, energy), self.result(OVERLAY) if is_calibrated(project) else None
        draws, chains = energy.net[years], overlay.deterministic if overlay else net_chains(energy)
        others = {METHODS[name]: each[years] for name, each in overlay.simulated.items()} if overlay else {}
        self.heading.setText(f"{basis(energy)} energy beside that of Jung et al. (2013), {horizon_text(years)}")
        ends = [each.exceeded(level) for each in others.values() for level in (0.1, 99.9)]
        draw_distribution(self.plot, draws, named=False, also=(*chains.values(), *ends))
        for (model, mwh), colour in zip(chains.items(), cycle(_OTHER_COLOURS)):
            self.plot.mark(mwh, colour, f"{TITLES[model]} {mwh:,.0f}", dashed=True)
        yield
        self.exceedance.clear()
        draw_exceedance(self.exceedance, draws, BLUE, METHODS[energy.method])
        for (name, each), colour in zip(others.items(), _OTHER_COLOURS, strict=False):
            draw_exceedance(self.exceedance, each, colour, name, dashed=colour != ORANGE)
        self.exceedance.frame(tuple(self.plot.axes.viewRange()[0]), (0, 102))
        rows = energy_rows(energy, years, overlay)
        shown = [rows[list(energy.net).index(years)], *rows[len(rows) - len(others) :]]
        named = [[name, *row[1:]] for name, row in zip((METHODS[energy.method], *others), shown, strict=True)]
        self.table.show_rows(named, draws.exceeded(50))
