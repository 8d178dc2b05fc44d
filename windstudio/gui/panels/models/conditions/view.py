"""The site's conditions: the figures and the class, over a switch between the plots."""

import numpy as np
from PySide6.QtWidgets import QHBoxLayout, QHeaderView, QTabWidget, QVBoxLayout, QWidget

from windstudio.core.climate.conditions import CONDITIONS, Conditions
from windstudio.core.climate.extreme_wind import ExtremeWind
from windstudio.core.climate.extremes import CONFIDENCE, ReturnLevels
from windstudio.core.climate.site_class import CAVEAT
from windstudio.core.climate.turbulence import Turbulence
from windstudio.core.series.averaging import step_text
from windstudio.gui.panels.base import View
from windstudio.gui.panels.models.conditions import plots
from windstudio.gui.widgets.table import Table
from windstudio.gui.widgets.text import Messages, label, scrolling
from windstudio.gui.workspace import Workspace

_NONE = "–"
_QUOTED_SPEED = 15  # m/s; where the IEC states its reference intensities


class SiteView(View):
    stages = (CONDITIONS,)

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.verdict, self.reasons = label(look="figure"), label()
        self.table = Table(("Condition", "Value", "Basis"), text_columns=3)
        self.table.horizontalHeader().setSectionResizeMode(2, QHeaderView.ResizeMode.Stretch)
        self.missing, self.warnings = Messages("muted"), Messages("warning-box")
        summary = QWidget()
        column = QVBoxLayout(summary)
        column.setContentsMargins(0, 0, 0, 0)
        for widget in (self.verdict, self.reasons, label(CAVEAT, "muted"), self.table, self.warnings, self.missing):
            column.addWidget(widget)
        self.by_speed = plots.OptionalPlot("By speed, with the IEC categories", "Wind speed, m/s", "Intensity, %")
        self.by_sector = plots.OptionalPlot("By sector", "Direction, °", "Intensity, %")
        self.annual, self.storms = plots.PeriodPlot("Annual maxima"), plots.PeriodPlot("Peaks over threshold")
        self.switch = QTabWidget()
        self.switch.addTab(scrolling(summary), "Summary")
        self.switch.addTab(_side_by_side(self.by_speed, self.by_sector), "Turbulence")
        self.switch.addTab(_side_by_side(self.annual, self.storms), "50-year wind")
        self.body.setContentsMargins(0, 0, 0, 0)
        self.body.addWidget(self.switch)

    def draw(self) -> None:
        site = self.result(CONDITIONS)
        found = site.site_class
        self.verdict.setText(f"Indicated IEC class: {found.name if found else 'not known'}")
        self.reasons.setText(" ".join(found.reasons) if found else "Give the sensor's height in the Data panel.")
        self.table.fill(_rows(site))
        self.warnings.show_messages(site.warnings)
        gaps = (site.extreme.why_no_annual, site.extreme.why_no_storms, site.why_no_turbulence, site.why_no_air)
        self.missing.show_messages([gap for gap in gaps if gap])
        self._draw_turbulence(site.turbulence, site.why_no_turbulence)
        self._draw_extremes(site.extreme, site.place)

    def _draw_turbulence(self, turbulence: Turbulence | None, reason: str) -> None:
        plot = self.by_speed.reset(reason)
        self.by_sector.setVisible(turbulence is not None)
        if turbulence:
            plots.draw_by_speed(plot, turbulence.by_speed)
            plot = self.by_sector.reset(turbulence.why_no_sectors)
            plot.title.setText(f"By sector, from {turbulence.sector_least_speed:g} m/s")
            if turbulence.by_sector:
                plots.draw_by_sector(plot, turbulence.by_sector)

    def _draw_extremes(self, wind: ExtremeWind, place: str) -> None:
        shown = [speeds for fit in (wind.annual, wind.storms) if fit for speeds in (fit.highs, fit.peaks)]
        for name, holder, fit, reason in (
            ("Annual maxima", self.annual, wind.annual, wind.why_no_annual),
            ("Peaks over threshold", self.storms, wind.storms, wind.why_no_storms),
        ):
            plot = holder.reset(reason)
            if fit:
                speeds = np.concatenate(shown)
                plot.title.setText(f"{name}: {fit.fifty_year[0]:.1f} m/s")
                plot.set_labels("", f"Speed at {place} over {step_text(wind.averaging_seconds)}, m/s")
                plots.draw_levels(plot, fit, (speeds.min() - 2, speeds.max() + 1))


def _side_by_side(*widgets: QWidget) -> QWidget:
    page = QWidget()
    row = QHBoxLayout(page)
    row.setContentsMargins(0, 0, 0, 0)
    for widget in widgets:
        row.addWidget(widget, 1)
    return page


def _rows(site: Conditions) -> list[tuple[str, str, str]]:
    air, wind = site.air, site.extreme
    return [
        ("Mean speed", f"{site.mean_speed:.2f} m/s", f"at {site.place}"),
        ("50-year wind, annual maxima", *_level_cells(wind.annual, wind)),
        ("50-year wind, storms", *_level_cells(wind.storms, wind)),
        (f"Turbulence at {_QUOTED_SPEED} m/s", *_turbulence_cells(site.turbulence)),
        ("Air density", f"{air.density:.3f} kg/m³" if air else _NONE, air.source if air else ""),
        ("Power density", f"{site.power_density:,.0f} W/m²", "at that density" if air else "at 1.225 kg/m³"),
    ]


def _level_cells(fit: ReturnLevels | None, wind: ExtremeWind) -> tuple[str, str]:
    if fit is None:
        return _NONE, ""
    level, low, high = fit.fifty_year
    basis = f"{step_text(wind.averaging_seconds)} mean; {CONFIDENCE:.0%} interval {low:.1f} to {high:.1f}"
    return f"{level:.1f} m/s", f"{basis}; {fit.years:.3g} years"


def _turbulence_cells(turbulence: Turbulence | None) -> tuple[str, str]:
    if turbulence is None:
        return _NONE, ""
    bins = turbulence.by_speed
    for at in np.flatnonzero(bins.centres == _QUOTED_SPEED):
        others = f"mean {bins.mean[at]:.1%}, 90th percentile {bins.percentile_90[at]:.1%}"
        return f"{bins.representative[at]:.1%}", f"representative; {others}"
    return _NONE, "too few records at that speed"
