"""How far the gross energy of the results lies from the editor's figure, which is of the past wind."""

from windstudio.core.pipeline.energy.assessment import ENERGY
from windstudio.core.pipeline.power.site_wind import SITE_WIND
from windstudio.gui.panels.turbine.editor import CurveView, change_text
from windstudio.gui.widgets.messages import Messages
from windstudio.gui.widgets.text import tooltip
from windstudio.report.wording import horizon_text, shown_horizon

_FORECAST = "It is a forecast, so any trend of the wind, your priors and the uncertainties count."
_PUBLISHED = "Its method fits a distribution to the wind, and has its own rules for shear and air density."


class ForecastNote(Messages):
    """It needs both figures to be current and of one turbine. Just after an edit it only turns grey."""

    def __init__(self, view: CurveView) -> None:
        super().__init__("muted")
        self._view = view
        self.setContentsMargins(0, 10, 0, 0)
        view.workspace.analysis.changed.connect(self._refresh)

    def _refresh(self) -> None:
        workspace = self._view.workspace
        wind = workspace.analysis.current(SITE_WIND)
        energy, turbine = workspace.analysis.current(ENERGY), workspace.project.settings.turbine
        is_coming = workspace.analysis.is_coming(ENERGY) or workspace.analysis.is_coming(SITE_WIND)
        self.setEnabled(not is_coming)
        if is_coming:
            return None
        if not (energy and turbine and wind) or workspace.project.climate or energy.layout:
            return self.show_messages([])
        years = shown_horizon(workspace.project, energy)
        past, coming = float(wind.energies(turbine).sum()), energy.gross[years].exceeded(50)
        change = f"{change_text(coming, past)} from the energy in the past wind"
        self.show_messages([f"Gross P50, {horizon_text(years)}: {change}."])
        self.setToolTip(tooltip(_FORECAST if energy.method == "calibrated" else _PUBLISHED))
