"""Importing the turbines' own records for the farm's risk: all in one undo step, whatever previews they need."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from windstudio.core.base.errors import InputError
from windstudio.core.base.monitor import Monitor
from windstudio.core.data.series.dataset import Dataset
from windstudio.core.pipeline.farm_risk.measured import with_turbine_data
from windstudio.core.project.project import Project
from windstudio.gui.importing.recipe import Recipe
from windstudio.gui.workspace import Workspace
from windstudio.io.importing.holding_back import HeldBack, read_dropped
from windstudio.io.series import ReadCache, ReadOptions

_NAME = "the turbines' data"


@dataclass(frozen=True)
class TurbineData(HeldBack):
    """The `datasets` that were read wait with the other files while one is `in_doubt`.

    `unseen` has the file of each dataset that no preview has corrected, by its place among them.
    """

    unseen: Mapping[int, Path] = field(default_factory=dict)

    def added_to(self, project: Project) -> Project:
        return project if self.in_doubt else with_turbine_data(project, self.datasets)

    def go_on(self, workspace: Workspace, previewed: Dataset, recipe: Recipe) -> None:
        """With the series that the preview gave."""
        workspace.bring(_NAME, lambda _, monitor: _read(self._with_those_like(previewed, recipe, monitor), monitor))

    def _with_those_like(self, previewed: Dataset, recipe: Recipe, monitor: Monitor) -> "TurbineData":
        """One preview serves all the files with its headings, of which there may be one for each turbine."""
        datasets, unseen, waiting = [*self.datasets, previewed], dict(self.unseen), []
        files: list[tuple[int | None, Path]] = [*unseen.items(), *((None, path) for path in self.waiting)]
        for done, (place, path) in enumerate(files):
            part = monitor.part(done / len(files), (done + 1) / len(files))
            alike = _read_like(previewed, recipe, path, part)
            if place is not None and alike:
                datasets[place] = alike
                del unseen[place]
            elif alike:
                datasets.append(alike)
            elif place is None:
                waiting.append(path)
        return replace(self, datasets=datasets, unseen=unseen, waiting=waiting, in_doubt=(), remarks=())


def _read_like(previewed: Dataset, recipe: Recipe, path: Path, monitor: Monitor) -> Dataset | None:
    """None where its headings are others. Dates that could go either way take the order of the previewed file's."""
    sheet, as_read = recipe.options.sheet, previewed.description.as_read
    try:
        own = Recipe([path], None, recipe.cache, ReadOptions(sheet=sheet)).unmapped(monitor)
    except InputError as error:
        if error.setting != "series.sheet":
            raise
        sheet, own = None, Recipe([path], None, recipe.cache).unmapped(monitor)  # it may be named after its turbine
    if own.description.as_read.headings != as_read.headings:
        return None
    order = recipe.options.date_order or own.description.as_read.date_order or as_read.date_order
    other = recipe.for_others([path])
    return replace(other, options=other.options.changed(sheet=sheet, date_order=order)).read(monitor.part(1, 1))


def import_turbine_data(workspace: Workspace, paths: Sequence[Path]) -> None:
    """The series come in unused, so that the site and the references stay as they are."""
    workspace.bring(_NAME, lambda _, monitor: _read(TurbineData(waiting=paths, cache=ReadCache()), monitor))


def _read(data: TurbineData, monitor: Monitor) -> TurbineData:
    """The waiting files, each as a series of its own, up to the first that needs a preview."""
    paths = data.waiting
    for done, path in enumerate(paths):
        part = monitor.part(done / len(paths), (done + 1) / len(paths))
        found = read_dropped([path], Project(), part, cache=data.cache)
        if not (found.datasets or found.in_doubt):
            raise InputError(f"{path.name} holds no time series.")
        remarks = tuple(dict.fromkeys([*data.remarks, *found.remarks]))
        if len(found.datasets) == 1:
            data = replace(data, unseen={**data.unseen, len(data.datasets): path})
        data = replace(data, datasets=[*data.datasets, *found.datasets], waiting=paths[done + 1 :], remarks=remarks)
        if found.in_doubt:
            return replace(data, in_doubt=found.in_doubt)
    return data
