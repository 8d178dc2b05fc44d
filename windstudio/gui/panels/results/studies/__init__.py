"""The Results panel's tabs that run the assessment again under other terms."""

from windstudio.gui.panels.base import Panel
from windstudio.gui.panels.results.studies.check import CheckView
from windstudio.gui.panels.results.studies.scenario_form import ScenarioForm
from windstudio.gui.panels.results.studies.scenarios import ScenariosView
from windstudio.gui.panels.results.studies.sweep import SweepForm, SweepView
from windstudio.gui.widgets.text import label
from windstudio.report.rows.energy import CHECK_EXPLANATIONS


def add_study_pages(panel: Panel) -> None:
    """Add the tabs and their settings."""
    workspace = panel.workspace
    scenarios, sweep, check = ScenariosView(workspace), SweepView(workspace), CheckView(workspace)
    panel.pages.add({"Scenarios": scenarios, "Sweep": sweep, "Check this site": check})
    scenarios.selected.connect(panel.form_for(scenarios).add(ScenarioForm(workspace)).select)
    panel.form_for(sweep).add(SweepForm(workspace))
    form = panel.form_for(check)
    form.setContentsMargins(0, 10, 0, 0)
    form.heading("Check this site")
    form.titled("Predict", check.kind)
    for text in CHECK_EXPLANATIONS:
        form.add(label(text, "muted"))
