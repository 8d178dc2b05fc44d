"""The Models and priors panel: the distributions that the energy is taken from, and the user's beliefs."""

from windstudio.core.distributions.fitting import MODELS
from windstudio.core.distributions.settings import MOST_COMPONENTS
from windstudio.core.distributions.stages import COMPARISON
from windstudio.gui.panels.base import Notes, Panel
from windstudio.gui.panels.models.comparison import ComparisonView
from windstudio.gui.panels.models.conditions import add_condition_pages
from windstudio.gui.panels.models.diagnostics import ChecksView, MixtureView, TailView
from windstudio.gui.panels.models.priors import add_prior_pages
from windstudio.gui.panels.models.sample_form import SampleForm
from windstudio.gui.widgets.form import setting
from windstudio.gui.workspace import Workspace


class ModelsPanel(Panel):
    title, icon = "Models and priors", "chart-bell-curve"

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.sample = self.form.add(SampleForm(workspace))
        self.comparison = ComparisonView(workspace)
        self.checks = ChecksView(workspace, self.comparison.table)
        self.mixture, self.tail = MixtureView(workspace), TailView(workspace)
        views = {"Compare": self.comparison, "Checks": self.checks, "Mixture": self.mixture, "Tail": self.tail}
        for name, view in views.items():
            self.pages.addTab(view, name)
        form = self.form_for(*views.values())
        form.heading("Model")
        titles = {name: family.title for name, family in MODELS.items()}
        form.choice(setting("distribution.model"), {None: "Automatic", **titles})
        orders = {order: str(order) for order in range(1, MOST_COMPONENTS + 1)}
        form.choice(setting("distribution.components"), {None: "Automatic", **orders})
        form.number(setting("distribution.tail_percent"), "%", "automatic")
        form.fold("About these speeds").add(Notes(workspace, COMPARISON))
        self.priors, self.site = add_prior_pages(self), add_condition_pages(self)
        self.pages.currentChanged.connect(lambda: self.sample.setVisible(self.pages.currentWidget() is not self.site))
