"""The readers for a file that the user gave as one kind, and that may be of another."""

from collections.abc import Sequence
from pathlib import Path

from windstudio.core.base.errors import InputError
from windstudio.core.base.monitor import SILENT, Monitor
from windstudio.core.data.series.cleaning_log import LogEntry
from windstudio.core.data.series.dataset import Dataset
from windstudio.core.data.series.mast import MastDescription
from windstudio.core.data.turbine import Turbine
from windstudio.io.importing.misfits import expecting
from windstudio.io.series import ReadCache, ReadOptions, read_series
from windstudio.io.site.cleaning_log import read_cleaning_log
from windstudio.io.site.mast_description import read_mast_description
from windstudio.io.turbines.formats import read_turbine


def as_series(
    paths: Sequence[Path],
    options: ReadOptions | None = None,
    monitor: Monitor = SILENT,
    earlier: ReadCache | None = None,
) -> Dataset:
    with expecting(paths, "series"):
        return read_series(paths, options or ReadOptions(), monitor, earlier)


def each_as_series(
    paths: Sequence[Path], monitor: Monitor, cache: ReadCache, only_readable: bool = False
) -> dict[Path, Dataset]:
    """Every file as a series of its own, to see which belong together."""
    found = {}
    for done, path in enumerate(paths):
        try:
            found[path] = as_series([path], None, monitor.part(done / len(paths), (done + 1) / len(paths)), cache)
        except InputError:
            if not only_readable:
                raise
    return found


def as_turbine(path: Path) -> Turbine:
    with expecting(path, "turbine"):
        return read_turbine(path)


def as_cleaning_log(path: Path, within: Dataset) -> Sequence[LogEntry]:
    with expecting(path, "cleaning_log"):
        return read_cleaning_log(path, within=within)


def as_mast_description(path: Path) -> MastDescription:
    with expecting(path, "mast"):
        return read_mast_description(path)
