"""Giving newly read series their place in a project."""

from collections.abc import Sequence

import numpy as np

from windstudio.core.errors import InputError
from windstudio.core.project import Project
from windstudio.core.series.dataset import Dataset
from windstudio.core.series.description import Clock, Role
from windstudio.core.series.joining import join
from windstudio.core.series.units import Quantity

LONGEST_PAUSE = np.timedelta64(45, "D")  # between files of one series; past it they are joined only on request


def _span(dataset: Dataset) -> np.timedelta64:
    return dataset.starts[-1] - dataset.starts[0]


def _overlap(first: Dataset, second: Dataset) -> np.timedelta64:
    """Negative where there is a pause between them."""
    return min(first.starts[-1], second.starts[-1]) - max(first.starts[0], second.starts[0])


def _period(dataset: Dataset) -> str:
    first, last = dataset.starts[[0, -1]].astype("datetime64[D]")
    return f"{dataset.name} runs from {first} to {last}"


def _heights(dataset: Dataset) -> int:
    return len({channel.height_m for channel in dataset.description.measuring(Quantity.SPEED)})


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
    warnings = [
        f"{mine.name} of {new.name} is read in {theirs.unit}, like the earlier files."
        for mine, theirs in zip(new.description.channels, channels, strict=True)
        if mine.quantity is theirs.quantity and mine.unit != theirs.unit
    ]
    return new.described(channels=channels, clock=clock, warnings=(*new.description.warnings, *warnings))


def append(project: Project, name: str, dataset: Dataset) -> Project:
    """Join later records to the series of this name, which keeps its flags and choices."""
    for index, old in enumerate(project.datasets):
        if old.name == name:
            if not {key.casefold() for key in old.records.columns} & {
                key.casefold() for key in dataset.records.columns
            }:
                raise InputError(f"{dataset.name} shares no column with {name}, so it cannot be appended.")
            return project.with_dataset(join([old, dataset]), index)
    raise InputError(f"{name} is no longer in the project.")


def place(project: Project, datasets: Sequence[Dataset], role: Role | None = None) -> Project:
    """Add series in a role, or in the likeliest: the shortest is the site, and longer ones are references.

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
        elif _span(sites[0]) > 2 * _span(dataset) and _heights(dataset) >= _heights(sites[0]):
            # The reference came first, and stood in as the site.
            project = project.with_dataset(sites[0].described(role="reference"), project.datasets.index(sites[0]))
            project = project.with_dataset(dataset.described(role="site"))
        else:
            project = project.with_dataset(dataset.described(role="reference"))
    for site in project.used_as("site"):
        for reference in project.used_as("reference"):
            if _overlap(site, reference) <= np.timedelta64(0):
                raise InputError(
                    f"The site and the reference do not overlap in time: {_period(site)}, and {_period(reference)}."
                )
    return project
