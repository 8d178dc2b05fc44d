"""One file, read as its format or as a plain table, whatever sheets or sections it has."""

import re
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import replace
from functools import cache, partial
from typing import TypeVar

import numpy as np

from windstudio.core.base.errors import InputError
from windstudio.core.base.monitor import Monitor
from windstudio.core.base.notices import Severity
from windstudio.core.data.series.dataset import Dataset
from windstudio.core.data.series.joining import join
from windstudio.core.data.series.tally import RowTally
from windstudio.core.data.series.units import Quantity
from windstudio.io.files.opening import File
from windstudio.io.files.sources import source_of
from windstudio.io.series.formats import FORMATS, stations
from windstudio.io.series.general import Reading, series_from_table
from windstudio.io.series.joining import few_notices
from windstudio.io.series.notices import HEADINGS_CHANGE
from windstudio.io.series.options import ReadOptions
from windstudio.io.series.sheets import one_series
from windstudio.io.tables.delimited import DELIMITED
from windstudio.io.tables.lines import as_headings, as_unread, lines_of
from windstudio.io.tables.log_columns import is_cleaning_log
from windstudio.io.tables.reading import WORKBOOK, read_table
from windstudio.io.tables.sections import Sections, sections
from windstudio.io.tables.times.date_order import Decision
from windstudio.io.tables.workbook import sheets_as_text, sheets_read

Key = TypeVar("Key")
Errand = Callable[[], object]  # starts work for a core that would be idle
_OF_THE_WIND = re.compile(r"wind|(?<![a-z])ws(?![a-z])|\d ?m\b|m/s", re.IGNORECASE)  # and not of a current


def read_file(file: File, options: ReadOptions, monitor: Monitor) -> Reading:
    monitor.progress(0, f"Reading {file.name}")
    with ThreadPoolExecutor(1) as pool:
        checksum = cache(lambda: pool.submit(source_of, file))
        read = _read_workbook if file.is_workbook else partial(_read_format, meanwhile=checksum)
        reading = read(file, options, monitor)
        return Reading(reading.dataset.described(sources=(checksum().result(),)), reading.dates)


def _read_workbook(file: File, options: ReadOptions, monitor: Monitor) -> Reading:
    """As text, so that a named format keeps its units and clock when it is saved as a workbook."""
    sheets = sheets_as_text(file, options.sheet, monitor.part(0, 0.5))
    datasets, dates = _read_parts(sheets, _read_format, options, monitor.part(0.5, 1))
    taken = one_series(datasets)
    dataset = join([datasets[name] for name in taken])
    found = dataset.description
    format = WORKBOOK if found.format == DELIMITED else found.format
    others = [name for name in sheets if name not in taken]
    notices = [*sheets_read(file, taken, others, others_hold_series=len(datasets) > len(taken)), *found.notices]
    passed_over = [sheets[name] for name in others]
    if options.sheet is not None:
        with suppress(InputError):  # no other is filled, or one is damaged, which must not stop the chosen one
            passed_over += sheets_as_text(file, None, monitor.part(1, 1), but=sheets).values()
    unread = [as_unread(sheet.content, "rows of other sheets") for sheet in passed_over]
    tally = found.tally and sum(unread, found.tally)
    return Reading(dataset.described(format=format, notices=few_notices(notices), tally=tally), dates)


def _read_format(file: File, options: ReadOptions, monitor: Monitor, meanwhile: Errand = lambda: None) -> Reading:
    if named := next((format for format in FORMATS if format.recognises(file)), None):
        meanwhile()
        reading = named.read(file, options, monitor)
        return _unless_only_alike(reading, file, options, monitor) if named in stations.FORMATS else reading
    cut = sections(file)
    return _read_sections(file, cut, options, monitor) if cut else _read_plain_table(file, options, monitor, meanwhile)


def _unless_only_alike(reading: Reading, file: File, options: ReadOptions, monitor: Monitor) -> Reading:
    """A table that shares a few headings with an archive, but has its wind under none of them, is a plain table."""
    if reading.dataset.description.measuring(Quantity.SPEED) or options.mapping or options.corrections:
        return reading
    with suppress(InputError):
        as_plain = _read_plain_table(file, options, monitor.part(1, 1))
        if any(_OF_THE_WIND.search(speed.name) for speed in as_plain.dataset.description.measuring(Quantity.SPEED)):
            return as_plain
    return reading


def _read_sections(file: File, cut: Sections, options: ReadOptions, monitor: Monitor) -> Reading:
    pieces = cut.pieces
    longest_first = sorted(range(len(pieces)), key=lambda number: -len(pieces[number]))
    files = {number: replace(file, content=cut.titles + pieces[number]) for number in longest_first}
    datasets, dates = _read_parts(files, _read_plain_table, options, monitor)
    names = next(iter(datasets.values())).records.columns.keys()
    taken = [number for number in sorted(datasets) if names & datasets[number].records.columns.keys()]
    message = f"the headings change, so it is read as {len(pieces):,} tables, joined by their names."
    if left_out := len(pieces) - len(taken):
        message += f" Left out {left_out:,} that cannot be read or have no column of the longest."
    severity: Severity = "warning" if left_out else "info"
    notice = HEADINGS_CHANGE(message, severity=severity, tables=len(pieces), left_out=left_out).about(file.name)
    first, *later = (datasets[number] for number in taken)
    titles = as_headings(lines_of(cut.titles))
    dataset = join([first, *(_without_titles(each, titles) for each in later)])
    passed_over = [cut.rowless, *(piece for number, piece in enumerate(pieces) if number not in taken)]
    unread = [as_unread(piece, "rows under other column names") for piece in passed_over]
    tally = dataset.description.tally and sum(unread, dataset.description.tally)
    return Reading(dataset.described(notices=few_notices([notice, *dataset.description.notices]), tally=tally), dates)


def _without_titles(section: Dataset, titles: RowTally) -> Dataset:
    """Each section is read below the file's titles, which count once."""
    tally = section.description.tally or titles
    headings = max(0, tally.headings - titles.headings)
    return section.described(tally=tally.changed(headings=headings, empty=tally.empty - titles.empty))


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
    settled = settle_date_order(list(readings.values()), in_doubt, options, monitor.part(1, 1))
    return dict(zip(readings, settled, strict=True)), next(iter(readings.values())).dates


def _read_plain_table(file: File, options: ReadOptions, monitor: Monitor, meanwhile: Errand = lambda: None) -> Reading:
    table = read_table(file, monitor=monitor.part(0, 0.5))
    meanwhile()  # only now, since splitting the rows takes every core
    if is_cleaning_log(table):
        raise InputError(f"{file.name} is a cleaning log, not a series of measurements.")
    return series_from_table(table, options, monitor=monitor.part(0.5, 1))


def settle_date_order(
    readings: list[Reading], in_doubt: dict[int, File], options: ReadOptions, monitor: Monitor
) -> list[Dataset]:
    """Files in doubt follow those that are sure; if none is, the order that packs them closest wins."""

    def read_as(order: str) -> list[Dataset]:
        chosen = options.changed(date_order=order)
        return [
            (read_file(in_doubt[i], chosen, monitor) if i in in_doubt else reading).dataset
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
