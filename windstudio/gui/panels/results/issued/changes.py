"""The issued figures beside those that this release computes."""

from itertools import groupby

from PySide6.QtCore import QEvent

from windstudio import __version__
from windstudio.core.base.errors import IncompleteError
from windstudio.core.pipeline.stage import Run
from windstudio.core.project.record import Record
from windstudio.core.studies.issuing import current_parts, issue
from windstudio.gui.analysis import State
from windstudio.gui.issued import PART_NAMES, STAGES_OF, releases
from windstudio.gui.panels.base import NOT_YET, View
from windstudio.gui.places import error_text
from windstudio.gui.widgets.table import Table
from windstudio.gui.widgets.text import label, show_text, tooltip
from windstudio.gui.workspace import Workspace
from windstudio.report.cells import Number, texts
from windstudio.report.issued.changes import Change, changes

_SAME_INPUTS = "The inputs are the same, so any change comes from the program: its methods, or its random draws."
_OTHER_INPUTS = "The inputs have been edited since, so a change may come from your edits as well as from the program."


def _change_text(change: Change) -> str:
    """A change too small to show in the figures would only hide those that matter."""
    return "same" if str(change.old) == str(change.new) else str(Number(change.percent, "+z.1f", "%"))


class ChangesView(View):
    """Each part shows as soon as it is computed, so none is among its `stages`."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.cause, self.lacking = label(), label(look="warning-box")
        self.table = Table(("Figure", "Issued", "Now", "Change"), compact=False)
        self.table.setAccessibleName("The issued figures, and those computed again")
        self.cause.setContentsMargins(4, 4, 4, 0)
        self.body.addWidget(self.cause)
        self.body.addWidget(self.lacking)
        self.body.addWidget(self.table, 1)

    def showEvent(self, event: QEvent) -> None:
        self.workspace.analysis.want(self, self.workspace.issued.stages)
        self.refresh()

    def inputs(self) -> tuple[object, ...]:
        issued, analysis = self.workspace.issued, self.workspace.analysis
        states = " ".join(analysis.status(stage).state.name for stage in issued.stages)
        return issued.record, self.workspace.project, states

    def draw(self) -> None:
        old, project = self.workspace.issued.record or Record(), self.workspace.project
        new = issue(Run(project, known=self.workspace.analysis.saved.outcomes))
        lacking = self._why_lacking(old, new)
        if not old.parts.keys() & new.parts.keys():
            raise IncompleteError(lacking or "This project has no issued figures.")
        show_text(self.lacking, lacking)
        same = (old.parts.keys() & new.parts.keys()) <= current_parts(old, project).parts.keys()
        self.cause.setText(_SAME_INPUTS if same else _OTHER_INPUTS)
        self.table.heading(1).setText(f"Issued, by {releases(old)}")
        self.table.heading(2).setText(f"Now, by {__version__}")
        self._fill(old, new)

    def _fill(self, old: Record, new: Record) -> None:
        rows: list[list[str]] = []
        headings = []
        found = changes(old, new, self.workspace.project.settings.horizon)
        for group, members in groupby(found, key=lambda change: change.group):
            headings.append(len(rows))
            rows.append([group, "", "", ""])
            rows += texts((f"    {each.name}", each.old, each.new, _change_text(each)) for each in members)
        self.table.fill(rows)
        self.table.heading(3).setToolTip(tooltip("In percent of the issued figure."))
        for row in headings:
            self.table.embolden(row)

    def _why_lacking(self, old: Record, new: Record) -> str:
        lines = []
        for name in (name for name in old.parts if name not in new.parts):
            statuses = map(self.workspace.analysis.status, STAGES_OF[name])
            status = next((status for status in statuses if status.state is not State.CURRENT), None)
            if status is None:
                why = "The project no longer has any."
            else:
                why = error_text(status.error) if status.error else NOT_YET.get(status.state, "Computing…")
            lines.append(f"{PART_NAMES[name]}: {why}")
        return "\n".join(lines)
