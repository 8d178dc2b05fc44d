"""The Models and priors panel: the distributions that the energy is taken from, and the user's priors."""

from collections.abc import Iterator

from windstudio.core.models.fitting.families import MODELS
from windstudio.core.pipeline.priors.comparison import COMPARISON
from windstudio.core.stats.distributions.settings import MOST_COMPONENTS
from windstudio.gui.panels.base import Notes, Panel
from windstudio.gui.panels.models.comparison import ComparisonView
from windstudio.gui.panels.models.conditions import add_condition_pages
from windstudio.gui.panels.models.diagnostics import ChecksView, MixtureView, TailView
from windstudio.gui.panels.models.priors import add_prior_pages
from windstudio.gui.panels.models.sample_form import SampleForm
from windstudio.gui.widgets.binding import setting
from windstudio.gui.widgets.text import label
from windstudio.gui.workspace import Workspace

_UNUSED = (
    "The calibrated energy uses the speeds themselves. This model acts on the deterministic, Bayesian and "
    "frequentist methods."
)


class ModelsPanel(Panel):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.sample = self.form.add(SampleForm(workspace))
        self.sample.setContentsMargins(0, 0, 0, 10)
        self.comparison = ComparisonView(workspace)
        self.checks = ChecksView(workspace, self.comparison.table)
        self.mixture, self.tail = MixtureView(workspace), TailView(workspace)
        views = {"Compare": self.comparison, "Checks": self.checks, "Mixture": self.mixture, "Tail": self.tail}
        self.pages.add(views)
        form = self.form_for(*views.values())
        form.heading("Model")
        titles = {name: family.title for name, family in MODELS.items()}
        form.choice(setting("distribution.model"), {None: "Automatic", **titles})
        self.unused = form.add(label(_UNUSED, "muted"))
        form.follow(lambda project: self.unused.setVisible(project.settings.simulation.method == "calibrated"))
        orders = {order: str(order) for order in range(1, MOST_COMPONENTS + 1)}
        self.form_for(self.mixture).choice(setting("distribution.components"), {None: "Automatic", **orders})
        self.form_for(self.tail).number(setting("distribution.tail_percent"), "%", "automatic")
        self.form_for(*views.values()).fold("About these speeds").add(Notes(workspace, COMPARISON))

    def later_parts(self) -> Iterator[None]:
        self.priors = add_prior_pages(self)
        yield
        self.site = add_condition_pages(self)
        for tabs in (self.pages, self.priors.tabs):
            tabs.currentChanged.connect(self._show_sample)
            tabs.currentChanged.connect(self.sample.box.leave)  # a click on a tab leaves the focus where it is

    def _show_sample(self) -> None:
        """Only the fields that the page in use follows."""
        page = self.pages.currentWidget()
        if page is self.priors:
            page = self.priors.tabs.currentWidget()
        self.sample.setVisible(page not in (self.site, self.priors.pool))
        self.sample.offer_subsets(page is not self.priors.outlook)
