"""The main window: menus, toolbar and status bar around the panels."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QMargins, QSettings, QSize, Qt
from PySide6.QtGui import QAction, QActionGroup, QCloseEvent, QDragEnterEvent, QDropEvent, QKeySequence
from PySide6.QtWidgets import (
    QMainWindow,
    QMenu,
    QMessageBox,
    QProgressBar,
    QSizePolicy,
    QStackedWidget,
    QToolBar,
    QVBoxLayout,
    QWidget,
)

from windstudio import __version__
from windstudio.gui.docks import Docks
from windstudio.gui.exporting import Exporter
from windstudio.gui.file_actions import FileActions
from windstudio.gui.file_notices import ChangedOnDiskNotice, RecoveryNotice
from windstudio.gui.importing.start import preview
from windstudio.gui.keyboard import Keyboard, turn_page
from windstudio.gui.manual.menu import HelpMenu
from windstudio.gui.panels.base import Panel
from windstudio.gui.panels.data.panel import DataPanel
from windstudio.gui.panels.farm.panel import FarmPanel
from windstudio.gui.panels.losses.panel import LossesPanel
from windstudio.gui.panels.mcp_shear.panel import McpShearPanel
from windstudio.gui.panels.models.panel import ModelsPanel
from windstudio.gui.panels.results.panel import ResultsPanel
from windstudio.gui.panels.summary import Summary
from windstudio.gui.panels.turbine import TurbinePanel
from windstudio.gui.report.actions import ReportActions
from windstudio.gui.theme import THEMES, application_icon, apply_theme, icon
from windstudio.gui.welcome import Welcome, remember_project
from windstudio.gui.widgets.table_copying import TableCopying
from windstudio.gui.widgets.text import Banner, button, label
from windstudio.gui.workspace import Workspace

_KEY = QKeySequence.StandardKey


class MainWindow(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        theme = str(QSettings().value("theme", "light"))
        self._theme = theme if theme in THEMES else "light"
        apply_theme(self._theme)
        self.setAcceptDrops(True)
        self.setWindowIcon(application_icon())
        room = self.screen().availableSize()  # which scaling makes small: 1280 x 720 is a laptop at 150%
        self.resize((room * 0.9).expandedTo(QSize(1340, 700)).boundedTo(room.shrunkBy(QMargins(0, 30, 0, 0))))
        self.workspace = workspace = Workspace(self)
        self.files = FileActions(self, workspace)
        self.exporter = Exporter(self, workspace, self.files.commit_typing)
        self.reports = ReportActions(self, workspace, self.files.commit_typing)
        TableCopying(self)
        self.data, self.turbine = DataPanel(workspace), TurbinePanel(workspace)
        self.models, self.mcp_shear = ModelsPanel(workspace), McpShearPanel(workspace)
        self.losses, self.farm = LossesPanel(workspace), FarmPanel(workspace)
        self.results, self.summary = ResultsPanel(workspace), Summary(workspace)
        self.banner, self.centre = Banner(), QStackedWidget()
        self.recovery = RecoveryNotice(workspace, self.files)
        self.changed_on_disk = ChangedOnDiskNotice(workspace, self.files)
        holder = QWidget()
        layout = QVBoxLayout(holder)
        layout.setContentsMargins(0, 0, 0, 0)
        for message in (self.banner, self.recovery, self.changed_on_disk):
            layout.addWidget(message)
        self.recovery.offer()
        layout.addWidget(self.centre, 1)
        self.setCentralWidget(holder)
        panels = (self.data, self.turbine, self.models, self.mcp_shear, self.losses, self.farm, self.results)
        self.docks = Docks(self, self.centre, panels, self.summary)
        regions = (*self.docks.of_panel.values(), holder, self.docks.summary, self.statusBar())
        self.keyboard = Keyboard(self, regions)
        self._build_menus()
        self._build_status_bar()
        self.centre.setCurrentWidget(self.welcome)
        self.docks.restore()
        workspace.document.changed.connect(self._on_edit)
        workspace.jobs.changed.connect(self._show_progress)
        workspace.analysis.changed.connect(self._show_progress)
        workspace.failed.connect(self.banner.tell)
        workspace.informed.connect(self._inform)
        workspace.needs_choice.connect(lambda paths: preview(self, workspace, paths))
        workspace.opened.connect(self._on_open)
        workspace.file_used.connect(remember_project)
        self._on_edit()
        self._show_progress()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        event.acceptProposedAction()
        self.files.take([Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()])

    def focusNextPrevChild(self, forward: bool) -> bool:
        return self.keyboard.step(forward)

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self.files.may_leave():
            return event.ignore()
        self.docks.remember()
        self.recovery.release()
        self.exporter.finish()
        self.workspace.close()
        event.accept()

    def _action(
        self,
        menu: QMenu,
        text: str,
        run: Callable[[], object],
        keys: QKeySequence.StandardKey | str = "",
        icon_name: str = "",
    ) -> QAction:
        action = menu.addAction(text)
        action.setShortcut(QKeySequence(keys))
        if icon_name:
            action.setIcon(icon(icon_name))
        action.triggered.connect(lambda: run())
        return action

    def _build_menus(self) -> None:
        files, stack = self.files, self.workspace.document.undo_stack
        file, edit, view, run, help_menu = (
            self.menuBar().addMenu(n) for n in ("&File", "&Edit", "&View", "&Run", "&Help")
        )
        new = self._action(file, "&New project", files.new, _KEY.New, "file-outline")
        open_project = self._action(file, "&Open project…", files.open, _KEY.Open, "folder-open-outline")
        recent = file.addMenu("Open &recent")
        recent.aboutToShow.connect(lambda: files.list_recent(recent))
        example = self._action(file, "Open the &example", files.open_example, "", "flask-outline")
        file.addSeparator()
        import_files = self._action(file, "&Import files…", files.import_files, "Ctrl+I", "tray-arrow-down")
        self._action(file, "Import a &folder…", files.import_folder)
        file.addSeparator()
        self.save_action = self._action(file, "&Save", files.save, _KEY.Save, "content-save-outline")
        self._action(file, "Save &as…", files.save_as, "Ctrl+Shift+S")
        self.report_action = self._action(file, "Repor&t…", self.reports.ask_report, "Ctrl+P", "file-document-outline")
        self.export_menu = file.addMenu("E&xport")
        self.exporter.fill(self.export_menu)
        self.workbook_action = self._action(self.export_menu, "Workbook (Excel)…", self.reports.ask_workbook)
        file.addSeparator()
        self._action(file, "&Quit", self.close, "Ctrl+Q")

        self.undo_action, self.redo_action = stack.createUndoAction(self), stack.createRedoAction(self)
        self.undo_action.setShortcuts(_KEY.Undo)
        self.redo_action.setShortcuts([QKeySequence("Ctrl+Y"), QKeySequence("Ctrl+Shift+Z")])
        for action, name in ((self.undo_action, "undo"), (self.redo_action, "redo")):
            action.setIcon(icon(name))
            edit.addAction(action)

        view.addActions(self.docks.switches.actions())
        view.addSeparator()
        self._action(view, "&Next tab", lambda: turn_page(self.centre.currentWidget(), 1), "Ctrl+PgDown")
        self._action(view, "&Previous tab", lambda: turn_page(self.centre.currentWidget(), -1), "Ctrl+PgUp")
        self._action(view, "Next part of the &window", self.keyboard.next_region, "F6")
        view.addSection("Docks")
        view.addActions([dock.toggleViewAction() for dock in self.docks.all])
        self._action(view, "&Reset the layout", self.docks.reset)
        view.addSeparator()
        themes = QActionGroup(self)
        for name in THEMES:
            action = self._action(view, f"{name.capitalize()} theme", partial(self._set_theme, name))
            action.setCheckable(True)
            action.setChecked(name == self._theme)
            themes.addAction(action)

        self.run_action = self._action(run, "&Run", self._run, "F5", "play")
        self.stop_action = self._action(run, "&Stop", self._stop, "Shift+F5", "stop")
        self.help = HelpMenu(help_menu, self.centre)
        self._action(help_menu, "&About WindStudio", self._about)

        self._build_toolbar([new, open_project, import_files, self.save_action, self.undo_action, self.redo_action])
        self.welcome = Welcome([import_files, new, open_project, example], files.open)
        self.centre.addWidget(self.welcome)

    def _build_toolbar(self, icons: list[QAction]) -> None:
        self.toolbar = toolbar = QToolBar("Toolbar", movable=False)
        toolbar.setObjectName("Toolbar")
        toolbar.setIconSize(QSize(20, 20))
        toolbar.toggleViewAction().setVisible(False)
        toolbar.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.addToolBar(toolbar)
        toolbar.addActions(icons)
        for action in icons:
            toolbar.widgetForAction(action).setProperty("toolButtonStyle", Qt.ToolButtonStyle.ToolButtonIconOnly)
        toolbar.addSeparator()
        toolbar.addActions(self.docks.switches.actions())
        gap = QWidget()
        gap.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        toolbar.addWidget(gap)
        toolbar.addActions([self.run_action, self.stop_action])

    def _build_status_bar(self) -> None:
        self._job = label(look="muted", wrap=False)
        self.progress = QProgressBar()
        self.progress.setMaximumWidth(180)
        self.cancel = button("Cancel", self._stop)
        for widget in (self._job, self.progress, self.cancel):
            self.statusBar().addPermanentWidget(widget)
        self.statusBar().setFixedHeight(self.cancel.sizeHint().height() + 6)  # so that plots do not jump

    def _show_progress(self) -> None:
        progress = self.workspace.jobs.progress
        for widget in (self._job, self.progress, self.cancel):
            widget.setVisible(progress is not None)
        self.stop_action.setEnabled(not self.workspace.idle)
        if progress:
            self.progress.setValue(round(100 * progress[0]))
            self._job.setText(progress[1])

    def _on_edit(self) -> None:
        document = self.workspace.document
        self.setWindowTitle(f"{document.path.stem if document.path else 'Untitled'}[*] – WindStudio")
        self.setWindowModified(document.modified)
        if document.modified and self.centre.currentWidget() is self.welcome:
            self.docks.show_panel(self._first_panel())

    def _first_panel(self) -> Panel:
        """The one that shows what was brought in first."""
        project = self.workspace.project
        if project.datasets or project.climate:
            return self.data
        return (
            self.models if project.settings.sample.listed else self.turbine if project.settings.turbine else self.data
        )

    def _on_open(self) -> None:
        self.banner.hide()
        self.docks.show_panel(
            self.results
            if self.workspace.project.settings.turbine and self.workspace.project.datasets
            else self._first_panel()
        )

    def _inform(self, message: str) -> None:
        self.banner.hide()
        self.statusBar().showMessage(message, 8000)

    def _run(self) -> None:
        self.files.commit_typing()
        self.workspace.analysis.run()
        if self.centre.currentWidget() is not self.farm.pages:  # which runs only while it is in sight
            self.docks.show_panel(self.results)

    def _stop(self) -> None:
        self.exporter.cancel()
        self.workspace.stop()

    def _set_theme(self, name: str) -> None:
        QSettings().setValue("theme", name)
        apply_theme(name)

    def _about(self) -> None:
        QMessageBox.about(
            self,
            "About WindStudio",
            f"WindStudio {__version__}\n\nFrom a wind measurement campaign to an energy estimate, offline.",
        )
