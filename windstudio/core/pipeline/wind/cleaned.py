"""The stage that cleans every series of a project."""

from pydantic import InstanceOf

from windstudio.core.base.errors import IncompleteError
from windstudio.core.base.notices import Findings
from windstudio.core.data.series.dataset import Dataset
from windstudio.core.models.cleaning.clean import Cleaned, clean
from windstudio.core.pipeline.stage import Run, Stage
from windstudio.core.project.project import Project


class CleanedSeries(Findings):
    by_name: dict[str, InstanceOf[Cleaned]]

    def of(self, dataset: Dataset) -> Cleaned:
        if dataset.name not in self.by_name:
            raise IncompleteError("Computing…")
        return self.by_name[dataset.name]


def _clean_every_series(run: Run) -> CleanedSeries:
    datasets, rules = run.project.datasets, run.settings.cleaning
    by_name = {
        dataset.name: clean(
            dataset,
            rules if dataset.description.role in ("site", "shear") else rules.for_reference(),
            run.monitor.part(index / len(datasets), (index + 1) / len(datasets)),
        )
        for index, dataset in enumerate(datasets)
    }
    return CleanedSeries(by_name=by_name)


def _reads(project: Project) -> list[object]:
    """With no site, listed speeds or a wind climate change the advice that the stages after this one give."""
    settings = project.settings
    stand_ins = () if project.used_as("site") else (bool(settings.sample.listed), bool(settings.climate))
    return [project.datasets, settings.cleaning, *stand_ins]


CLEANED = Stage("cleaned", CleanedSeries, _clean_every_series, reads=_reads, stored=False)
