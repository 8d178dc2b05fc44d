"""A handful of files of any kind, as dropped on the window."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from windstudio.core.errors import InputError
from windstudio.core.monitor import Monitor
from windstudio.core.project import Project
from windstudio.core.series.cleaning_log import LogEntry, apply_log
from windstudio.core.series.dataset import Dataset
from windstudio.core.series.description import Role
from windstudio.core.series.roles import gather_series, place
from windstudio.core.series.selection import require_speed, speed_channel
from windstudio.core.turbine.curve import Turbine
from windstudio.io.cleaning_log import read_cleaning_log
from windstudio.io.kinds import kind_of
from windstudio.io.series import read_series
from windstudio.io.turbine_table import read_turbine_table


@dataclass(frozen=True)
class Arrivals:
    """What the files held. It is added to the project as it is once reading ends, since editing goes on."""

    datasets: Sequence[Dataset] = ()
    role: Role | None = None
    log: Sequence[LogEntry] = ()
    turbine: Turbine | None = None

    def added_to(self, project: Project) -> Project:
        if self.datasets:
            project = place(project, self.datasets, self.role)
        if self.log:
            project = project.with_dataset(apply_log(project.site, self.log), project.datasets.index(project.site))
        return with_turbine(project, self.turbine) if self.turbine else project


def with_turbine(project: Project, turbine: Turbine) -> Project:
    """A first turbine starts with its hub at the height of the site's sensor."""
    project = project.with_setting("turbine", turbine)
    if project.settings.hub_height_m is None:
        with suppress(InputError):
            return project.with_setting("hub_height_m", speed_channel(project.site).height_m)
    return project


def read_arrivals(paths: Sequence[Path], role: Role | None, project: Project, monitor: Monitor) -> Arrivals:
    """Read each file as what it is. Series that continue one another are joined."""
    kinds = {path: "series" if role else kind_of(path) for path in paths}
    series, logs, turbines, projects = (
        [path for path in paths if kinds[path] == kind] for kind in ("series", "cleaning_log", "turbine", "project")
    )
    if projects:
        raise InputError(f"{projects[0].name} is a project. Open it on its own.")
    if len(turbines) > 1:
        raise InputError(f"{turbines[0].name} and {turbines[1].name} are both power curves. Give one at a time.")
    if role in ("site", "shear"):
        datasets = [read_series(series, monitor=monitor)]
    else:
        parts = (monitor.part(n / len(series), (n + 1) / len(series)) for n in range(len(series)))
        datasets = gather_series([read_series([path], monitor=part) for path, part in zip(series, parts, strict=True)])
    for dataset in datasets:
        require_speed(dataset)
    # Trying them out finds their faults, and hashes their records, on this thread and not the window's.
    trial = Arrivals(datasets, role).added_to(project)
    for dataset in trial.datasets:
        _ = dataset.fingerprint
    log = [entry for path in logs for entry in read_cleaning_log(path, within=trial.site)]
    return Arrivals(datasets, role, log, read_turbine_table(turbines[0]) if turbines else None)
