"""The Priors tab: a belief about the wind, what the speeds make of it, and the energy that follows."""

from windstudio.gui.panels.base import Panel, View
from windstudio.gui.panels.models.priors.belief import LiveBelief, belief_fields
from windstudio.gui.panels.models.priors.outlook import OutlookView
from windstudio.gui.panels.models.priors.pooling import PoolView, pool_fields
from windstudio.gui.panels.models.priors.posterior import PosteriorView
from windstudio.gui.panels.models.priors.sensitivity import SensitivityView
from windstudio.gui.widgets.form import Form, setting
from windstudio.gui.widgets.pages import Pages
from windstudio.gui.workspace import Workspace


class PriorPages(View):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.belief = LiveBelief(workspace.document)
        self.posterior = PosteriorView(workspace, self.belief)
        self.sensitivity = SensitivityView(workspace, self.belief)
        self.pool, self.outlook = PoolView(workspace), OutlookView(workspace)
        self.tabs = Pages()
        self.tabs.addTab(self.posterior, "Posterior")
        self.tabs.addTab(self.sensitivity, "Sensitivity")
        self.tabs.addTab(self.pool, "Pooling")
        self.tabs.addTab(self.outlook, "Gross energy")
        self.body.setContentsMargins(0, 0, 0, 0)
        self.body.addWidget(self.tabs)

    def draw(self) -> None:
        """Each page draws itself."""


def add_prior_pages(panel: Panel) -> PriorPages:
    pages = PriorPages(panel.workspace)
    panel.pages.addTab(pages, "Priors")
    form = panel.form_for(pages)
    belief, pool = (form.add(Form(panel.workspace.document)) for _ in range(2))
    belief_fields(belief, pages.belief)
    pool_fields(pool, panel.workspace.document)
    persistence = form.check(setting("prior.effective_size"))
    form.follow(lambda project: persistence.setVisible(bool(project.datasets)))  # listed speeds have no stamps

    def show_fields() -> None:
        pooling = pages.tabs.currentWidget() is pages.pool
        belief.setVisible(not pooling)
        pool.setVisible(pooling)

    pages.tabs.currentChanged.connect(show_fields)
    show_fields()
    return pages
