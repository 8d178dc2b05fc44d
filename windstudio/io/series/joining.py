"""The series of several files as one, with one name and one list of warnings."""

import re
from collections.abc import Sequence
from itertools import takewhile
from pathlib import Path

from windstudio.core.data.series.dataset import Dataset, Records
from windstudio.core.data.series.joining import join
from windstudio.core.data.series.units import Quantity
from windstudio.io.files.opening import stem
from windstudio.io.series.components import derive_from_components
from windstudio.io.series.general import NO_SPEED
from windstudio.io.series.headings import read_heading
from windstudio.io.wording import counted

_MOST_WARNINGS = 30
_SHORTEST_NAME = 3
_WORD_START = r"(?<![^\W_])"
# The beginning of a date, any digits, or a word's first letters.
_UNFINISHED_END = re.compile(rf"(?:{_WORD_START}(?:19|20)\d\d[\d_. -]*|\d*|{_WORD_START}[^\W_]{{1,2}})$")


def joined(datasets: list[Dataset], skipped: list[str], paths: Sequence[Path]) -> Dataset:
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
    return dataset.described(name=_common_name([d.name for d in datasets], paths), warnings=few_warnings(warnings))


def few_warnings(warnings: list[str]) -> tuple[str, ...]:
    if len(warnings) <= _MOST_WARNINGS:
        return tuple(warnings)
    return (*warnings[:_MOST_WARNINGS], f"And {counted(len(warnings) - _MOST_WARNINGS, 'more warning')}.")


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
    same = takewhile(lambda letters: len(set(letters)) == 1, zip(*names, strict=False))
    shared = _UNFINISHED_END.sub("", "".join(letters[0] for letters in same)).strip("_-. (")
    if len(shared) >= _SHORTEST_NAME:
        return shared
    return (len(paths) == 1 and stem(paths[0].resolve().name)) or f"{names[0]} and {len(names) - 1} more"
