"""Whether files that were chosen together make one series, or are the several inputs of an assessment."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from windstudio.core.base.errors import InputError
from windstudio.core.base.monitor import Monitor
from windstudio.core.base.notices import Notice, NoticeKind
from windstudio.core.base.wording import counted
from windstudio.core.data.series.dataset import Dataset
from windstudio.core.data.series.selection import require_speed
from windstudio.core.project.roles import are_several
from windstudio.io.files.opening import Unpacker
from windstudio.io.importing.as_kind import each_as_series
from windstudio.io.importing.kinds import Kind, kind_of
from windstudio.io.layouts.mast_table import find_masts
from windstudio.io.layouts.reading import NothingToPlaceError, read_layout
from windstudio.io.resource_files.recognising import is_wanted_in_a_folder
from windstudio.io.series import ReadCache
from windstudio.io.wording import first_names

_WANTED_IN_A_FOLDER = ("cleaning_log", "mast", "turbine")

LEFT_IN_FOLDER = NoticeKind(
    "files_left_in_folder", "warning", "measured", "Of a folder of several inputs, files with no wind are left out."
)


class Inputs(NamedTuple):
    """The files to import each as what it is. `remarks` name those of a folder that were passed over."""

    paths: Sequence[Path] = ()
    remarks: Sequence[Notice] = ()


def separate_inputs(paths: Sequence[Path], monitor: Monitor, cache: ReadCache) -> Inputs:
    """No paths where all belong to one series."""
    if len(paths) == 1 and paths[0].is_dir():
        return _in_folder(paths[0], monitor, cache)
    if any(kind_of(path) != "series" for path in paths):
        return Inputs(paths)
    return Inputs(paths if are_several(list(_with_speeds(paths, monitor, cache).values())) else ())


def with_folders_opened(paths: Sequence[Path], monitor: Monitor, cache: ReadCache) -> Inputs:
    """A folder that holds one series stays as it is."""
    files: list[Path] = []
    remarks: list[Notice] = []
    for path in paths:
        inside = _in_folder(path, monitor, cache) if path.is_dir() else Inputs()
        files += inside.paths or [path]
        remarks += inside.remarks
    return Inputs(files, remarks)


def _in_folder(folder: Path, monitor: Monitor, cache: ReadCache) -> Inputs:
    """It is opened only if it holds several series, such as a mast and its references, or no series but a layout.

    A list of positions among series may be of weather stations, and is left alone.
    """
    kinds = {path: kind_of(path) for path in Unpacker().list_folder(folder)}

    def of_kind(*wanted: Kind) -> list[Path]:
        return [path for path, kind in kinds.items() if kind in wanted]

    maps = list(filter(is_wanted_in_a_folder, kinds))
    series = _with_speeds(of_kind("series"), monitor, cache, even_alone=bool(maps or of_kind("layout", "plant")))
    if not series:
        if plants := of_kind("plant"):
            return Inputs([*plants, *maps])
        places = [*filter(_reads, of_kind("layout")), *maps]
        return Inputs([*places, *of_kind("turbine", "climate")] if places else ())
    if not are_several(list(series.values())):
        return Inputs()
    wanted = [path for path, kind in kinds.items() if path in series or kind in _WANTED_IN_A_FOLDER]
    if not (others := [path.name for path in of_kind("series") if path not in series]):
        return Inputs([*wanted, *maps])
    message = f"Left out {counted(len(others), 'file')} in which no wind speed was found: {first_names(others)}."
    return Inputs([*wanted, *maps], [LEFT_IN_FOLDER(message, subject=folder.name, files=len(others))])


def _reads(path: Path) -> bool:
    """A folder may also hold the positions of weather stations. Any other fault is for the import to name."""
    try:
        read_layout(path)
    except NothingToPlaceError:
        return bool(find_masts(path))
    except InputError:
        pass
    return True


def _with_speeds(
    paths: Sequence[Path], monitor: Monitor, cache: ReadCache, even_alone: bool = False
) -> dict[Path, Dataset]:
    files = each_as_series(paths if len(paths) > 1 or even_alone else (), monitor, cache, only_readable=True)
    return {path: dataset for path, dataset in files.items() if _has_speed(dataset)}


def _has_speed(dataset: Dataset) -> bool:
    try:
        require_speed(dataset)
    except InputError:
        return False
    return True
