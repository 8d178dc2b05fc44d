"""The Results panel: how the energy is simulated, and its plots."""

from windstudio.core.assessment import ENERGY
from windstudio.gui.panels.base import Notes, Panel, View
from windstudio.gui.panels.mcp_shear.shear import SHEAR_COLOURS, SHEAR_MODELS
from windstudio.gui.plots.energy import draw_distribution
from windstudio.gui.plots.plot import Plot
from windstudio.gui.theme import BLUE, GREEN, ORANGE, SKY
from windstudio.gui.widgets.form import setting
from windstudio.gui.widgets.table import Table
from windstudio.gui.workspace import Workspace

METHODS = {
    "calibrated": "Calibrated",
    "bayesian": "Bayesian",
    "frequentist": "Frequentist",
    "deterministic": "Deterministic",
}
_LEVELS = (50, 75, 90, 95, 99)
_STAGES = {"reference": ("Reference", ORANGE), "site": ("Site, at the sensor", GREEN), "hub": ("Hub", BLUE)}


class EnergyView(View):
    stages = (ENERGY,)

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.plot = Plot("", "Gross energy in one year, MWh", "Share of the years, %")
        self.table = Table(["Gross MWh a year, mean over", *(f"P{level}" for level in _LEVELS), "Deviation"])
        self.body.addWidget(self.plot, 1)
        self.body.addWidget(self.table)

    def inputs(self) -> tuple[object, ...]:
        return (self.workspace.project.settings.threshold_mwh,)

    def draw(self) -> None:
        energy, threshold = self.result(ENERGY), self.workspace.project.settings.threshold_mwh
        year, chains = energy.net[1], energy.deterministic
        simulated = f", {energy.draws:,} simulated years" if energy.draws > 1 else ""
        self.plot.title.setText(f"Annual energy: {METHODS[energy.method]}{simulated}")
        draw_distribution(self.plot, year, named=True, also=tuple(chain.gross_mwh for chain in chains.values()))
        for model, chain in chains.items():
            name = f"Deterministic, {SHEAR_MODELS[model]} exponent: {chain.gross_mwh:,.0f}"
            self.plot.mark(chain.gross_mwh, SHEAR_COLOURS[model], name, dashed=True)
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


class ResultsPanel(Panel):
    title, icon, dock_title = "Results", "chart-histogram", "Simulation"

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        form = self.form
        self.method = form.choice(setting("simulation.method"), METHODS)
        self.draws = form.number(setting("simulation.draws"), blank="automatic")
        form.number(setting("simulation.seed"))
        form.check(setting("simulation.wind_only"))
        density = form.fold("Air density")
        density.check(setting("density.from_data", "From the site's data"))
        density.number(setting("density.lowest_ratio", "Else lowest ratio"))
        density.number(setting("density.highest_ratio", "Else highest ratio"))
        form.heading("How this was computed")
        form.add(Notes(workspace, ENERGY))
        self.energy, self.speeds = EnergyView(workspace), SpeedsView(workspace)
        self.pages.addTab(self.energy, "Energy")
        self.pages.addTab(self.speeds, "Speeds")
