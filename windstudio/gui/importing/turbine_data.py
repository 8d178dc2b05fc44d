"""Importing the turbines' own records for the farm's risk: all in one undo step, whatever previews they need."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from windstudio.core.base.errors import InputError
from windstudio.core.base.monitor import Monitor
from windstudio.core.data.series.dataset import Dataset
from windstudio.core.pipeline.farm_risk.measured import with_turbine_data
from windstudio.core.project.project import Project
from windstudio.gui.importing.recipe import Recipe
from windstudio.gui.workspace import Workspace
from windstudio.io.importing.holding_back import HeldBack, read_dropped
from windstudio.io.series import ReadCache

_NAME = "the turbines' data"


@dataclass(frozen=True)
class TurbineData(HeldBack):
    """The `datasets` that were read wait with the other files while one is `in_doubt`."""

    def added_to(self, project: Project) -> Project:
        return project if self.in_doubt else with_turbine_data(project, self.datasets)

    def go_on(self, workspace: Workspace, previewed: Dataset, recipe: Recipe) -> None:
        """With the series that the preview gave."""
        workspace.bring(_NAME, lambda _, monitor: _read(self._with_those_like(previewed, recipe, monitor), monitor))

    def _with_those_like(self, previewed: Dataset, recipe: Recipe, monitor: Monitor) -> "TurbineData":
        """One preview serves all the files with its headings, of which there may be one for each turbine."""
        datasets, waiting = [*self.datasets, previewed], []
        for done, path in enumerate(self.waiting):
            part = monitor.part(done / len(self.waiting), (done + 1) / len(self.waiting))
            unmapped = Recipe([path], None, recipe.cache).unmapped(part)
            if unmapped.description.as_read.headings == previewed.description.as_read.headings:
                datasets.append(recipe.for_others([path]).read(part.part(1, 1)))
            else:
                waiting.append(path)
        return replace(self, datasets=datasets, waiting=waiting, in_doubt=(), remarks=())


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
        data = replace(data, datasets=[*data.datasets, *found.datasets], waiting=paths[done + 1 :], remarks=remarks)
        if found.in_doubt:
            return replace(data, in_doubt=found.in_doubt)
    return data
