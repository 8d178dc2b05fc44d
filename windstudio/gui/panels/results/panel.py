"""The Results panel: how the energy is simulated, and its plots."""

from windstudio.core.assessment import ENERGY
from windstudio.gui.panels.base import Notes, Panel
from windstudio.gui.panels.results.energy import EnergyView
from windstudio.gui.panels.results.speeds import SpeedsView
from windstudio.gui.panels.results.studies import add_study_pages
from windstudio.gui.panels.results.wording import METHODS
from windstudio.gui.widgets.form import setting
from windstudio.gui.workspace import Workspace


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
        add_study_pages(self)
