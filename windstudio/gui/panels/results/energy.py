"""The distribution of the energy."""

from windstudio.core.assessment import ENERGY
from windstudio.core.shear.laws import TITLES
from windstudio.gui.panels.base import View
from windstudio.gui.panels.results.wording import METHODS
from windstudio.gui.plots.energy import draw_distribution
from windstudio.gui.plots.plot import Plot
from windstudio.gui.theme import BLUE, ORANGE, SKY
from windstudio.gui.widgets.table import Table
from windstudio.gui.workspace import Workspace

_LEVELS = (50, 75, 90, 95, 99)


class EnergyView(View):
    stages = (ENERGY,)

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.plot = Plot("", "Gross energy in one year, MWh", "Share of the years, %")
        self.table = Table(["Gross MWh a year, mean over", *(f"P{level}" for level in _LEVELS), "Deviation"])
        self.body.addWidget(self.plot, 1)
        self.body.addWidget(self.table)

    def inputs(self) -> tuple[object, ...]:
        return (self.workspace.project.settings.results.threshold_mwh,)

    def draw(self) -> None:
        energy, threshold = self.result(ENERGY), self.workspace.project.settings.results.threshold_mwh
        year, chains = energy.net[1], energy.deterministic
        simulated = f", {energy.draws:,} simulated years" if energy.draws > 1 else ""
        self.plot.title.setText(f"Annual energy: {METHODS[energy.method]}{simulated}")
        draw_distribution(self.plot, year, named=True, also=tuple(chain.gross_mwh for chain in chains.values()))
        for model, chain in chains.items():
            name = f"Deterministic, {TITLES[model]} exponent: {chain.gross_mwh:,.0f}"
            self.plot.mark(chain.gross_mwh, ORANGE, name, dashed=True)
        self.plot.axes.showAxis("left", bool(simulated))
        self.table.setVisible(bool(simulated))
        if not simulated and not chains:
            self.plot.mark(year.mean, BLUE, f"From the wind climate: {year.mean:,.0f}")
        if threshold is not None and simulated:
            self.plot.mark(threshold, SKY, f"{year.chance_below(threshold):.1%} below {threshold:,.0f}")
        self.table.fill([
            [f"{years} year{'s' * (years > 1)}", *(f"{v:,.0f}" for v in (*map(draws.exceeded, _LEVELS), draws.std))]
            for years, draws in energy.net.items()
        ])  # fmt: skip
