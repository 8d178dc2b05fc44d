"""The main window: menus, toolbar and status bar around the panels.

It paints before NumPy, the core or any panel is imported, so this module imports those only within functions.
"""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, QMargins, QSettings, QSize, QTimer
from PySide6.QtGui import QAction, QActionGroup, QCloseEvent, QDragEnterEvent, QDropEvent, QKeySequence, QUndoGroup
from PySide6.QtWidgets import (
    QMainWindow,
    QMenu,
    QMessageBox,
    QProgressBar,
    QToolBar,
    QVBoxLayout,
    QWidget,
)

from windstudio import __version__
from windstudio.gui.centre import Centre
from windstudio.gui.docks import Docks
from windstudio.gui.files.recent import list_recent, remember_project
from windstudio.gui.keyboard import Keyboard, turn_page
from windstudio.gui.loading import Loader
from windstudio.gui.manual.menu import HelpMenu
from windstudio.gui.panels import catalogue
from windstudio.gui.theme import THEMES, application_icon, apply_theme, icon
from windstudio.gui.toolbar import MainToolbar
from windstudio.gui.welcome import Welcome
from windstudio.gui.widgets.messages import Banner
from windstudio.gui.widgets.text import button, label

if TYPE_CHECKING:
    from windstudio.core.base.notices import Notice
    from windstudio.core.project.project import Project

_KEY = QKeySequence.StandardKey
_DRAWING_SECONDS = 0.004  # in one turn of the event loop, after which other views wait
_PAINT_WAIT_MS = 500  # a window that starts minimised is never painted


class MainWindow(QMainWindow):
    """With `paint_first`, what `_load` sets exists only once the `loader` is done; commands wait for that."""

    def __init__(self, paint_first: bool = False) -> None:
        super().__init__()
        theme = str(QSettings().value("theme", "light"))
        self._theme = theme if theme in THEMES else "light"
        apply_theme(self._theme)
        self.setAcceptDrops(True)
        self.setWindowIcon(application_icon())
        room = self.screen().availableSize()  # which scaling makes small: 1280 x 720 is a laptop at 150%
        self.resize((room * 0.9).expandedTo(QSize(1340, 700)).boundedTo(room.shrunkBy(QMargins(0, 30, 0, 0))))
        self.setWindowTitle("Untitled[*] – WindStudio")
        self.loader, self._undo = Loader(self, self._load()), QUndoGroup(self)
        self.banner, self.centre, holder = Banner(), Centre(), QWidget()
        self._column = QVBoxLayout(holder)
        self._column.setContentsMargins(0, 0, 0, 0)
        self._column.setSpacing(0)
        self._column.addWidget(self.banner)
        self._column.addWidget(self.centre.scroller, 1)
        self.setCentralWidget(holder)
        self.docks = Docks(self, self.centre, self.loader)
        self._strip_bar = QToolBar("Strip", movable=False)
        self._strip_bar.setObjectName("Strip")
        *settings, summary = self.docks.all
        self.keyboard = Keyboard(self, (*settings, holder, summary, self._strip_bar, self.statusBar()))
        self._build_menus()
        self.addToolBarBreak()
        self.addToolBar(self._strip_bar)
        self._build_status_bar()
        self.docks.restore()
        self._strip_bar.hide()
        if paint_first:
            self.statusBar().showMessage("Starting…")
            self.loader.when_done(lambda: self.workspace.pacer.begin(self, _DRAWING_SECONDS))
            for entry in (catalogue.DATA, catalogue.RESULTS):  # so that no import or run waits for them
                self.loader.when_done(partial(self.docks.prepare, entry))
            QTimer.singleShot(_PAINT_WAIT_MS, self.loader, self.loader.start)
        else:
            self.loader.finish()

    def _load(self) -> Iterator[None]:
        """The window answers at each yield."""
        from windstudio.gui.files.actions import FileActions
        from windstudio.gui.files.exporting import Exporter
        from windstudio.gui.files.issued_prompt import IssuedPrompt
        from windstudio.gui.files.prompts import ChangedOnDiskPrompt, RecoveryPrompt
        from windstudio.gui.importing.raster_height import ask_raster_height
        from windstudio.gui.importing.start import preview_held_back
        from windstudio.gui.places import Guide
        from windstudio.gui.report.actions import ReportActions
        from windstudio.gui.widgets.table_copying import TableCopying
        from windstudio.gui.workspace import Workspace

        yield
        from windstudio.gui.panels.chain.strip import Strip
        from windstudio.gui.panels.summary import Summary

        yield
        self.workspace = self.docks.workspace = workspace = Workspace(self)
        self.files = FileActions(self, workspace)
        self.exporter = Exporter(self, workspace, self.files.commit_typing)
        self.exporter.fill(self.export_menu)
        self.reports = ReportActions(self, workspace, self.files.commit_typing)
        self.workbook_action = self._action(self.export_menu, "Workbook (Excel)…", self.reports.ask_workbook)
        TableCopying(self)
        Guide(self).asked.connect(self.docks.show_place)
        self._undo.addStack(workspace.document.undo_stack)
        self._undo.setActiveStack(workspace.document.undo_stack)
        self.summary = Summary(workspace)
        self.docks.summary.setWidget(self.summary)
        self.strip = Strip(workspace)
        self.strip.chain_wanted.connect(self._show_chain)
        self._strip_bar.addWidget(self.strip)
        self.docks.chain_in_sight.connect(self._strip_bar.setHidden)
        self._strip_bar.setHidden(not self.docks.summary.isHidden())
        self.recovery = RecoveryPrompt(workspace, self.files)
        self.changed_on_disk = ChangedOnDiskPrompt(workspace, self.files)
        self._column.insertWidget(1, self.recovery)
        self._column.insertWidget(2, self.changed_on_disk)
        self.issued = IssuedPrompt(workspace, self._run)
        self.issued.fill(self._run_menu)
        self._column.insertWidget(3, self.issued)
        workspace.document.changed.connect(self._on_edit)
        workspace.jobs.changed.connect(self._show_progress)
        workspace.analysis.changed.connect(self._show_progress)
        workspace.failed.connect(self.banner.tell)
        workspace.informed.connect(self._inform)
        workspace.needs_choice.connect(partial(preview_held_back, self, workspace))
        workspace.needs_height.connect(partial(ask_raster_height, self, workspace))
        workspace.opened.connect(self._on_open)
        workspace.arrived.connect(self._on_arrival)
        workspace.file_used.connect(remember_project)
        self._on_edit()
        self._show_progress()
        self.recovery.offer()
        self.statusBar().clearMessage()

    def take(self, paths: list[Path]) -> None:
        """Open a project, or import anything else."""
        self.loader.when_done(lambda: self.files.take(paths))

    def paintEvent(self, event: QEvent) -> None:
        if not self.loader.done:
            QTimer.singleShot(0, self.loader, self.loader.start)

    def resizeEvent(self, event: QEvent) -> None:
        self.docks.fit()

    def createPopupMenu(self) -> QMenu:
        """Qt's own would offer to hide the toolbar and the strip."""
        menu = QMenu(self)
        menu.addActions([dock.toggleViewAction() for dock in self.docks.all])
        return menu

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        event.acceptProposedAction()
        self.take([Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()])

    def focusNextPrevChild(self, forward: bool) -> bool:
        return self.keyboard.step(forward)

    def closeEvent(self, event: QCloseEvent) -> None:
        if self.loader.done:
            if not self.files.may_leave():
                return event.ignore()
            self.recovery.release()
            self.exporter.finish()
            self.workspace.close()
        self.loader.abandon()
        self.docks.remember()
        event.accept()

    def _action(
        self,
        menu: QMenu,
        text: str,
        run: Callable[[], object],
        keys: QKeySequence.StandardKey | str = "",
        icon_name: str = "",
        at_once: bool = False,
    ) -> QAction:
        """A command waits until the program is loaded, unless it needs none of that and can run `at_once`."""
        action = menu.addAction(text)
        action.setShortcut(QKeySequence(keys))
        if icon_name:
            action.setIcon(icon(icon_name))
        action.triggered.connect(lambda: run() if at_once else self.loader.when_done(run))
        return action

    def _build_menus(self) -> None:
        file, edit, view, run, help_menu = (
            self.menuBar().addMenu(n) for n in ("&File", "&Edit", "&View", "&Run", "&Help")
        )
        new = self._action(file, "&New project", lambda: self.files.new(), _KEY.New, "file-outline")
        open_project = self._action(file, "&Open project…", lambda: self.files.open(), _KEY.Open, "folder-open-outline")
        recent = file.addMenu("Open &recent")
        recent.aboutToShow.connect(lambda: list_recent(recent, self._open))
        self.example_action = self._action(
            file, "Open the &example", lambda: self.files.open_example(), "", "flask-outline"
        )
        self.example_farm_action = self._action(
            file, "Open the example far&m", lambda: self.files.open_example(farm=True), "", catalogue.LAYOUT.icon
        )
        file.addSeparator()
        import_files = self._action(
            file, "&Import files…", lambda: self.files.import_files(), "Ctrl+I", "tray-arrow-down"
        )
        self._action(file, "Import a &folder…", lambda: self.files.import_folder())
        self._action(file, "&Column mappings…", lambda: self.files.manage_mappings())
        file.addSeparator()
        self.save_action = self._action(file, "&Save", lambda: self.files.save(), _KEY.Save, "content-save-outline")
        self._action(file, "Save &as…", lambda: self.files.save_as(), "Ctrl+Shift+S")
        self.report_action = self._action(
            file, "Repor&t…", lambda: self.reports.ask_report(), "Ctrl+P", "file-document-outline"
        )
        self.export_menu = file.addMenu("E&xport")
        file.addSeparator()
        self._action(file, "&Quit", self.close, "Ctrl+Q", at_once=True)

        self.undo_action, self.redo_action = self._undo.createUndoAction(self), self._undo.createRedoAction(self)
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
            action = self._action(view, f"{name.capitalize()} theme", partial(self._set_theme, name), at_once=True)
            action.setCheckable(True)
            action.setChecked(name == self._theme)
            themes.addAction(action)

        self._run_menu = run
        self.run_action = self._action(run, "&Run", self._run, "F5", "play")
        self.stop_action = self._action(run, "&Stop", self._stop, "Shift+F5", "stop")
        self.stop_action.setEnabled(False)
        self.help = HelpMenu(help_menu, self.centre, self.loader)
        self._action(help_menu, "&About WindStudio", self._about, at_once=True)

        commands = [new, open_project, import_files, self.save_action, self.undo_action, self.redo_action]
        self.report_action.setToolTip("Write the report (Ctrl+P)")
        running = [self.run_action, self.stop_action]
        self.toolbar = MainToolbar(commands, self.docks.switches.actions(), running, self.report_action)
        self.addToolBar(self.toolbar)
        starts = {
            import_files: "Measurements, references, a curve or a layout",
            open_project: "Saved work, with its issued figures",
            self.example_action: "One turbine, on synthetic data",
            self.example_farm_action: "Twelve turbines, on synthetic data",
        }
        self.welcome = Welcome(starts, self._open)
        self.centre.addWidget(self.welcome)

    def _build_status_bar(self) -> None:
        self._job = label(look="muted", wrap=False)
        self.progress = QProgressBar(textVisible=False)
        self.progress.setMaximumWidth(180)
        self.cancel = button("Cancel", self._stop)
        for widget in (self._job, self.progress, self.cancel):
            self.statusBar().addPermanentWidget(widget)
            widget.hide()
        self.statusBar().setFixedHeight(self.cancel.sizeHint().height() + 5)  # so that plots do not jump

    def _show_progress(self) -> None:
        is_quiet = self.workspace.analysis.in_grace and self.progress.isHidden()
        progress = None if is_quiet else self.workspace.jobs.progress
        for widget in (self._job, self.progress, self.cancel):
            widget.setVisible(progress is not None)
        self.stop_action.setEnabled(self.workspace.computing)
        if progress:
            # Else the bar repaints the window at once, when an edit may have reached only some of its views.
            self.progress.setUpdatesEnabled(False)
            self.progress.setValue(round(100 * progress[0]))
            self.progress.setUpdatesEnabled(True)
            self._job.setText(progress[1])

    def _on_edit(self) -> None:
        document = self.workspace.document
        self.setWindowTitle(f"{document.path.stem if document.path else 'Untitled'}[*] – WindStudio")
        self.setWindowModified(document.modified)
        if document.modified and not self.docks.switches.checkedAction():
            self.docks.show(self._first_panel())

    def _first_panel(self) -> catalogue.Entry:
        """The one that shows what was brought in first."""
        project = self.workspace.project
        if project.datasets or (project.climate and not (project.first_look and project.resources)):
            return catalogue.DATA
        if project.settings.sample.listed:
            return catalogue.MODELS
        if project.settings.layout.turbines or project.settings.layout.areas or project.resources or project.backdrops:
            return catalogue.LAYOUT
        return catalogue.TURBINE if project.settings.turbine else catalogue.DATA

    def _open(self, path: Path) -> None:
        self.loader.when_done(lambda: self.files.open(path))

    def _on_open(self) -> None:
        self.banner.hide()
        project = self.workspace.project
        assessed = self.workspace.issued.on_show or (project.settings.turbine and project.datasets)
        if project.settings.layout.counted and not (assessed and self.workspace.document.path):
            self.docks.show(catalogue.LAYOUT)
        else:
            self.docks.show(catalogue.RESULTS if assessed else self._first_panel())

    def _on_arrival(self, before: "Project") -> None:
        """A layout is shown on its map. The Data panel would stay empty after a turbine or a list of speeds."""
        project = self.workspace.project
        on_map = [(each.settings.layout, each.resources, each.backdrops) for each in (project, before)]
        if on_map[0] != on_map[1] and project.datasets == before.datasets:
            self.docks.show(catalogue.LAYOUT)
        elif self.docks.in_use(catalogue.DATA) and (entry := self._first_panel()) is not catalogue.DATA:
            self.docks.show(entry)

    def _show_chain(self, notice: "Notice | None") -> None:
        self.docks.show_chain()
        self.summary.reveal(notice)

    def _inform(self, message: str) -> None:
        self.banner.hide()
        self.statusBar().showMessage(message, 8000)

    def _run(self) -> None:
        self.files.commit_typing()
        was_issued = self.workspace.issued.on_show
        self.workspace.analysis.run()
        if was_issued:
            self.issued.compare()
        elif not self.docks.in_use(catalogue.FARM):  # which runs only while it is in sight
            self.docks.show(catalogue.RESULTS)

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
