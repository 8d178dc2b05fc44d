"""The banner and the commands of a project that opened to its issued figures."""

from collections.abc import Callable

from PySide6.QtWidgets import QMenu

from windstudio import __version__
from windstudio.core.pipeline.energy.assessment import ENERGY
from windstudio.gui.issued import releases
from windstudio.gui.places import OLD_AND_NEW, Guide
from windstudio.gui.widgets.messages import Prompt
from windstudio.gui.workspace import Workspace
from windstudio.report.wording import horizon_text, shown_horizon

_COMPUTE, _COMPARE, _BACK, _CLOSE = "Compute again", "Old and new", "Go back", "Close"


class IssuedPrompt(Prompt):
    """It stays while they are on show. After that it says what has changed, until it is closed."""

    def __init__(self, workspace: Workspace, run: Callable[[], None]) -> None:
        super().__init__(
            {_COMPUTE: run, _COMPARE: self.compare, _BACK: workspace.issued.go_back, _CLOSE: self._close}, "info-box"
        )
        self._workspace, self._issued, self._closed = workspace, workspace.issued, False
        self.buttons[_BACK].setToolTip("To the issued figures and their inputs. Undo brings your edits back.")
        workspace.analysis.changed.connect(self._refresh)

    def fill(self, menu: QMenu) -> None:
        menu.addSeparator()
        self.compare_action = menu.addAction("&Old and new figures", self.compare)
        self.back_action = menu.addAction("Go &back to the issued figures", self._issued.go_back)
        self._refresh()

    def compare(self) -> None:
        Guide.lead(self, OLD_AND_NEW)

    def _close(self) -> None:
        self._closed = True
        self.hide()

    def _refresh(self) -> None:
        issued = self._issued
        self.compare_action.setEnabled(issued.comparable)
        self.back_action.setEnabled(issued.set_aside)
        for text, button in self.buttons.items():
            button.setVisible((text == _COMPUTE) == bool(issued.on_show))
        if issued.on_show:
            self._closed = False
            self.tell(
                f"These are the issued figures, as WindStudio {releases(issued.on_show)} computed them. "
                f"The pages on data, wind and turbine are computed anew, by {__version__}."
            )
        elif issued.set_aside and not self._closed:
            self.tell(f"{self._change()} A save now replaces the issued figures; Save as keeps both.")
        else:
            self.hide()

    def _change(self) -> str:
        old, new = self._issued.record and self._issued.record.assessment, self._workspace.analysis.current(ENERGY)
        years = shown_horizon(self._workspace.project, new) if new else 0
        if not (old and new and years in old.net):
            return f"The results are now those of WindStudio {__version__}."
        was, now = old.net[years].exceeded(50), new.net[years].exceeded(50)
        change = f" ({now / was - 1:+z.1%})" if was else ""
        figure = "P50" if new.draws > 1 else "Estimate"
        return f"{figure}, {horizon_text(years)}: {was:,.0f} MWh as issued, {now:,.0f} now{change}."
