"""The Priors tab: a prior on the wind, what the speeds make of it, and the energy that follows."""

from windstudio.gui.panels.base import Panel, TabbedView
from windstudio.gui.panels.models.priors.outlook import OutlookView
from windstudio.gui.panels.models.priors.pooling import PoolView, pool_fields
from windstudio.gui.panels.models.priors.posterior import PosteriorView
from windstudio.gui.panels.models.priors.sensitivity import SensitivityView
from windstudio.gui.panels.models.priors.stated import LivePrior, prior_fields
from windstudio.gui.widgets.binding import setting
from windstudio.gui.widgets.form import Form
from windstudio.gui.workspace import Workspace


class PriorPages(TabbedView):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.live = LivePrior(workspace.document)
        self.posterior = PosteriorView(workspace, self.live)
        self.sensitivity = SensitivityView(workspace, self.live)
        self.pool, self.outlook = PoolView(workspace), OutlookView(workspace)
        self.tabs.add(
            {
                "Posterior": self.posterior,
                "Sensitivity": self.sensitivity,
                "Pooling": self.pool,
                "Gross energy": self.outlook,
            }
        )


def add_prior_pages(panel: Panel) -> PriorPages:
    pages = PriorPages(panel.workspace)
    panel.pages.addTab(pages, "Priors")
    form = panel.form_for(pages)
    stated, pool = (form.add(Form(panel.workspace.document)) for _ in range(2))
    prior_fields(stated, pages.live)
    pool_fields(pool, panel.workspace.document)
    persistence = form.check(setting("prior.effective_size"))
    form.follow(lambda project: persistence.setVisible(bool(project.datasets)))  # listed speeds have no stamps

    def show_fields() -> None:
        pooling = pages.tabs.currentWidget() is pages.pool
        stated.setVisible(not pooling)
        pool.setVisible(pooling)

    pages.tabs.currentChanged.connect(show_fields)
    show_fields()
    return pages
