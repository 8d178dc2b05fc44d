"""All that the user has chosen in the preview, and the series that it makes of the files. It knows no widget."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, NamedTuple

from windstudio.core.base.errors import InputError
from windstudio.core.base.monitor import Monitor
from windstudio.core.data.series.dataset import Dataset
from windstudio.core.data.series.description import Channel, Description
from windstudio.core.data.series.mapping import ColumnMapping, Fit, MappedColumn, near_fits
from windstudio.core.project.roles import described_like
from windstudio.io.importing.as_kind import as_series
from windstudio.io.mappings import Saved, saved_mappings
from windstudio.io.series import ReadCache, ReadOptions
from windstudio.io.series.mapped import screened_as


@dataclass(frozen=True)
class Recipe:
    """With a `target`, the files are to be appended to that series. `fields` are by their path in the description."""

    paths: Sequence[Path]
    target: Dataset | None
    cache: ReadCache
    options: ReadOptions = field(default_factory=ReadOptions)
    mapping: ColumnMapping | None = None
    corrections: dict[str, MappedColumn] = field(default_factory=dict)
    fields: dict[str, Any] = field(default_factory=dict)

    def correcting(self, *columns: MappedColumn) -> "Recipe":
        return replace(self, corrections=self.corrections | {column.name: column for column in columns})

    def without(self, names: set[str]) -> "Recipe":
        return replace(self, corrections={name: each for name, each in self.corrections.items() if name not in names})

    def by_mapping(self, mapping: ColumnMapping | None) -> "Recipe":
        """The corrections go, since they were made to what the earlier mapping gave."""
        return replace(self, mapping=mapping, corrections={}, fields={})

    def for_others(self, paths: Sequence[Path]) -> "Recipe":
        """For another turbine's files with the same headings. They share the columns and the clock, but no position."""
        clock = {path: value for path, value in self.fields.items() if path.startswith("clock")}
        return replace(self, paths=paths, options=self.options.changed(group=None), fields=clock)

    def unmapped(self, monitor: Monitor) -> Dataset:
        return as_series(self.paths, self.options, monitor, self.cache)

    def read(self, monitor: Monitor, unmapped: Dataset | None = None) -> Dataset:
        corrections = {**_as_the_earlier_files(self.target), **self.corrections}
        if self.mapping or corrections:
            options = self.options.changed(mapping=self.mapping, corrections=tuple(corrections.values()))
            dataset = as_series(self.paths, options, monitor)
        else:
            dataset = unmapped or self.unmapped(monitor)
        _ = dataset.records.digest  # hashed here, and not on the window's thread
        return self.laid_over(described_like(dataset, self.target) if self.target else dataset)

    def laid_over(self, dataset: Dataset) -> Dataset:
        """With the corrections and fields, some of which may be newer than the reading."""
        description = dataset.description
        channels = [self._corrected(channel) for channel in description.channels]
        description = description.changed(channels=channels)
        for path, value in self.fields.items():
            if path != "speed_channel" or value is None or value in dataset.records.columns:
                description = description.changed_at(path, value)
        return Dataset(dataset.records, description)

    def _corrected(self, channel: Channel) -> Channel:
        return self.corrections[channel.name].corrected(channel) if channel.name in self.corrections else channel


def _as_the_earlier_files(target: Dataset | None) -> dict[str, MappedColumn]:
    """So that a column which the user had to name loses its missing codes in the later files too."""
    if target is None:
        return {}
    named = [each for each in target.description.channels if each.quantity_basis == "user"]
    columns = [MappedColumn(name=each.name, quantity=each.quantity, axis=each.axis) for each in named]
    columns += [MappedColumn(name=name, left_out=True) for name in target.description.as_read.left_out]
    return {column.name: column for column in columns}


def screening(description: Description) -> object:
    """Where a correction changes this, the files must be read again."""
    return [(channel.name, screened_as(channel)) for channel in description.channels]


class Looked(NamedTuple):
    """`fault` says why a mapping was not used. `unmapped` describes the series as the files themselves give it."""

    dataset: Dataset
    unmapped: Dataset
    mapping: ColumnMapping | None
    saved: Saved
    fits: list[Fit]
    fault: str = ""


def look(recipe: Recipe, may_choose: bool, monitor: Monitor) -> Looked:
    """If it `may_choose`, the one saved mapping that fits exactly is used. Later files follow their series instead."""
    unmapped, saved = recipe.unmapped(monitor), saved_mappings()
    fits = near_fits(saved.mappings.values(), unmapped.description)
    if may_choose:
        exact = [fit.mapping for fit in fits if fit.is_exact]
        recipe = replace(recipe, mapping=exact[0] if len(exact) == 1 and recipe.target is None else None)
    rest = monitor.part(1, 1)
    try:
        return Looked(recipe.read(rest, unmapped), unmapped, recipe.mapping, saved, fits)
    except InputError as error:
        if recipe.mapping is None:
            raise
        return Looked(replace(recipe, mapping=None).read(rest, unmapped), unmapped, None, saved, fits, str(error))
