"""The page on which the curves are edited."""

from collections.abc import Callable

import numpy as np
from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QCheckBox, QHBoxLayout, QSplitter, QToolButton, QWidget

from windstudio.core.base.errors import IncompleteError
from windstudio.core.base.notices import needing_attention
from windstudio.core.data.turbine import PowerCurve, Turbine
from windstudio.core.models.power.density import tables_around
from windstudio.core.models.power.findings import turbine_notices
from windstudio.core.models.power.site_wind import SiteWind
from windstudio.core.models.power.tables import restored, table_title, with_edit
from windstudio.core.models.power.thrust_estimate import with_current_estimates
from windstudio.core.pipeline.power.site_wind import SITE_WIND
from windstudio.gui.analysis import State, Status
from windstudio.gui.panels.base import View
from windstudio.gui.plots.curve_editor.coefficients import CoefficientPlot
from windstudio.gui.plots.curve_editor.draft import PASTE
from windstudio.gui.plots.curve_editor.power import RIGHT_AXIS_WIDTH, PowerPlot, outline
from windstudio.gui.plots.curve_editor.table import PointTable
from windstudio.gui.theme import icon
from windstudio.gui.widgets.choice import Choice
from windstudio.gui.widgets.layouts import Unlaid
from windstudio.gui.widgets.notices import STYLES
from windstudio.gui.widgets.text import label, set_look, tooltip
from windstudio.gui.workspace import Workspace

_WIDE = 730  # pixels
_OF_THE_PAST = (
    "One turbine at the project's hub height, before any loss, in the wind of the long record. The gross energy of the "
    "results is a forecast, so any trend of the wind, your priors and the uncertainties count there."
)
_HINTS = {
    "power_kw": "Drag a point or a flag; double-click to add a point. Drag a box to select several. "
    "Arrow keys nudge, Shift keeps a drag straight, Esc takes it back.",
    "scatter_kw": "Drag the band's upper edge: one standard deviation of hourly power. "
    "The Bayesian and frequentist methods draw from it; it leaves the mean energy as it is.",
}


def change_text(energy: float, before: float) -> str:
    percent = f" ({energy / before - 1:+z.2%})" if before > 0 else ""
    return f"{energy - before:+z,.{_places(before)}f} MWh{percent}".replace("-", "−")


def _places(mwh: float) -> int:
    if mwh >= 1000:
        return 0
    return 1 if mwh >= 100 else 2


def _power_alone(curve: PowerCurve) -> PowerCurve:
    """All that the energy needs, which is quicker to carry to the other tables."""
    return curve.model_copy(update={"thrust": None, "thrust_origin": "given", "scatter_kw": None})


def _why_no_energy(status: Status[SiteWind]) -> str:
    if isinstance(status.error, IncompleteError):
        return "Import the site's data to see the energy."
    if status.error:
        return "No energy: Results says why."
    return "Computing the site's wind…" if status.state is State.PENDING else "Press Run to see the energy."


class CurveView(View):
    """It needs no data, so the site's wind is not among the stages that it waits for."""

    wind_changed = Signal()

    def __init__(self, workspace: Workspace, editor: PowerPlot, coefficients: CoefficientPlot) -> None:
        """The two plots share a draft. Each takes a turn of the event loop to make, so they come ready made."""
        super().__init__(workspace)
        self.together = True  # whether a mode's other densities follow an edit
        self._turbine: Turbine | None = None
        self._trial: Turbine | None = None
        self.wind: SiteWind | None = None
        self._original_mwh = 0.0
        self.draft = draft = editor.draft
        self.editor, self.coefficients, self.table = editor, coefficients, PointTable(draft)
        self.coefficients.axes.setXLink(self.editor.axes)
        self.energy, self.change = label(look="figure", wrap=False), label(look="muted", wrap=False)
        self._figures = QWidget()
        self._figures.setToolTip(tooltip(_OF_THE_PAST))
        self._figures.setMinimumHeight(2 * self.fontMetrics().lineSpacing() + 2)
        for each in (self.energy, self.change):  # in no layout, or each new figure would repaint the whole page
            each.setParent(self._figures)
        self.message = label()
        self.message.setIndent(8)
        holder = Unlaid(self.message)
        holder.setFixedHeight(2 * self.fontMetrics().lineSpacing() + 12)  # the plot must not move under a drag
        self.body.addLayout(self._top_row())
        self.body.addWidget(self._splitters(), 1)
        self.body.addWidget(holder)
        draft.changed.connect(self._follow_draft)
        draft.selection_changed.connect(lambda: self.delete.setEnabled(bool(draft.selected)))
        draft.committed.connect(self._commit)
        draft.refused.connect(lambda text: self._tell(text, "error-box"))
        self.table.noted.connect(lambda text: self._tell(text, "info-box"))

    def showEvent(self, event: QEvent) -> None:
        self.workspace.analysis.want(self, (SITE_WIND,))
        self.refresh()

    def resizeEvent(self, event: QEvent) -> None:
        """On a narrow page, the energy's caption needs the room of the button's text."""
        style, wide = Qt.ToolButtonStyle, self.width() >= _WIDE
        self._restore_button.setToolButtonStyle(style.ToolButtonTextBesideIcon if wide else style.ToolButtonIconOnly)

    def refresh(self) -> None:
        """Just after an edit of the wind its bars stay, since the new ones are about to come."""
        is_drawn = self.wind is not None and self._turbine is self.workspace.project.settings.turbine
        waits = is_drawn and bool(self._drawn) and not self._trial and self.workspace.analysis.is_coming(SITE_WIND)
        self._figures.setEnabled(not waits)
        if not waits:
            super().refresh()

    def inputs(self) -> tuple[object, ...]:
        status = self.workspace.analysis.status(SITE_WIND)
        return (
            self.workspace.project.settings.turbine,
            self._trial,
            status.value,
            status.state,
            status.error,
            self.together,
        )

    def show_trial(self, turbine: Turbine | None) -> None:
        """Draw what a tool would make."""
        self._trial = turbine
        self.refresh()

    def draw(self) -> None:
        turbine, status = self.workspace.project.settings.turbine, self.workspace.analysis.status(SITE_WIND)
        if turbine is None:
            raise IncompleteError(
                "Pick a turbine on the left, or drop a file with its power curve here.\n\n"
                "Library ranks the turbines for this site, and From SCADA measures a curve."
            )
        is_new, self._turbine = turbine is not self._turbine, turbine
        if (wind := self.workspace.analysis.current(SITE_WIND)) is not self.wind:
            self.wind = wind
            self.wind_changed.emit()
        if self.wind is None:
            self._show_figures("", _why_no_energy(status))
        self.restore.setEnabled(turbine.original is not None)
        self._prepare_plots(turbine)
        if is_new:
            self.draft.show(with_current_estimates(turbine).curve)
            self.editor.abandon()
            self.coefficients.abandon()
        else:
            self._follow_draft()

    def _prepare_plots(self, turbine: Turbine) -> None:
        """All that stays as it is during a gesture."""
        plot, wind, original, trial = self.editor, self.wind, restored(turbine), self._trial
        table = f": {table_title(turbine.curve)}" if len(turbine.tables) > 1 else ""
        plot.title.setText(turbine.name + table)
        plot.diameter_m, highest = turbine.rotor_diameter_m, None
        if wind:
            energies, times = wind.energies(original), 100 * wind.by_whole_speed(wind.bins.shares)
            self._original_mwh = float(energies.sum())
            highest = max(times.max(), self._percents(wind, energies).max())
        plot.fit([each.curve for each in (turbine, original, trial) if each], highest)
        if wind:
            plot.draw_shares(plot.time_bars, times)
        density = wind.density if wind and wind.density and abs(wind.density - turbine.curve.density) > 5e-4 else None
        plot.ghost.trace(*outline(original.curve))
        plot.trial.trace(*outline((trial or turbine).curve))
        for item, shown in (
            (plot.time_bars, wind),
            (plot.energy_bars, wind),
            (plot.at_site, density),
            (plot.trial, trial),
        ):
            item.setVisible(bool(shown))
        plot.list_in_legend(bool(wind), density, bool(trial))
        self.coefficients.prepare(turbine, original.curve)
        self.coefficients.axes.layout.setContentsMargins(1, 6, 14 + (RIGHT_AXIS_WIDTH if wind else 0), 1)

    def _percents(self, wind: SiteWind, energies: np.ndarray) -> np.ndarray:
        """Of the original's energy, so that a bar moves only where the curve does."""
        return 100 * wind.by_whole_speed(energies) / (self._original_mwh or energies.sum() or 1)

    def _follow_draft(self) -> None:
        assert self._turbine
        turbine, curve, wind = self._turbine, self.draft.curve, self.wind
        self.editor.draw_curve()
        self.coefficients.draw_curve()
        drafted = turbine.model_copy(update={"tables": (curve,), "table": 0})
        notices = needing_attention(turbine_notices(drafted, wind.height_m if wind else None))
        warnings = [f"{STYLES[notice.severity].word}: {notice.message}" for notice in notices]
        look = STYLES[notices[0].severity].look if notices else "warning-box"
        if wind:
            used = tables_around(turbine, wind.density or curve.density)
            few = (turbine.curve, *(table for table in used if table is not turbine.curve))
            lean = turbine.model_copy(update={"tables": tuple(map(_power_alone, few)), "table": 0})
            live = with_edit(lean, _power_alone(curve), self.together)
            self._show_energy(wind, live, is_edited=bool(turbine.original) or curve != turbine.curve)
            if not self.together and turbine.curve not in used:
                warnings.append(
                    "The site's air is nearer to other tables, so edits of this one alone change no energy."
                )
        self._tell(" ".join(warnings) or _HINTS[self.editor.column], look if warnings else "muted")

    def _show_energy(self, wind: SiteWind, turbine: Turbine, is_edited: bool) -> None:
        energies, plot = wind.energies(turbine), self.editor
        mwh = float(energies.sum())
        plot.draw_shares(plot.energy_bars, self._percents(wind, energies))
        if plot.at_site.isVisible():
            ends = np.add.outer([turbine.curve.speed[0], turbine.curve.speed[-1]], [-1e-6, 1e-6]).ravel()
            speeds = np.sort(
                np.concatenate([turbine.curve.speed, ends, np.arange(0, turbine.curve.rated_speed + 3, 0.5)])
            )
            plot.at_site.trace(speeds, wind.power(turbine, speeds))
        change = f"{change_text(mwh, self._original_mwh)} from original" if is_edited else "The original curve"
        self._show_figures(f"{mwh:,.{_places(mwh)}f}", f"Gross MWh/yr a turbine, past long-term wind\n{change}")

    def _show_figures(self, energy: str, change: str) -> None:
        self.energy.setText(energy)
        self.change.setText(change)
        left, height = self.energy.sizeHint().width() + 8 if energy else 0, self._figures.minimumHeight()
        self.energy.setGeometry(0, 0, left, height)
        self.change.setGeometry(left, 0, 40 * height, height)

    def _tell(self, text: str, look: str) -> None:
        flag, in_a_drag = Qt.TextInteractionFlag, self.draft.curve != self.draft.base  # selectable text is slow to set
        self.message.setTextInteractionFlags(flag.NoTextInteraction if in_a_drag else flag.TextSelectableByMouse)
        if text != self.message.text():
            self.message.setText(text)
            self.message.setToolTip(tooltip(text))
        set_look(self.message, look)

    def _commit(self, text: str, curve: PowerCurve) -> None:
        if self._turbine is not None and self._turbine is self.workspace.project.settings.turbine:
            edited = with_edit(self._turbine, curve, self.together)
            self.workspace.document.set(text, "turbine", edited.pasted_over(self._turbine) if text == PASTE else edited)

    def _restore(self) -> None:
        assert self._turbine
        self.workspace.document.set("Restore the original curve", "turbine", restored(self._turbine))

    def _on_layer(self) -> None:
        self.editor.column = self.layer.value
        self._follow_draft()

    def _top_row(self) -> QHBoxLayout:
        draft, table, key = self.draft, self.table, QKeySequence.StandardKey
        self.layer = Choice()
        self.layer.setAccessibleName("What the points move")
        self.layer.setToolTip("What the points move")
        self.layer.offer({"power_kw": "Power", "scatter_kw": "Scatter"}, "power_kw")
        self.layer.setMinimumContentsLength(4)
        self.layer.activated.connect(self._on_layer)
        self.snap = QCheckBox("Snap")
        self.snap.setChecked(draft.snap)
        self.snap.setToolTip("To half a m/s, to round powers and to the rating")
        self.snap.toggled.connect(lambda on: setattr(draft, "snap", on))
        row = QHBoxLayout()
        row.setContentsMargins(8, 0, 0, 0)
        row.addWidget(self._figures, 1)
        row.addWidget(self.layer)
        row.addWidget(self.snap)
        add = self._action("Add a point", draft.add_point_after_selection, "plus")
        self.delete = self._action("Delete the selected points", draft.delete_selection, "delete-outline")
        self.delete.setEnabled(False)
        copy = self._action("Copy the curve", lambda: table.copy(whole=True), "content-copy")
        paste = self._action("Paste a curve", lambda: table.paste(whole=True), "content-paste")
        fit = self._action("Show the whole curve", self.editor.show_all, "fit-to-screen-outline")
        self.restore = self._action("Restore", self._restore, "restore")
        self.restore.setToolTip("Go back to the original curve, with its name and source")
        for action in (add, self.delete, copy, paste, fit, self.restore):
            tool = QToolButton(autoRaise=True)
            tool.setDefaultAction(action)
            tool.setAccessibleName(action.text())
            row.addWidget(tool)
        self._restore_button = tool
        in_table = [
            self._action("Copy", table.copy, keys=key.Copy),
            self._action("Copy with decimal points", lambda: table.copy(".")),
            self._action("Copy with decimal commas", lambda: table.copy(",")),
            self._action("Paste", table.paste, keys=key.Paste),
        ]
        for action, keys in ((copy, key.Copy), (paste, key.Paste)):
            action.setShortcut(QKeySequence(keys))
        menus: dict[QWidget, list[QAction]] = {table: in_table, self.editor.canvas: [copy, paste, fit]}
        for widget, actions in menus.items():
            widget.addActions([add, self.delete, *actions])
            widget.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        return row

    def _action(
        self, text: str, act: Callable[[], object], icon_name: str = "", keys: QKeySequence.StandardKey | str = ""
    ) -> QAction:
        action = QAction(text, self)
        if icon_name:
            action.setIcon(icon(icon_name))
        action.setShortcut(QKeySequence(keys))
        action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        action.triggered.connect(lambda: act())
        return action

    def _splitters(self) -> QSplitter:
        plots, across = QSplitter(Qt.Orientation.Vertical), QSplitter()
        plots.addWidget(self.editor)
        plots.addWidget(self.coefficients)
        plots.setSizes([700, 270])
        across.addWidget(plots)
        across.addWidget(self.table)
        across.setStretchFactor(0, 1)
        across.setSizes([550, self.table.full_width])
        return across
