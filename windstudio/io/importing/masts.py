"""What the files of one import hold for a project's masts: wind climates and positions."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import TypeVar

from windstudio.core.base.errors import InputError
from windstudio.core.data.series.dataset import Dataset
from windstudio.core.data.wind_climate import WindClimate
from windstudio.core.project.mast_editing import with_climate
from windstudio.core.project.project import Project
from windstudio.io.layouts.mast_table import MastTable, find_masts, read_masts
from windstudio.io.layouts.opening import main_file, read_layers

Read = TypeVar("Read")


def with_climates(project: Project, climates: Sequence[WindClimate], as_main: bool) -> Project:
    """The highest comes first, as the nearest to a hub, and only it can be asked for `as_main`."""
    for index, climate in enumerate(sorted(climates, key=lambda each: -each.height_m)):
        project = with_climate(project, climate, as_main and not index)
    return project


@dataclass(frozen=True)
class Positions:
    """The masts' `tables` among files of positions, and the files that are left for the `layouts`."""

    tables: Sequence[MastTable] = ()
    layouts: Sequence[Path] = ()

    @classmethod
    def among(cls, paths: Sequence[Path], project: Project, arriving: Sequence[str]) -> "Positions":
        """`arriving` are the names of the masts that come with them."""
        tables, layouts = [], []
        for path in paths:
            found = in_any_system(partial(find_masts, path, known=(*project.masts, *arriving)), project)
            tables += found
            if not (found and all(table.alone for table in found)):
                layouts.append(path)
        return cls(tables, layouts)

    @classmethod
    def given(cls, path: Path, project: Project) -> "Positions":
        """Of a file that the user says holds the masts' positions."""
        layers = read_layers(main_file(path))
        return cls(in_any_system(lambda crs: read_masts(layers, crs), project))

    def added_to(self, project: Project) -> Project:
        for table in self.tables:
            project = table.added_to(project)
        return project


def in_any_system(read: Callable[[str | None], Read], project: Project) -> Read:
    """A file that cannot be read until its system is named is tried in the layout's."""
    try:
        return read(None)
    except InputError as error:
        if error.setting != "layout.crs" or project.settings.layout.crs is None:
            raise
    return read(project.settings.layout.crs)


def described_mast(before: Project, after: Project, chosen: str | None) -> Dataset:
    """The series that a cleaning log or a mast's description is for.

    That is the `chosen` one, or else the one mast that came with it, or else the site's own.
    """
    if chosen:
        return after.datasets[after.index_of(chosen)]
    masts = (*after.used_as("site"), *after.used_as("mast"))
    new = [each for each in masts if not any(each.records is old.records for old in before.datasets)]
    if len(new) > 1:
        raise InputError(
            f"A cleaning log or a mast's description came with both {new[0].name} and {new[1].name}. "
            "Import each mast with its own."
        )
    return new[0] if new else after.site
