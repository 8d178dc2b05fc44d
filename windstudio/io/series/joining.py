"""The series of several files as one, with one name and one list of notices."""

import re
from collections.abc import Sequence
from itertools import takewhile
from pathlib import Path

from windstudio.core.base.notices import Notice, one_of_each_kind
from windstudio.core.data.series.dataset import Dataset, Records
from windstudio.core.data.series.joining import join
from windstudio.core.data.series.tally import RowTally
from windstudio.core.data.series.units import Quantity
from windstudio.io.files.opening import stem
from windstudio.io.series.calendar_means import FEWEST_FOR_A_STEP, on_calendar
from windstudio.io.series.checks.joined import checked_as_a_whole
from windstudio.io.series.components import derive_from_components
from windstudio.io.series.headings import read_heading
from windstudio.io.series.long_form import with_groups_apart
from windstudio.io.series.mean_components import noting_mean_components
from windstudio.io.series.notices import FILE_UNRECOGNISED

_MOST_NOTICES = 30
_SHORTEST_NAME = 3
_WORD_START = r"(?<![^\W_])"
# The beginning of a date, any digits, or a word's first letters.
_UNFINISHED_END = re.compile(rf"(?:{_WORD_START}(?:19|20)\d\d[\d_. -]*|\d*|{_WORD_START}[^\W_]{{1,2}})$")


def joined(datasets: list[Dataset], skipped: list[Notice], unread: RowTally, paths: Sequence[Path]) -> Dataset:
    """`skipped` and `unread` are the notices and the rows of the files that gave no series."""
    if paths[0].is_dir() or len(paths) == 1:
        # Beside the measurements, archives hold tables of station history, which have dates and numbers too.
        known = [d for d in datasets if any(c.quantity is not Quantity.OTHER for c in d.description.channels)]
        for other in (d.description for d in datasets if known and d not in known):
            name, tally = other.sources[0].file_name, other.tally or RowTally()
            unread += tally.withdrawing(tally.records, "rows of files with no recognised column")
            skipped.append(
                FILE_UNRECOGNISED(f"Left out a file. {name} has no column that is recognised.", subject=name)
            )
        datasets = known or datasets
    dataset = _with_derived_wind(checked_as_a_whole(join(with_groups_apart(datasets))))
    if all(len(each.records) < FEWEST_FOR_A_STEP for each in datasets):  # a file a day, or a month
        dataset = on_calendar(noting_mean_components(dataset, dataset.name), dataset.name)
    of_files = {notice for d in datasets for notice in d.description.notices}
    found = dataset.description.notices
    notices = [*(n for n in found if n not in of_files), *skipped, *(n for n in found if n in of_files)]
    return dataset.described(
        name=_common_name([d.name for d in datasets], paths),
        notices=few_notices(notices),
        tally=dataset.description.tally and dataset.description.tally + unread,
    )


def few_notices(notices: list[Notice]) -> tuple[Notice, ...]:
    """A long list is condensed, not cut, so that a grave notice of the last file is still seen."""
    return tuple(notices if len(notices) <= _MOST_NOTICES else one_of_each_kind(notices))


def _with_derived_wind(joined: Dataset) -> Dataset:
    """Reanalyses are often downloaded with u in one file and v in another."""
    channels, columns = list(joined.description.channels), dict(joined.records.columns)
    derived = derive_from_components(channels, {c.name: read_heading(c.name) for c in channels}, columns)
    if not derived:
        return joined
    description = joined.description.changed(channels=(*channels, *derived))
    return Dataset(Records(joined.records.stamps, columns), description)


def _common_name(names: list[str], paths: Sequence[Path]) -> str:
    """What the names share, without the date that they begin to spell."""
    if len(set(names)) == 1:
        return names[0]
    same = takewhile(lambda letters: len(set(letters)) == 1, zip(*names, strict=False))
    shared = _UNFINISHED_END.sub("", "".join(letters[0] for letters in same)).strip("_-. (")
    if len(shared) >= _SHORTEST_NAME:
        return shared
    return (len(paths) == 1 and stem(paths[0].resolve().name)) or f"{names[0]} and {len(names) - 1} more"
