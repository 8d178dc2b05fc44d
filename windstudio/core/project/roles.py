"""Giving newly read series their place in a project."""

from collections.abc import Sequence
from itertools import combinations

import numpy as np

from windstudio.core.base.constants import HOUR, HOURS_A_YEAR
from windstudio.core.base.errors import InputError
from windstudio.core.data.series.dataset import Dataset
from windstudio.core.data.series.description import Clock, Role
from windstudio.core.data.series.joining import join
from windstudio.core.data.series.notices import UNIT_OF_EARLIER_FILES
from windstudio.core.data.series.provenance import is_modelled
from windstudio.core.data.series.units import Quantity
from windstudio.core.project.project import Project

LONGEST_PAUSE = np.timedelta64(45, "D")  # between files of one series; past it they are joined only on request
_LONGEST_CAMPAIGN = np.timedelta64(5 * HOURS_A_YEAR, "h")
_STATIONS = ("NOAA", "NDBC", "DWD", "KNMI", "Met Éireann", "EPW")
_STATION_HEIGHT = 10  # m


def _span(dataset: Dataset) -> np.timedelta64:
    return dataset.starts[-1] - dataset.starts[0]


def _overlap(first: Dataset, second: Dataset) -> np.timedelta64:
    """Negative where there is a pause between them."""
    return min(first.starts[-1], second.starts[-1]) - max(first.starts[0], second.starts[0])


def _period(dataset: Dataset) -> str:
    first, last = dataset.starts[[0, -1]].astype("datetime64[D]")
    return f"{dataset.name} runs from {first} to {last}"


def _heights(dataset: Dataset) -> int:
    """Those above the stations' own, which an extract of a reanalysis often has beside its one other."""
    heights = {channel.height_m or 0 for channel in dataset.description.measuring(Quantity.SPEED)}
    return sum(height > _STATION_HEIGHT for height in heights)


def _likeness_to_a_mast(dataset: Dataset) -> int:
    """In rising order: a model, a station, a plain table, a logger's step or turbulence, and several heights."""
    if is_modelled(dataset):
        return 0
    if any(mark in dataset.description.format for mark in _STATIONS):
        return 1
    if _heights(dataset) > 1:
        return 4
    return 3 if dataset.records.step_seconds < HOUR or dataset.description.measuring(Quantity.SPEED_STD) else 2


def _displaces(new: Dataset, site: Dataset) -> bool:
    """Whether the site is rather a reference that stood in for the new series."""
    shorter, longer = sorted((new, site), key=_span)
    clearly_longer = bool(_span(longer) > 2 * _span(shorter))
    is_mast = _heights(longer) > 1 and not is_modelled(longer)
    if clearly_longer and _span(longer) > _LONGEST_CAMPAIGN and not is_mast:
        return longer is site
    if lead := _likeness_to_a_mast(new) - _likeness_to_a_mast(site):
        return lead > 0
    return clearly_longer and longer is site and _heights(new) >= _heights(site)


def continues(first: Dataset, second: Dataset) -> bool:
    """The same columns for a neighbouring period. Two grid points of a reanalysis share their period instead."""
    same_columns = first.records.columns.keys() == second.records.columns.keys()
    same_step = first.records.step_seconds == second.records.step_seconds
    overlap = _overlap(first, second)
    return same_columns and same_step and bool(-LONGEST_PAUSE < overlap < min(_span(first), _span(second)) / 2)


def group_series(datasets: Sequence[Dataset]) -> list[list[int]]:
    """The positions of the files that continue one another, a list for each series."""
    groups: list[list[int]] = []
    for index in sorted(range(len(datasets)), key=lambda index: datasets[index].starts[0]):
        group = next((group for group in groups if continues(datasets[group[-1]], datasets[index])), None)
        if group is None:
            groups.append([index])
        else:
            group.append(index)
    return groups


def are_several(datasets: Sequence[Dataset]) -> bool:
    """Whether some cover the same time, as a site and a reference do, and are not one logger's sensors filed apart."""
    series = [(datasets[group[0]], datasets[group[-1]].starts[-1]) for group in group_series(datasets)]
    for (one, one_end), (other, other_end) in combinations(series, 2):
        spans = one_end - one.starts[0], other_end - other.starts[0]
        shared = min(one_end, other_end) - max(one.starts[0], other.starts[0])
        if shared > min(spans) / 2 and not (shared > 0.8 * max(spans) and _of_one_logger(one, other)):
            return True
    return False


def _of_one_logger(one: Dataset, other: Dataset) -> bool:
    speeds = [{channel.name for channel in each.description.measuring(Quantity.SPEED)} for each in (one, other)]
    alike = [(each.description.format, each.records.step_seconds) for each in (one, other)]
    return alike[0] == alike[1] and not speeds[0] & speeds[1]


def described_like(new: Dataset, old: Dataset) -> Dataset:
    """Later files with the corrections made to the earlier ones. A unit or clock that they state themselves stays."""
    known = {channel.name: channel for channel in old.description.channels}
    channels = [
        known[channel.name] if channel.name in known and channel.unit == channel.quantity.unit else channel
        for channel in new.description.channels
    ]
    own, earlier = new.description.clock, old.description.clock
    clock = Clock(
        utc_offset_hours=earlier.utc_offset_hours if own.utc_offset_hours is None else own.utc_offset_hours,
        stamps=earlier.stamps,
    )
    notices = [
        UNIT_OF_EARLIER_FILES(
            f"{mine.name} of {new.name} is read in {theirs.unit}, like the earlier files.",
            subject=new.name,
            channel=mine.name,
            unit=theirs.unit,
        )
        for mine, theirs in zip(new.description.channels, channels, strict=True)
        if mine.quantity is theirs.quantity and mine.unit != theirs.unit
    ]
    return new.described(channels=channels, clock=clock, notices=(*new.description.notices, *notices))


def _appended(old: Dataset, new: Dataset) -> Dataset:
    if not {key.casefold() for key in old.records.columns} & {key.casefold() for key in new.records.columns}:
        raise InputError(f"{new.name} shares no column with {old.name}, so it cannot be appended.")
    return join([old, new])


def appending_in_words(old: Dataset, new: Dataset) -> str:
    """What appending would add, and what the joining would warn of, such as duplicates and conflicts."""
    # Earlier notices go, as one of them may equal a new one.
    joined = _appended(old.described(notices=()), new.described(notices=()))
    records = len(joined.records) - len(old.records)
    columns = len(joined.records.columns) - len(old.records.columns)
    added = f"Adds {records:,} record{'s' * (records != 1)}"
    added += f" and {columns:,} column{'s' * (columns != 1)}." if columns else "."
    apart = [] if records < len(new.records) else ["No stamp is in the series already."]
    return " ".join([added, *apart, *(notice.message for notice in joined.description.notices)])


def append(project: Project, name: str, dataset: Dataset) -> Project:
    """Join later records to the series of this name, which keeps its flags and choices."""
    for index, old in enumerate(project.datasets):
        if old.name == name:
            return project.with_dataset(_appended(old, dataset), index)
    raise InputError(f"{name} is no longer in the project.")


def place(project: Project, datasets: Sequence[Dataset], role: Role | None = None) -> Project:
    """Add series in a role, or in the likeliest: the most like a mast is the site, and of equals the shortest.

    With no role, a series that continues one of the project is appended to it. Raises InputError where a reference
    would not overlap the site.
    """
    for dataset in sorted(datasets, key=_span):
        for other in project.datasets:
            if other.records.digest == dataset.records.digest and role in (None, other.description.role):
                raise InputError(f"The project already holds these records, as {other.name}.")
        sites = project.used_as("site")
        earlier = [other for other in project.datasets if continues(other, dataset)]
        if role or not sites:
            project = project.with_dataset(dataset.described(role=role or "site"))
        elif len(earlier) == 1:
            project = append(project, earlier[0].name, described_like(dataset, earlier[0]))
        elif _displaces(dataset, sites[0]):
            project = project.with_dataset(sites[0].described(role="reference"), project.datasets.index(sites[0]))
            project = project.with_dataset(dataset.described(role="site"))
        else:
            project = project.with_dataset(dataset.described(role="reference"))
    for site in project.used_as("site"):
        for reference in project.used_as("reference"):
            if _overlap(site, reference) <= np.timedelta64(0):
                raise InputError(
                    f"The site and the reference do not overlap in time: {_period(site)}, and {_period(reference)}.",
                    "reference",
                )
    return project
