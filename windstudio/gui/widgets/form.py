"""Fields bound to the document. Each edit is one undo step, and a fault shows beside its field."""

import re
from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar

from PySide6.QtCore import QCoreApplication, QEvent, QObject, QSize, Qt
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import (
    QCheckBox,
    QGridLayout,
    QHBoxLayout,
    QLabel,
    QLineEdit,
    QWidget,
)

from windstudio.core.base.errors import InputError
from windstudio.core.project.project import Project
from windstudio.core.stats.regression import NormalPrior
from windstudio.gui.document import Document
from windstudio.gui.widgets.binding import Binding
from windstudio.gui.widgets.choice import Choice, Options
from windstudio.gui.widgets.fold import Fold
from windstudio.gui.widgets.numbers import AmbiguousNumberError, number_text, parse_number
from windstudio.gui.widgets.text import describe, in_two_lines, label, show_text

W = TypeVar("W", bound=QWidget)
_LONGEST_TITLE = 16  # letters on one line


class _Title(QLabel):
    """A long one takes two lines, so that it does not widen the dock."""

    def __init__(self, text: str) -> None:
        super().__init__(text)
        self.setTextFormat(Qt.TextFormat.PlainText)

    def sizeHint(self) -> QSize:
        return self.fontMetrics().size(0, self._shown())

    def minimumSizeHint(self) -> QSize:
        return self.sizeHint()

    def paintEvent(self, event: QEvent) -> None:
        with QPainter(self) as painter:
            painter.drawText(self.rect(), Qt.AlignmentFlag.AlignVCenter, self._shown())

    def _shown(self) -> str:
        return in_two_lines(self.text()) if len(self.text()) > _LONGEST_TITLE else self.text()


def _with_entry(project: Project, binding: Binding, read: Callable[[], Any], is_one_number: bool) -> Project:
    """The setting's limits may leave only one way to read a number: no air density is 1225."""
    try:
        return binding.put(project, read())
    except AmbiguousNumberError as doubt:
        possible = []
        for number in doubt.readings if is_one_number else ():
            with suppress(InputError):
                possible.append(binding.put(project, number))
        if len(possible) != 1:
            raise
        return possible[0]


def _show_entry(field: QLineEdit, text: str) -> None:
    """Setting the same text would paint the field again at each edit of any other."""
    if field.isModified() or field.text() != text:
        field.setText(text)


class Form(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._updates: list[Callable[[Project], object]] = []
        self._titles: list[QLabel] = []
        self._of_one_number: set[QWidget] = set()
        self.errors: dict[QObject, QLabel] = {}
        self.toggles: dict[Form, Fold] = {}  # of its folds
        self.is_fold = False
        self.rows = QGridLayout(self)  # a form layout would clip wrapped text in nested forms
        self.rows.setContentsMargins(0, 0, 0, 0)
        self.rows.setColumnStretch(1, 1)
        self.rows.setSpacing(5)
        document.changed.connect(self.refresh)

    def event(self, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.LayoutRequest, QEvent.Type.Show):
            self._line_up()
        return super().event(event)

    def refresh(self) -> None:
        for error in self.errors.values():
            error.hide()
        for update in self._updates:
            update(self._document.project)

    def follow(self, update: Callable[[Project], object]) -> None:
        """Call `update` now and after each change."""
        self._updates.append(update)
        update(self._document.project)

    def add(self, widget: W) -> W:
        self.rows.addWidget(widget, self.rows.rowCount(), 0, 1, 2)
        return widget

    def titled(self, text: str, field: QWidget) -> QLabel:
        """Add a field with its title, and return the title."""
        title, row = _Title(text), self.rows.rowCount()
        title.setToolTip(field.toolTip())
        self._titles.append(title)
        self.rows.addWidget(title, row, 0)
        self.rows.addWidget(field, row, 1)
        return title

    def heading(self, text: str) -> None:
        heading = self.add(label(text, "heading"))
        heading.setContentsMargins(0, 10 if self.rows.count() > 1 else 0, 0, 0)

    def fold(self, text: str) -> "Form":
        """A part for the less common settings, closed at first."""
        toggle, part = self.add(Fold(text)), self.add(Form(self._document))
        toggle.fold(part)
        part.is_fold = True
        self.toggles[part] = toggle
        return part

    def number(self, binding: Binding, unit: str = "", blank: str = "") -> QLineEdit:
        field = self.text(binding, parse_number, number_text, blank, unit)
        self._of_one_number.add(field)
        return field

    def text(
        self, binding: Binding, read: Callable[[str], Any], write: Callable[[Any], str], blank: str = "", unit: str = ""
    ) -> QLineEdit:
        """`blank` says what an empty field means."""
        field = QLineEdit(placeholderText=blank)
        commit = self._row(binding, field, unit)
        field.editingFinished.connect(lambda: field.isModified() and commit(lambda: read(field.text())))
        self.follow(lambda project: _show_entry(field, write(binding.get(project))))
        return field

    def choice(self, binding: Binding, options: Options | Callable[[Project], Options]) -> Choice:
        field = Choice()
        commit = self._row(binding, field)
        field.activated.connect(lambda: commit(lambda: field.value))
        self.follow(
            lambda project: field.offer(options(project) if callable(options) else options, binding.get(project))
        )
        return field

    def check(self, binding: Binding) -> QCheckBox:
        field = QCheckBox(binding.title)
        commit = self._row(binding, field)
        field.clicked.connect(lambda: commit(field.isChecked))
        self.follow(lambda project: field.setChecked(bool(binding.get(project))))
        return field

    def prior(self, binding: Binding, unit: str = "") -> tuple[QLineEdit, QLineEdit]:
        """A prior as a value and one standard deviation. It counts once both are given."""
        fields = QLineEdit(placeholderText="flat"), QLineEdit()
        pair = QWidget()
        layout = QHBoxLayout(pair)
        layout.setContentsMargins(0, 0, 0, 0)
        for widget in (fields[0], label("±", wrap=False), fields[1]):
            layout.addWidget(widget)
        commit = self._row(binding, pair, unit)

        def read() -> NormalPrior | None:
            mean, deviation = (parse_number(field.text()) for field in fields)
            if mean is not None and deviation is None:
                raise InputError("Also give the standard deviation, after the ±.")
            return None if mean is None else NormalPrior.of(mean=mean, deviation=deviation)

        def update(project: Project) -> None:
            prior = binding.get(project)
            _show_entry(fields[0], number_text(prior and prior.mean))
            _show_entry(fields[1], number_text(prior and prior.deviation))

        for field, part in zip(fields, ("value", "deviation"), strict=True):
            field.setAccessibleName(f"{binding.title}, {part}")
            field.editingFinished.connect(lambda: commit(read))
        self.follow(update)
        return fields

    def _line_up(self) -> None:
        """Start the fields of nested forms where this one's start, after the widest title on show."""
        if isinstance(outer := self.parentWidget(), Form):
            return QCoreApplication.postEvent(outer, QEvent(QEvent.Type.LayoutRequest))  # Qt merges these
        forms = (self, *self.findChildren(Form))
        titles = (title for form in forms for title in form._titles if title.isVisibleTo(self))
        width = max((title.sizeHint().width() for title in titles), default=0)
        for form in forms:
            if form._titles and form.rows.columnMinimumWidth(0) != width:  # setting it asks for a new layout
                form.rows.setColumnMinimumWidth(0, width)

    def _row(self, binding: Binding, field: QWidget, unit: str = "") -> Callable[[Callable[[], Any]], None]:
        """Lay out a field. Returns the function that commits what its argument reads from the field."""
        said = not unit or re.search(rf"(?<!\w){re.escape(unit)}(?![\w/])", binding.tip)
        describe(field, binding.title, binding.tip if said or not binding.tip else f"{binding.tip} Unit: {unit}.")
        if isinstance(field, QCheckBox):
            self.add(field)
        else:
            self.titled(f"{binding.title}, {unit}" if unit else binding.title, field)
        error = self.errors[field] = self.add(label(look="error"))
        error.hide()

        def commit(read: Callable[[], Any]) -> None:
            try:
                project = _with_entry(self._document.project, binding, read, field in self._of_one_number)
            except InputError as fault:
                return show_text(error, str(fault))
            error.hide()
            self._document.edit(f"Change {binding.title[0].lower()}{binding.title[1:]}", project)

        return commit
