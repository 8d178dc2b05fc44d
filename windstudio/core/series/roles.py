"""Giving newly read series their place in a project."""

from collections.abc import Sequence

import numpy as np

from windstudio.core.errors import InputError
from windstudio.core.project import Project
from windstudio.core.series.dataset import Dataset
from windstudio.core.series.description import Role
from windstudio.core.series.joining import join
from windstudio.core.series.units import Quantity


def _span(dataset: Dataset) -> np.timedelta64:
    return dataset.starts[-1] - dataset.starts[0]


def _overlap(first: Dataset, second: Dataset) -> np.timedelta64:
    return min(first.starts[-1], second.starts[-1]) - max(first.starts[0], second.starts[0])


def _period(dataset: Dataset) -> str:
    first, last = dataset.starts[[0, -1]].astype("datetime64[D]")
    return f"{dataset.name} runs from {first} to {last}"


def _continues(first: Dataset, second: Dataset) -> bool:
    """The same columns for another period. Two grid points of a reanalysis share their period too."""
    same_columns = first.records.columns.keys() == second.records.columns.keys()
    same_step = first.records.step_seconds == second.records.step_seconds
    return same_columns and same_step and bool(_overlap(first, second) < min(_span(first), _span(second)) / 2)


def gather_series(datasets: Sequence[Dataset]) -> list[Dataset]:
    """Join the files that continue one another, and leave the others apart."""
    groups: list[list[Dataset]] = []
    for dataset in datasets:
        group = next((group for group in groups if all(_continues(dataset, other) for other in group)), None)
        if group is None:
            groups.append([dataset])
        else:
            group.append(dataset)
    return [join(group) if len(group) > 1 else group[0] for group in groups]


def place(project: Project, datasets: Sequence[Dataset], role: Role | None = None) -> Project:
    """Add series in a role, or in the likeliest: the shortest is the site, and longer ones are references.

    Raises InputError where a reference would not overlap the site.
    """
    for dataset in sorted(datasets, key=_span):
        for other in project.datasets:
            if other.records.digest == dataset.records.digest and role in (None, other.description.role):
                raise InputError(f"The project already holds these records, as {other.name}.")
        sites = project.used_as("site")
        if role or not sites:
            project = project.with_dataset(dataset.described(role=role or "site"))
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


def _heights(dataset: Dataset) -> int:
    return len({channel.height_m for channel in dataset.description.measuring(Quantity.SPEED)})
