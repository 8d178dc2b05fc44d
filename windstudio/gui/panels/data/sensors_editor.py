"""The form for one calibration or sensor change. It is a draft until applied, so half a calibration never acts."""

from typing import Any, NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QGridLayout, QHBoxLayout, QLabel, QLineEdit

from windstudio.core.base.errors import InputError
from windstudio.core.data.series.calibration import CALIBRATED
from windstudio.core.data.series.description import Description
from windstudio.core.data.series.units import Quantity
from windstudio.core.models.cleaning.sensors import companions
from windstudio.gui.panels.data.selection import Selection
from windstudio.gui.panels.data.sensors_entries import CALIBRATIONS, EntryField, EntryKind
from windstudio.gui.widgets.binding import field_texts
from windstudio.gui.widgets.choice import Choice
from windstudio.gui.widgets.text import button, describe, label, show_text


class Listed(NamedTuple):
    """An entry, and its place among those of its channel."""

    channel: str
    position: int
    entry: Any


def with_entry(description: Description, kind: EntryKind, old: Listed | None, new: Listed | None) -> Description:
    """With the `old` entry taken out, and the `new` one put in."""
    for listed, added in ((old, False), (new, True)):
        if listed:
            channel, at = description.channel(listed.channel), listed.position
            entries = channel.value_at(kind.path)
            entries = (*entries[:at], listed.entry, *entries[at:]) if added else entries[:at] + entries[at + 1 :]
            description = description.with_channel(channel.changed_at(kind.path, entries))
            if kind is CALIBRATIONS:
                description = _with_statistics_alike(description, listed.channel)
    return description


def _with_statistics_alike(description: Description, name: str) -> Description:
    """An anemometer's standard deviation, gust and minimum come through the same slope and offset as its mean."""
    anemometer = description.channel(name)
    for channel in companions(description, anemometer).values():
        if channel.quantity in CALIBRATED:
            calibrations = tuple(each.of_statistic(channel.quantity) for each in anemometer.calibrations)
            description = description.with_channel(channel.changed(calibrations=calibrations))
    return description


class EntryEditor(QFrame):
    def __init__(self, selection: Selection, kind: EntryKind) -> None:
        super().__init__()
        self.setProperty("look", "plain-box")
        self._selection, self._kind = selection, kind
        self.edited: Listed | None = None
        self.fields: dict[str, QLineEdit] = {}
        self.errors: dict[str, QLabel] = {}
        self.anemometer, self.outcome = Choice(), label()
        describe(self.anemometer, "Anemometer", f"The column that this {kind.noun} is of.")
        self._grid = grid = QGridLayout(self)
        grid.setVerticalSpacing(4)
        grid.setHorizontalSpacing(14)
        grid.addWidget(label("Anemometer", wrap=False), 0, 0)
        grid.addWidget(self.anemometer, 0, 1)
        for row, fields in enumerate(kind.fields):
            for place, field in enumerate(fields):
                self._add_field(field, 1 + 2 * row, 2 * place, 3 if len(fields) == 1 else 1)
        self.apply, self.cancel = button("Apply", self._apply), button("Cancel", self.hide)
        foot = QHBoxLayout()
        foot.setSpacing(6)
        foot.addWidget(self.outcome, 1)
        foot.addWidget(self.apply)
        foot.addWidget(self.cancel)
        grid.addLayout(foot, grid.rowCount(), 0, 1, 4)
        for column in (1, 3):
            grid.setColumnStretch(column, 1)
        self.hide()

    def open(self, edited: Listed | None) -> None:
        """For a new entry if `edited` is None."""
        assert self._selection.dataset
        self.edited = edited
        names = [channel.name for channel in self._selection.dataset.description.measuring(Quantity.SPEED)]
        chosen = edited.channel if edited else self.anemometer.value
        self.anemometer.offer({name: name for name in names}, chosen if chosen in names else names[0])
        for field in self._all_fields:
            self.fields[field.name].setText(field.write(edited.entry.value_at(field.name)) if edited else "")
            self.errors[field.name].hide()
        self._preview()
        self.show()
        self.anemometer.setFocus()

    def keyPressEvent(self, event: Any) -> None:
        if event.key() == Qt.Key.Key_Escape:
            return self.hide()
        super().keyPressEvent(event)

    @property
    def _all_fields(self) -> list[EntryField]:
        return [field for row in self._kind.fields for field in row]

    def _add_field(self, field: EntryField, row: int, column: int, span: int) -> None:
        title, tip = field_texts(type(self._kind.template), field.name)
        line = self.fields[field.name] = QLineEdit(placeholderText=field.blank)
        describe(line, title, field.tip or tip)
        line.textEdited.connect(self._preview)
        line.returnPressed.connect(self._apply)
        error = self.errors[field.name] = label(look="error")
        self._grid.addWidget(label(f"{title}, {field.unit}" if field.unit else title, wrap=False), row, column)
        self._grid.addWidget(line, row, column + 1, 1, span)
        self._grid.addWidget(error, row + 1, column, 1, span + 1, Qt.AlignmentFlag.AlignTop)

    def _read(self) -> tuple[Any, dict[str, str]]:
        """The entry as typed, or else None and the faults by field."""
        template, values, faults = self._kind.template, {}, {}
        for field in self._all_fields:
            line = self.fields[field.name]
            try:
                if not (text := line.text().strip()) and not field.blank:
                    raise InputError(f"Give the {line.accessibleName().lower()}.")
                values[field.name] = field.read(text)
                template.changed_at(field.name, values[field.name])
            except InputError as error:
                faults[field.name] = str(error)
        try:
            return None if faults else template.changed(**values), faults
        except InputError as error:
            return None, {self._kind.dated: str(error)}

    def _preview(self) -> None:
        """While typing, a fault that is mended goes, but a new one waits for Apply."""
        (entry, faults), dataset = self._read(), self._selection.dataset
        self.outcome.setText(self._kind.outcome(entry, dataset) if entry and dataset else "")
        for name in self.errors.keys() - faults.keys():
            self.errors[name].hide()

    def _apply(self) -> None:
        (entry, faults), kind, old = self._read(), self._kind, self.edited
        if entry and self._selection.dataset:
            description, name = self._selection.dataset.description, self.anemometer.value
            position = (
                old.position if old and old.channel == name else len(description.channel(name).value_at(kind.path))
            )
            try:
                description = with_entry(description, kind, old, Listed(name, position, entry))
            except InputError as error:
                faults = {kind.dated: str(error)}
            else:
                self.hide()
                self._selection.edit(f"{'Change' if old else 'Add'} a {kind.noun} of {name}", description)
        for name, error_label in self.errors.items():
            show_text(error_label, faults.get(name, ""))
        if faults:
            self.fields[next(iter(faults))].setFocus()
