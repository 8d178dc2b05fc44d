"""The Network tab: its training and long-term histogram, and its tests on unseen months."""

from windstudio.core.pipeline.wind.neural_climate import NEURAL_CLIMATE
from windstudio.gui.panels.base import Notes, Panel, TabbedView
from windstudio.gui.panels.mcp_shear.neural.monthly import MonthlyView
from windstudio.gui.panels.mcp_shear.neural.training import TrainingView
from windstudio.gui.widgets.binding import setting
from windstudio.gui.widgets.text import label
from windstudio.gui.workspace import Workspace

_ABOUT = (
    "A neural network that predicts the site's histogram of speeds. It changes the energy only as the site's wind "
    "climate. MCP on these pages is the plain variance ratio."
)
_TRAINERS = {"bayesian": "Bayesian regularisation", "levenberg-marquardt": "Levenberg-Marquardt"}
_TEACHERS = {"concurrent": "The concurrent months", "reference": "Each place's own months"}


class NeuralPages(TabbedView):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.training, self.monthly = TrainingView(workspace), MonthlyView(workspace)
        self.tabs.add({"Long term": self.training, "Monthly tests": self.monthly})


def add_neural_pages(panel: Panel) -> None:
    pages = NeuralPages(panel.workspace)
    panel.pages.addTab(pages, "Network")
    form = panel.form_for(pages)
    form.add(label(_ABOUT, "muted"))
    form.choice(setting("neural.trainer"), _TRAINERS)
    form.choice(setting("neural.units"), {6: "Six", 7: "Seven"})
    form.choice(setting("neural.learn_from"), _TEACHERS)
    form.check(setting("neural.as_climate"))
    form.add(Notes(panel.workspace, NEURAL_CLIMATE))
