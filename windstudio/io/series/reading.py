"""Files, folders and archives, read and joined into one series."""

from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import pyarrow as pa

from windstudio.core.base.errors import InputError
from windstudio.core.base.monitor import SILENT, Monitor
from windstudio.core.base.notices import Notice
from windstudio.core.data.series.dataset import Dataset
from windstudio.core.data.series.tally import RowTally
from windstudio.io.files.foreign import foreign_kind
from windstudio.io.files.opening import File, TooLargeError, Unpacker
from windstudio.io.series.companions import with_companions
from windstudio.io.series.formats import FORMATS
from windstudio.io.series.general import Reading
from windstudio.io.series.joining import joined
from windstudio.io.series.mapped import Part, whole_series
from windstudio.io.series.notices import FILE_UNREADABLE
from windstudio.io.series.one_file import read_file, settle_date_order
from windstudio.io.series.options import ReadOptions
from windstudio.io.series.read_cache import ReadCache
from windstudio.io.tables.lines import as_unread
from windstudio.io.tables.workbook import sheets_as_text

IN_UNREADABLE_FILES = "rows of files that cannot be read as a series"
_AUTOMATIC = ReadOptions()
_MANY_RECORDS = 200_000
_READ = 0.95  # of the progress; the rest is for joining


class _Skipped(NamedTuple):
    """A member of a folder or an archive that gave no series."""

    name: str
    error: InputError
    rows: RowTally


def read_series(
    paths: Sequence[Path],
    options: ReadOptions = _AUTOMATIC,
    monitor: Monitor = SILENT,
    earlier: ReadCache | None = None,
) -> Dataset:
    """One series from all the files. Of a folder or an archive, what is no series is left out and named.

    Files that `earlier` holds are not read again, and the others are added to it.
    """
    return whole_series([read_part(paths, options, monitor, earlier)], options)


def read_part(paths: Sequence[Path], options: ReadOptions, monitor: Monitor, earlier: ReadCache | None) -> Part:
    if not paths:
        raise InputError("No file was given.")
    datasets, skipped = _read_each(_opened(paths, monitor), options, monitor.part(0, _READ), earlier)
    if not datasets:
        errors = [each.error for each in skipped[:3]]
        setting = next((error.setting for error in errors if error.setting), None)
        raise InputError(" ".join([f"{paths[0].name} holds no file with a series.", *map(str, errors)]), setting)
    dataset = datasets[0]
    if len(datasets) > 1 or skipped:
        monitor.progress(_READ, "Joining the files")
        unread = sum((each.rows for each in skipped), RowTally())
        dataset = joined(datasets, list(map(_left_out, skipped)), unread, paths)
    if len(dataset.records) > _MANY_RECORDS:  # Arrow keeps what it has freed, and NumPy cannot use that
        pa.default_memory_pool().release_unused()
    monitor.progress(1, f"Read {dataset.name}")
    return Part(dataset)


def _skipped(file: File, error: InputError, monitor: Monitor) -> _Skipped:
    """With a new error, since the traceback of the old would hold the text. A document or a picture has no rows."""
    foreign = foreign_kind(file)
    if foreign and foreign.explains(any(format.recognises(file) for format in FORMATS)):
        return _Skipped(file.name, InputError(foreign.refusal(file.name)), RowTally())
    return _Skipped(file.name, InputError(str(error), error.setting), _rows_of(file, monitor))


def _rows_of(file: File, monitor: Monitor) -> RowTally:
    """Those of a binary file, or of a damaged workbook, cannot be counted."""
    with suppress(InputError):
        tables = sheets_as_text(file, None, monitor).values() if file.is_workbook else [file]
        return sum((as_unread(each.text, IN_UNREADABLE_FILES) for each in tables if each.head), RowTally())
    return RowTally()


def _left_out(file: _Skipped) -> Notice:
    return FILE_UNREADABLE(f"Left out a file. {file.error}", subject=file.name).changed(setting=file.error.setting)


def _opened(paths: Sequence[Path], monitor: Monitor) -> list[File]:
    unpacker, files = Unpacker(), []
    for path in paths:
        for file in unpacker.files(path):
            monitor.progress(0, f"Opening {file.name}")
            files.append(file)
    return with_companions(files, paths, unpacker)


def _read_each(
    files: list[File], options: ReadOptions, monitor: Monitor, earlier: ReadCache | None
) -> tuple[list[Dataset], list[_Skipped]]:
    """The series, and why other members hold none. Empties `files`, so that each text is freed once it is read."""
    readings: list[Reading] = []
    in_doubt: dict[int, File] = {}
    skipped: list[_Skipped] = []
    total, done = sum(len(file.content) for file in files) or 1, 0
    files.reverse()
    while files:
        file = files.pop()
        part = monitor.part(done / total, (done + len(file.content)) / total)
        done += len(file.content)
        try:
            reading = (earlier.of if earlier else read_file)(file, options, part)
        except InputError as error:
            if not file.is_member or isinstance(error, TooLargeError):
                raise
            skipped.append(_skipped(file, error, part))
            continue
        if reading.dates.rival:
            in_doubt[len(readings)] = file
        readings.append(reading)
    return settle_date_order(readings, in_doubt, options, monitor.part(1, 1)), skipped
