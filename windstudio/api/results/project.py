"""The result of `open_project`."""

from windstudio.api.results.assessment import Assessment
from windstudio.api.results.base import Remarks
from windstudio.api.results.farm_risk import FarmRisk
from windstudio.api.results.issued import save
from windstudio.api.results.measurements import Measurements
from windstudio.api.values import FilePath
from windstudio.core.studies.issuing import current_parts
from windstudio.io.projects.project_file import Saved


class Project:
    """A saved project. Give it to `assess` or `farm` to compute it, or to change its inputs."""

    def __init__(self, saved: Saved) -> None:
        self._saved, self._current = saved, current_parts(saved.record, saved.project)
        self._remarks = Remarks(saved.record.faults if saved.record else ())

    def __repr__(self) -> str:
        issued = f"issued by WindStudio {self.computed_by}" if self.computed_by else "no issued figures"
        return f"<Project: {len(self._saved.project.datasets)} series, {issued}>"

    @property
    def computed_by(self) -> str | None:
        """The release that computed its issued figures, or None where it has none of its present inputs."""
        return self._current.computed_by

    @property
    def assessment(self) -> Assessment | None:
        """The issued assessment of its present inputs."""
        return Assessment(self._saved, self._remarks) if self._current.assessment else None

    @property
    def farm(self) -> FarmRisk | None:
        """The issued farm risk of its present inputs."""
        return FarmRisk(self._saved, self._remarks) if self._current.farm else None

    @property
    def series(self) -> dict[str, Measurements]:
        """Its series by name, as they were read."""
        return {dataset.name: Measurements(dataset) for dataset in self._saved.project.datasets}

    def save(self, path: FilePath) -> None:
        """Write it in this release's format, with its issued figures as they are."""
        save(self._saved, path)


def saved_in(project: Project) -> Saved:
    return project._saved
