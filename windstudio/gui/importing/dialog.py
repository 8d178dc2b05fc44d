"""The import dialog. It edits a scratch document, so the project changes only on Import, in one undo step."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QHBoxLayout, QProgressBar, QTabWidget, QVBoxLayout, QWidget

from windstudio.core.base.errors import InputError
from windstudio.core.base.monitor import Monitor
from windstudio.core.base.notices import SERIES_SETTINGS
from windstudio.core.data.series.averaging import step_text
from windstudio.core.data.series.dataset import Dataset
from windstudio.core.data.series.description import ROLES, Description, Role
from windstudio.core.data.series.mapping import ColumnMapping, MappedColumn, components_of
from windstudio.core.data.series.selection import require_speed
from windstudio.core.data.series.units import Quantity
from windstudio.core.project.project import Project
from windstudio.core.project.roles import append, appending_in_words, place
from windstudio.gui.document import Document
from windstudio.gui.importing.columns import ColumnsTable
from windstudio.gui.importing.mapping_line import MappingLine
from windstudio.gui.importing.mappings import SAVE_TIP, SAVE_TITLE, MappingsDialog, ask_to_save
from windstudio.gui.importing.recipe import Looked, Recipe, look, screening
from windstudio.gui.importing.rows import RowsTable
from windstudio.gui.places import error_text
from windstudio.gui.widgets.binding import Binding, field_texts
from windstudio.gui.widgets.channel_table import Guesses
from windstudio.gui.widgets.choice import Choice, Options
from windstudio.gui.widgets.form import Form
from windstudio.gui.widgets.layouts import scrolling
from windstudio.gui.widgets.notices import SeriesNotices
from windstudio.gui.widgets.series_fields import clock_and_position, description_binding
from windstudio.gui.widgets.text import button, describe, label, show_text
from windstudio.gui.workspace import Workspace
from windstudio.io.series import ReadOptions
from windstudio.io.series.choices import Choices, open_choices
from windstudio.io.series.text_columns import text_columns
from windstudio.io.tables.notices import DATE_ORDER_AMBIGUOUS
from windstudio.report.as_read import speed_text, tally_text

_DATE_ORDERS = {"day-first": "Day first (31/12)", "month-first": "Month first (12/31)"}
_MOST_GRID_POINTS = 5000  # in a list; the command line takes any point


Taker = Callable[[Dataset, Recipe], object]


class ImportDialog(QDialog):
    """A `taker` is handed the series, which then gets no role and no place in the project here."""

    def __init__(
        self, parent: QWidget, workspace: Workspace, recipe: Recipe, role: Role | None, taker: Taker | None = None
    ) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(f"Append to {recipe.target.name}" if recipe.target else "Import")
        self.resize(min(parent.width() - 60, 1400), min(parent.height() - 60, 800))
        self._workspace, self._recipe, self._role, self._target = workspace, recipe, role, recipe.target
        self._job, self._again, self._trial = (f"{name} {id(self)}" for name in ("preview", "again", "trial"))
        self._taker = taker
        self._choices: Choices | None = None
        self._looked: Looked | None = None
        self._has_chosen_mapping = False
        self._is_stale = False  # the files were read before a correction that changes how they are screened
        self._scratch = Document(self)
        self.facts, self.error, self.notices = label(), label(look="error-box"), SeriesNotices(linked=False)
        self.outcome, self.tally, self.in_use = label(look="info-box"), label(), label()
        self.options: dict[str, Choice] = {}
        self._option_rows: dict[str, QWidget] = {}
        self._progress = QProgressBar()
        side = scrolling(self._side())
        side.setFixedWidth(350)
        middle, layout = QHBoxLayout(), QVBoxLayout(self)
        middle.addWidget(side)
        middle.addLayout(self._centre(), 1)
        layout.addLayout(middle, 1)
        layout.addWidget(self.error)
        layout.addLayout(self._buttons())
        self._scratch.changed.connect(self._show)
        self._scratch.changed.connect(self._try_appending)
        workspace.jobs.changed.connect(self._show_progress)
        self._read()

    def done(self, result: int) -> None:
        for job in (self._job, self._again, self._trial):
            self._workspace.jobs.cancel(job)
        super().done(result)

    def keyPressEvent(self, event: Any) -> None:
        """Enter commits a field; it must not import as well."""
        if event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            super().keyPressEvent(event)

    @property
    def _dataset(self) -> Dataset | None:
        return next(iter(self._scratch.project.datasets), None)

    def _centre(self) -> QVBoxLayout:
        self.table, self.rows, self._tabs = ColumnsTable(), RowsTable(), QTabWidget()
        self.table.channels.edited.connect(lambda channel: self._correct(self._description.with_channel(channel)))
        # Queued, since it moves the row whose editor is still open.
        self.table.channels.left_out.connect(self._leave_out, Qt.ConnectionType.QueuedConnection)
        self.table.channels.refused.connect(lambda message: show_text(self.error, message))
        self._tabs.addTab(self.table, "Columns: click to correct")
        self._tabs.addTab(self.rows, "Rows")
        self.mapping_line, self.guesses = MappingLine(), Guesses(self._correct)
        self.mapping_line.chosen.connect(self._use_mapping)
        column = QVBoxLayout()
        column.addWidget(self.mapping_line)
        column.addWidget(self._tabs, 1)
        column.addWidget(self.guesses)  # below, so that the rows stay under the pointer when it goes
        return column

    def _buttons(self) -> QHBoxLayout:
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.confirm = buttons.addButton("Append" if self._target else "Import", QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.accepted.connect(self._commit)
        buttons.rejected.connect(self.reject)
        self.save = button(SAVE_TITLE, self._save_mapping, "content-save-outline", SAVE_TIP)
        self.manage = button("Column mappings…", self._manage_mappings, tip="Rename, delete or hand over saved ones.")
        row = QHBoxLayout()
        for each in (self.save, self.manage):
            each.setAutoDefault(False)
            row.addWidget(each)
        row.addWidget(self._progress, 1)
        row.addWidget(buttons)
        return row

    def _side(self) -> Form:
        form, paths = Form(self._scratch), self._recipe.paths
        form.heading(paths[0].name if len(paths) == 1 else f"{len(paths):,} files")
        for line in (self.facts, self.tally, self.outcome):
            form.add(line)
        self.mapping = Choice()
        describe(self.mapping, "Mapping", "A saved mapping of columns. Choosing one undoes the corrections made here.")
        self.mapping.activated.connect(lambda: self._use_mapping(self.mapping.value))
        self._mapping_title = form.titled("Mapping", self.mapping)
        for name in ("date_order", "group", "sheet", "at"):
            title, tip = field_texts(ReadOptions, name)
            choice = self.options[name] = Choice()
            describe(choice, title, tip)
            choice.activated.connect(self._read)
            self._option_rows[name] = form.titled(title, choice)
        self._offer(Choices())
        self._offer_mappings()
        if self._target is None and self._taker is None:
            automatic: Options = {None: "Automatic"}
            self.role = Choice()
            self.role.setAccessibleName("Use as")
            self.role.offer({**automatic, **ROLES}, self._role)
            form.titled("Use as", self.role)
            self.speed = form.choice(self._binding("speed_channel"), self._speed_options)
            form.add(self.in_use)
        clock_and_position(form, self._binding)
        form.add(self.notices)
        return form

    def _speed_options(self, project: Project) -> Options:
        names = [each.name for series in project.datasets for each in series.description.measuring(Quantity.SPEED)]
        names += [name for series in project.datasets if (name := series.description.speed_channel)]
        return {None: "Automatic"} | {name: name for name in names}

    def _binding(self, path: str) -> Binding:
        def described(description: Description) -> Project:
            self._recipe = replace(self._recipe, fields=self._recipe.fields | {path: description.value_at(path)})
            return self._described(description)

        return description_binding(path, lambda: self._dataset, described)

    @property
    def _description(self) -> Description:
        assert self._dataset
        return self._dataset.description

    def _described(self, description: Description) -> Project:
        assert self._dataset
        return Project((Dataset(self._dataset.records, description),))

    def _correct(self, description: Description) -> None:
        before = self._description
        changed = [each for each in description.channels if each not in before.channels]
        # What was said of a derived speed would overrule what is now said of its components.
        names = {each.name for each in changed}
        outdated = (c.name for c in before.channels if any(each.name in names for each in components_of(c, before)))
        self._recipe = self._recipe.without(set(outdated))
        self._recipe = self._recipe.correcting(*(MappedColumn.describing(each, only_users=True) for each in changed))
        self._scratch.edit("Correct", self._described(description))
        if screening(description) != screening(before):
            self._read_again()

    def _leave_out(self, name: str, is_left_out: bool) -> None:
        description = self._description
        if is_left_out and name in text_columns(description):
            return None
        if is_left_out and name not in description.as_read.headings and not description.channel(name).group:
            return show_text(self.error, f"{name} is worked out from other columns. Leave those out instead.")
        if is_left_out and len(description.channels) == 1:
            return show_text(self.error, f"{name} is the only column left.")
        self._recipe = self._recipe.correcting(MappedColumn(name=name, left_out=is_left_out))
        self._read_again()

    def _use_mapping(self, mapping: ColumnMapping | None) -> None:
        if mapping != self._recipe.mapping:
            self._has_chosen_mapping, self._recipe = True, self._recipe.by_mapping(mapping)
            self._read()

    def _offer_mappings(self) -> None:
        """Those that fit come first."""
        looked, in_use = self._looked, self._recipe.mapping
        fits = looked.fits if looked else []
        mappings = [*(fit.mapping for fit in fits), *(looked.saved.mappings.values() if looked else ())]
        offers: Options = {each: each.name for each in (*mappings, *filter(None, [in_use]))}
        self.mapping.offer({None: "None", **offers}, in_use)
        for widget in (self.mapping, self._mapping_title):
            widget.setVisible(bool(offers))

    def _save_mapping(self) -> None:
        self.save.setFocus()  # ends the typing in any field
        assert self._looked
        description, in_use = self._description, self._recipe.mapping
        try:
            in_file = self._looked.unmapped.description
            saved = ask_to_save(self, description, in_use.name if in_use else description.name, in_file)
        except InputError as error:
            return show_text(self.error, str(error))
        if saved:
            self._has_chosen_mapping = True  # it says what the corrections say already
            self.mapping_line.show_saved(saved)

    def _manage_mappings(self) -> None:
        dialog = MappingsDialog(self)
        dialog.finished.connect(self._read)
        dialog.open()

    def _offer(self, choices: Choices) -> None:
        points = choices.grid_points[:: len(choices.grid_points) // _MOST_GRID_POINTS + 1]
        offers: dict[str, Options] = {
            "date_order": _DATE_ORDERS,
            "group": {name: name for name in choices.groups},
            "sheet": {name: name for name in choices.sheets},
            "at": {point: "{:g}° N, {:g}° E".format(*point) for point in points},
        }
        for name, offer in offers.items():
            choice = self.options[name]
            choice.offer({None: "All" if name == "group" else "Automatic", **offer}, choice.value)
            for widget in (choice, self._option_rows[name]):
                widget.setVisible(bool(offer))

    def _read(self) -> None:
        options = ReadOptions.of(**{name: choice.value for name, choice in self.options.items()})
        self._recipe = recipe = replace(self._recipe, options=options)
        choices, may_choose = self._choices, not self._has_chosen_mapping

        def work(monitor: Monitor) -> tuple[Looked, Choices]:
            looked = look(recipe, may_choose, monitor)
            return looked, choices or open_choices(recipe.paths[0], looked.unmapped)

        self.error.hide()
        self.outcome.hide()
        self._workspace.jobs.cancel(self._again)
        self._workspace.jobs.start(self._job, "Reading", work, self._on_read, self._on_failure)

    def _on_read(self, read: tuple[Looked, Choices]) -> None:
        self._looked, self._choices = looked, _ = read
        self._recipe = replace(self._recipe, mapping=looked.mapping)
        self._offer(self._choices)
        self._offer_mappings()
        self.mapping_line.show_fits(looked.mapping, looked.fits)
        self._take(looked.dataset)
        show_text(
            self.error,
            looked.fault
            or " ".join(f"A saved mapping cannot be used. {each}" for each in looked.saved.faults.values()),
        )
        if any(notice.code == DATE_ORDER_AMBIGUOUS.code for notice in looked.dataset.description.notices):
            self._tabs.setCurrentWidget(self.rows)

    def _read_again(self) -> None:
        """A new quantity or unit has its own missing codes, and u and v give a speed. Correcting goes on."""
        self._is_stale = True
        self._workspace.jobs.start(self._again, "Reading", self._recipe.read, self._take, self._show_error)

    def _take(self, dataset: Dataset) -> None:
        self._is_stale = False
        dataset = self._recipe.laid_over(dataset)
        self._scratch.reset(Project((dataset,)), None)
        self.rows.show_dataset(dataset)

    def _on_failure(self, error: InputError) -> None:
        self._scratch.reset(Project(), None)
        self._show_error(error)

    def _show_error(self, error: InputError) -> None:
        """The settings of a series are in this dialog, so they need no place."""
        show_text(self.error, str(error) if error.setting in SERIES_SETTINGS else error_text(error))

    def _show(self) -> None:
        dataset = self._dataset
        self.facts.clear()
        self.guesses.show_guesses(dataset.description if dataset else None)
        show_text(self.tally, tally_text(dataset.description.tally) if dataset else "")
        self.in_use.clear()
        self.notices.show_notices(dataset.description.notices if dataset else ())
        if dataset:
            first, last = dataset.starts[[0, -1]].tolist()
            self.facts.setText(
                f"{dataset.description.format}: {len(dataset.records):,} records, every "
                f"{step_text(dataset.records.step_seconds)}\n{first:%d %b %Y %H:%M} to {last:%d %b %Y %H:%M}"
            )
            self.table.show_dataset(dataset)
            self.in_use.setText(speed_text(dataset, self.table.channels.speed, between="\n"))
        self._show_progress()

    def _try_appending(self) -> None:
        """After every correction, as a unit or the clock changes what conflicts."""
        dataset, target, jobs = self._dataset, self._target, self._workspace.jobs
        jobs.cancel(self._trial)
        self.outcome.hide()
        if dataset and target:
            self.error.hide()
            jobs.start(
                self._trial,
                "Comparing",
                lambda _: appending_in_words(target, dataset),
                lambda words: show_text(self.outcome, words),
                self._show_error,
            )

    def _show_progress(self) -> None:
        busy = self._workspace.jobs.is_running(self._job)
        self._progress.setVisible(busy)
        if busy and (progress := self._workspace.jobs.progress):
            self._progress.setValue(round(100 * progress[0]))
        for widget in (self.confirm, self.save, self._tabs, self.guesses):
            widget.setEnabled(not busy and self._dataset is not None)

    def _commit(self) -> None:
        self.confirm.setFocus()  # ends the typing in any field
        shown, project, target = self._dataset, self._workspace.project, self._target
        assert shown
        recipe, is_stale = self._recipe, self._is_stale

        def read(monitor: Monitor) -> Dataset:
            return recipe.read(monitor) if is_stale else shown

        if self._taker:
            return self._hand_over(self._taker, read)
        role = None if target else self.role.value

        def work(monitor: Monitor) -> Project:
            dataset = read(monitor)
            if target:
                return append(project, target.name, dataset)
            if role != "unused":
                require_speed(dataset)
            return place(project, [dataset], role)

        def on_done(edited: Project) -> None:
            if self._workspace.project is not project:  # an earlier drop landed meanwhile
                return self._commit()
            self._workspace.imported(shown.name, edited)
            self.accept()

        self._workspace.jobs.start(self._job, "Importing", work, on_done, self._on_refused)

    def _hand_over(self, taker: Taker, read: Callable[[Monitor], Dataset]) -> None:
        recipe = self._recipe

        def work(monitor: Monitor) -> Dataset:
            require_speed(dataset := read(monitor))
            return dataset

        def on_done(dataset: Dataset) -> None:
            self.accept()
            taker(dataset, recipe)

        self._workspace.jobs.start(self._job, "Importing", work, on_done, self._show_error)

    def _on_refused(self, error: InputError) -> None:
        """A series that does not overlap the site can still come in, in another role."""
        if error.setting == "reference" and self._target is None:
            return show_text(self.error, f"{error} Check the date order, or choose another role under “Use as”.")
        self._show_error(error)
