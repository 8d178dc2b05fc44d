"""The References tab: the ranking, each clock, and the years that stand for the long term."""

from PySide6.QtWidgets import QHBoxLayout

from windstudio.core.campaign import CAMPAIGN
from windstudio.core.errors import IncompleteError
from windstudio.core.references.pairing import Candidate
from windstudio.core.references.steadiness import FEWEST_YEARS
from windstudio.gui.panels.base import Notes, Panel, View
from windstudio.gui.panels.mcp_shear.references.fields import reference_fields
from windstudio.gui.panels.mcp_shear.references.plots import ClockPlot, YearsPlot
from windstudio.gui.widgets.table import Table
from windstudio.gui.widgets.text import label
from windstudio.gui.workspace import Workspace

_HEADERS = {
    "Reference": "The best comes first. A short one has too few years or too little overlap, and comes last.",
    "Weight": "Its share in the reference in use.",
    "r": "Its correlation with the site, after the shift.",
    "Years": "The time that it covers.",
    "Shift, h": "Hours by which its stamps are moved later.",
    "Trend": "The change in ten years, over all its years. A * marks a significant one.",
    "Step": "The clearest jump between years. A * marks a significant one.",
}


def _row(each: Candidate) -> list[str]:
    steady, changes = each.steadiness, ["–", "–"]
    if len(steady.years) >= FEWEST_YEARS:
        changes = [f"{getattr(steady, kind):+.1%}{'*' * (steady.fault == kind)}" for kind in ("trend", "step")]
    figures = f"{each.weight:.0%}", f"{each.correlation:.3f}", f"{each.years:.1f}", f"{each.shift_hours:+g}"
    return [each.name + " (short)" * each.short, *figures, *changes]


class ReferencesView(View):
    stages = (CAMPAIGN,)

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.table = Table(list(_HEADERS))
        for column, tip in enumerate(_HEADERS.values()):
            self.table.horizontalHeaderItem(column).setToolTip(tip)  # type: ignore[union-attr]
        self.years, self.clock, self.verdict = YearsPlot(workspace.document), ClockPlot(), label()
        plots = QHBoxLayout()
        plots.addWidget(self.years, 3)
        plots.addWidget(self.clock, 2)
        self.body.addWidget(self.table)
        self.body.addLayout(plots, 1)
        self.body.addWidget(self.verdict)

    def inputs(self) -> tuple[object, ...]:
        return (self.workspace.project.settings.references,)

    def draw(self) -> None:
        campaign = self.result(CAMPAIGN)
        if campaign.reference is None or campaign.steadiness is None:
            raise IncompleteError("There is no reference.\n\nDrop one or more long series on the window.")
        self.table.fill([_row(each) for each in campaign.candidates])
        self.years.draw(campaign.candidates, campaign.steadiness)
        self.clock.draw(campaign.candidates)
        steady = campaign.steadiness
        found = f"it has {steady.finding or 'no significant trend or step'}"
        if len(steady.years) < FEWEST_YEARS:
            found = f"testing for a trend or a step needs {FEWEST_YEARS} whole years"
        self.verdict.setText(f"The long-term period is {campaign.reference.series.period}; {found}.")


def add_reference_pages(panel: Panel) -> None:
    view = ReferencesView(panel.workspace)
    panel.pages.addTab(view, "References")
    form = panel.form_for(view)
    reference_fields(form)
    form.fold("How they were paired").add(Notes(panel.workspace, CAMPAIGN))
