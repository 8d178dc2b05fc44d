"""Which sheets of a workbook hold one series between them."""

from itertools import pairwise

from windstudio.core.data.series.dataset import Dataset


def one_series(sheets: dict[str, Dataset]) -> list[str]:
    """The first sheet and those like it, in the order of time.

    Where such sheets cover the same time, they are other masts or other versions, and the first stands alone.
    """
    name, first = next(iter(sheets.items()))
    alike = sorted((n for n in sheets if _is_like(sheets[n], first)), key=lambda n: sheets[n].records.stamps[0])
    return [name] if any(_overlap(sheets[a], sheets[b]) for a, b in pairwise(alike)) else alike


def _is_like(sheet: Dataset, first: Dataset) -> bool:
    own, wanted = ({name.casefold() for name in dataset.records.columns} for dataset in (sheet, first))
    same_step = sheet.records.step_seconds == first.records.step_seconds
    return same_step and 2 * len(own & wanted) > max(len(own), len(wanted))


def _overlap(earlier: Dataset, later: Dataset) -> bool:
    """By more than the few rows that a month's sheet may take from the next."""
    stamps = later.records.stamps
    return bool((stamps <= earlier.records.stamps[-1]).sum() > 1 + len(stamps) // 20)
