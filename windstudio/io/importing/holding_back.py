"""Which of the files that were dropped or chosen wait for a preview. `arrivals` reads the rest.

Dropped files get none, unless a saved mapping fits them: that is never used unseen.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from windstudio.core.base.errors import InputError
from windstudio.core.base.monitor import Monitor
from windstudio.core.base.notices import NoticeKind
from windstudio.core.data.series.dataset import Dataset
from windstudio.core.data.series.description import Role
from windstudio.core.data.series.mapping import ColumnMapping, near_fits
from windstudio.core.project.project import Project
from windstudio.core.project.roles import are_several, group_series
from windstudio.io.importing.arrivals import Arrivals, read_arrivals
from windstudio.io.importing.as_kind import each_as_series
from windstudio.io.importing.choosing import Inputs, separate_inputs, with_folders_opened
from windstudio.io.importing.kinds import kind_of
from windstudio.io.mappings import is_mapping_file, saved_mappings
from windstudio.io.series import ReadCache

MAPPING_UNREADABLE = NoticeKind(
    "mapping_unreadable", "warning", "measured", "A saved column mapping is damaged, and is not used.", "series.mapping"
)


@dataclass(frozen=True)
class HeldBack(Arrivals):
    """The files that came with the series wait until it is imported, since a log or a description may be for it."""

    waiting: Sequence[Path] = ()


def read_dropped(
    paths: Sequence[Path],
    project: Project,
    monitor: Monitor,
    role: Role | None = None,
    cache: ReadCache | None = None,
) -> Arrivals:
    if mapping_file := next(filter(is_mapping_file, paths), None):
        raise InputError(
            f"{mapping_file.name} is a column mapping, which must first be added to the saved ones.", "series.mapping"
        )
    cache, saved = cache or ReadCache(), saved_mappings()
    paths, remarks = with_folders_opened(paths, monitor, cache) if saved.mappings else Inputs(paths)
    if saved.mappings and (held := _first_that_is_fitted(paths, list(saved.mappings.values()), monitor, cache)):
        waiting = [path for path in paths if path not in held]
        return HeldBack(role=role, in_doubt=[held], remarks=remarks, cache=cache, waiting=waiting)
    arrivals = read_arrivals(paths, project, monitor, role, cache)
    damaged = [MAPPING_UNREADABLE(f"A saved mapping cannot be used. {fault}") for fault in saved.faults.values()]
    return replace(arrivals, remarks=(*arrivals.remarks, *remarks, *(damaged if arrivals.datasets else ())))


def read_chosen(paths: Sequence[Path], project: Project, monitor: Monitor, role: Role | None) -> Arrivals:
    """Files that make one series are held back for the preview. Several inputs are read as if dropped."""
    cache = ReadCache()
    if (separate := separate_inputs(paths, monitor, cache)).paths:
        arrivals = read_dropped(separate.paths, project, monitor, role, cache)
        return replace(arrivals, remarks=(*arrivals.remarks, *separate.remarks))
    if any(map(is_mapping_file, paths)):
        return read_dropped(paths, project, monitor)
    return Arrivals(role=role, in_doubt=[paths], cache=cache)


def _first_that_is_fitted(
    paths: Sequence[Path], mappings: list[ColumnMapping], monitor: Monitor, cache: ReadCache
) -> list[Path]:
    """The files of one series."""
    fitted: dict[str, dict[Path, Dataset]] = {}
    series = [path for path in paths if kind_of(path) == "series"]
    # The import that follows says what is wrong with the others.
    for path, dataset in each_as_series(series, monitor, cache, only_readable=True).items():
        for fit in near_fits(mappings, dataset.description)[:1]:
            fitted.setdefault(fit.mapping.name, {})[path] = dataset
    files = next(iter(fitted.values()), {})
    names, datasets = list(files), list(files.values())
    return [names[index] for index in group_series(datasets)[0]] if are_several(datasets) else names
