"""Files, folders and archives, read and joined into one series."""

import hashlib
import re
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from itertools import takewhile
from pathlib import Path
from typing import TypeVar

import numpy as np

from windstudio.core.errors import InputError
from windstudio.core.monitor import SILENT, Monitor
from windstudio.core.series.dataset import Dataset, Records
from windstudio.core.series.description import Source
from windstudio.core.series.joining import join
from windstudio.core.series.units import Quantity
from windstudio.io.files.opening import File, TooLargeError, Unpacker, stem
from windstudio.io.series.channels import derive_from_components
from windstudio.io.series.companions import with_companions
from windstudio.io.series.formats import FORMATS
from windstudio.io.series.general import NO_SPEED, Reading, series_from_table
from windstudio.io.series.headings import read_heading
from windstudio.io.series.options import ReadOptions
from windstudio.io.series.sheets import one_series
from windstudio.io.site.cleaning_log import is_cleaning_log
from windstudio.io.tables.date_order import Decision
from windstudio.io.tables.delimited import DELIMITED
from windstudio.io.tables.reading import WORKBOOK, read_table
from windstudio.io.tables.sections import sections
from windstudio.io.tables.workbook import sheets_as_text, sheets_read
from windstudio.io.wording import counted

MOST_WARNINGS = 30
_AUTOMATIC = ReadOptions()

Key = TypeVar("Key")


def read_series(paths: Sequence[Path], options: ReadOptions = _AUTOMATIC, monitor: Monitor = SILENT) -> Dataset:
    """One series from all the files. Of a folder or an archive, what is no series is left out and named."""
    if not paths:
        raise InputError("No file was given.")
    unpacker, files = Unpacker(), []
    for path in paths:
        for file in unpacker.files(path):
            monitor.progress(0, f"Opening {file.name}")
            files.append(file)
    files = with_companions(files, paths, unpacker)

    readings: list[Reading] = []
    in_doubt: dict[int, File] = {}
    skipped: list[str] = []
    total, done = sum(len(file.content) for file in files) or 1, 0
    files.reverse()
    while files:  # Popped, so that each file's text is freed once it is read.
        file = files.pop()
        part = monitor.part(0.95 * done / total, 0.95 * (done + len(file.content)) / total)
        done += len(file.content)
        try:
            readings.append(_read_file(file, options, part))
        except InputError as error:
            if not file.is_member or isinstance(error, TooLargeError):
                raise
            skipped.append(str(error))
        else:
            if readings[-1].dates.rival:
                in_doubt[len(readings) - 1] = file
    if not readings:
        raise InputError(" ".join([f"{paths[0].name} holds no file with a series.", *skipped[:3]]))

    datasets = _settle_date_order(readings, in_doubt, options, monitor.part(0.95, 0.95))
    dataset = datasets[0]
    if len(datasets) > 1 or skipped:
        monitor.progress(0.95, "Joining the files")
        dataset = _joined(datasets, [f"Left out a file. {reason}" for reason in skipped], paths)
    monitor.progress(1, f"Read {dataset.name}")
    return dataset


def _read_file(file: File, options: ReadOptions, monitor: Monitor) -> Reading:
    monitor.progress(0, f"Reading {file.name}")
    with ThreadPoolExecutor(1) as pool:
        digest = pool.submit(hashlib.sha256, file.content)
        reading = (_read_workbook if file.is_workbook else _read_format)(file, options, monitor)
    source = Source(file_name=file.name, sha256=digest.result().hexdigest())
    return Reading(reading.dataset.described(sources=(source,)), reading.dates)


def _read_workbook(file: File, options: ReadOptions, monitor: Monitor) -> Reading:
    """As text, so that a named format keeps its units and clock when it is saved as a workbook."""
    sheets = sheets_as_text(file, options.sheet, monitor.part(0, 0.5))
    datasets, dates = _read_parts(sheets, _read_format, options, monitor.part(0.5, 1))
    taken = one_series(datasets)
    dataset = join([datasets[name] for name in taken])
    found = dataset.description
    format = WORKBOOK if found.format == DELIMITED else found.format
    warnings = [*sheets_read(file, taken, [name for name in sheets if name not in taken]), *found.warnings]
    return Reading(dataset.described(format=format, warnings=_few(warnings)), dates)


def _read_format(file: File, options: ReadOptions, monitor: Monitor) -> Reading:
    if named := next((format for format in FORMATS if format.recognises(file)), None):
        return named.read(file, options, monitor)
    pieces = sections(file)
    if len(pieces) == 1:
        return _read_plain_table(file, options, monitor)
    longest_first = dict(sorted(enumerate(pieces, start=1), key=lambda piece: -len(piece[1].content)))
    datasets, dates = _read_parts(longest_first, _read_plain_table, options, monitor)
    names = next(iter(datasets.values())).records.columns.keys()
    taken = [datasets[number] for number in sorted(datasets) if names & datasets[number].records.columns.keys()]
    warning = f"{file.name}: the headings change, so it is read as {len(pieces):,} tables, joined by their names."
    if len(taken) < len(pieces):
        warning += f" Left out {len(pieces) - len(taken):,} that cannot be read or have no column of the longest."
    dataset = join(taken)
    return Reading(dataset.described(warnings=_few([warning, *dataset.description.warnings])), dates)


def _read_parts(
    parts: dict[Key, File],
    read: Callable[[File, ReadOptions, Monitor], Reading],
    options: ReadOptions,
    monitor: Monitor,
) -> tuple[dict[Key, Dataset], Decision]:
    """The sheets or sections of a file that hold a series, as the first must, with their dates in one order."""
    readings: dict[Key, Reading] = {}
    for done, (key, part) in enumerate(parts.items()):
        try:
            readings[key] = read(part, options, monitor.part(done / len(parts), (done + 1) / len(parts)))
        except InputError:
            if not readings:
                raise
    in_doubt = {i: parts[key] for i, key in enumerate(readings) if readings[key].dates.rival}
    settled = _settle_date_order(list(readings.values()), in_doubt, options, monitor.part(1, 1))
    return dict(zip(readings, settled, strict=True)), next(iter(readings.values())).dates


def _read_plain_table(file: File, options: ReadOptions, monitor: Monitor) -> Reading:
    table = read_table(file, monitor=monitor.part(0, 0.5))
    if is_cleaning_log(table):
        raise InputError(f"{file.name} is a cleaning log, not a series of measurements.")
    return series_from_table(table, options, monitor=monitor.part(0.5, 1))


def _settle_date_order(
    readings: list[Reading], in_doubt: dict[int, File], options: ReadOptions, monitor: Monitor
) -> list[Dataset]:
    """Files in doubt follow those that are sure; if none is, the order that packs them closest wins."""

    def read_as(order: str) -> list[Dataset]:
        chosen = options.changed(date_order=order)
        return [
            (_read_file(in_doubt[i], chosen, monitor) if i in in_doubt else reading).dataset
            for i, reading in enumerate(readings)
        ]

    as_read = [reading.dataset for reading in readings]
    if len(readings) == 1 or {readings[i].dates.rival for i in in_doubt} != {"month-first"}:
        return as_read
    sure = {r.dates.order for r in readings if not r.dates.rival} & {"day-first", "month-first"}
    if len(sure) == 1:
        return read_as(str(sure.pop()))
    closer, wider = sorted(map(read_as, ("day-first", "month-first")), key=_span)
    return closer if 2 * _span(closer) < _span(wider) else as_read


def _span(datasets: list[Dataset]) -> int:
    return int(np.ptp(np.concatenate([d.records.stamps[[0, -1]] for d in datasets]).astype(np.int64)))


def _joined(datasets: list[Dataset], skipped: list[str], paths: Sequence[Path]) -> Dataset:
    if paths[0].is_dir() or len(paths) == 1:
        # Beside the measurements, archives hold tables of station history, which have dates and numbers too.
        known = [d for d in datasets if any(c.quantity is not Quantity.OTHER for c in d.description.channels)]
        skipped += [
            f"Left out a file. {d.description.sources[0].file_name} has no column that is recognised."
            for d in datasets
            if known and d not in known
        ]
        datasets = known or datasets
    dataset = _with_derived_wind(join(datasets))
    own = {warning for d in datasets for warning in d.description.warnings}
    warnings = [w for w in dataset.description.warnings if w not in own] + skipped
    warnings += [w for w in dataset.description.warnings if w in own]
    return dataset.described(name=_common_name([d.name for d in datasets], paths), warnings=_few(warnings))


def _few(warnings: list[str]) -> tuple[str, ...]:
    more = len(warnings) - MOST_WARNINGS
    return (*warnings[:MOST_WARNINGS], *[f"And {counted(more, 'more warning')}."] * (more > 0))


def _with_derived_wind(joined: Dataset) -> Dataset:
    """Reanalyses are often downloaded with u in one file and v in another."""
    channels, columns = list(joined.description.channels), dict(joined.records.columns)
    derived = derive_from_components(channels, {c.name: read_heading(c.name) for c in channels}, columns)
    if not derived:
        return joined
    warnings = tuple(warning for warning in joined.description.warnings if NO_SPEED not in warning)
    description = joined.description.changed(channels=(*channels, *derived), warnings=warnings)
    return Dataset(Records(joined.records.stamps, columns), description)


def _common_name(names: list[str], paths: Sequence[Path]) -> str:
    """What the names share, without the date that they begin to spell."""
    if len(set(names)) == 1:
        return names[0]
    shared = "".join(same[0] for same in takewhile(lambda letters: len(set(letters)) == 1, zip(*names, strict=False)))
    shared = re.sub(r"(?:(?<![^\W_])(?:19|20)\d\d[\d_. -]*|\d*|(?<![^\W_])[^\W_]{1,2})$", "", shared).strip("_-. (")
    if len(shared) >= 3:
        return shared
    return (len(paths) == 1 and stem(paths[0].resolve().name)) or f"{names[0]} and {len(names) - 1} more"
