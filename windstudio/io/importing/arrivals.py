"""Reading a handful of files, each as what it is, and adding what they hold to a project."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

from windstudio.core.base.errors import InputError
from windstudio.core.base.monitor import Monitor
from windstudio.core.base.notices import Notice
from windstudio.core.data.series.cleaning_log import LogEntry, apply_log
from windstudio.core.data.series.dataset import Dataset
from windstudio.core.data.series.description import Role, Source
from windstudio.core.data.series.joining import join
from windstudio.core.data.series.mast import MastDescription, describe
from windstudio.core.data.series.selection import require_speed
from windstudio.core.data.turbine import Turbine
from windstudio.core.data.wind_climate import WindClimate
from windstudio.core.models.power.findings import import_remarks
from windstudio.core.project.project import Project
from windstudio.core.project.roles import group_series, place
from windstudio.core.project.turbines import with_turbine
from windstudio.io.files.opening import stem
from windstudio.io.files.sources import sources_of, with_sources
from windstudio.io.importing.as_kind import as_turbine, each_as_series
from windstudio.io.importing.choosing import with_folders_opened
from windstudio.io.importing.curves import curve_beside
from windstudio.io.importing.kinds import KIND_NAMES, Kind, kind_of
from windstudio.io.importing.maps import Maps, read_maps
from windstudio.io.importing.masts import Positions, described_mast, in_any_system, with_climates
from windstudio.io.importing.plants import dropped_on, read_places
from windstudio.io.layouts import LayoutFile, added_together
from windstudio.io.layouts.opening import main_file
from windstudio.io.series import ReadCache, read_series
from windstudio.io.series.choices import open_choices
from windstudio.io.site.cleaning_log import read_cleaning_log
from windstudio.io.site.mast_description import read_mast_description
from windstudio.io.site.speed_list import SpeedList, read_speed_lists
from windstudio.io.site.wasp_tab import read_wasp_tab
from windstudio.io.windio.plant_file import PlantFile, Taken
from windstudio.io.windio.reading import read_plants


@dataclass(frozen=True)
class Arrivals:
    """What the files held. It is added to the project as it is once reading ends, since editing goes on.

    `in_doubt` lists the files of each series that was held back, because the user must first choose how to read it.
    """

    datasets: Sequence[Dataset] = ()
    role: Role | None = None
    log: Sequence[LogEntry] = ()
    mast: MastDescription | None = None
    turbine: Turbine | None = None
    climates: Sequence[WindClimate] = ()
    in_doubt: Sequence[Sequence[Path]] = ()
    speeds: SpeedList | None = None
    sources: Sequence[Source] = ()  # of the log and the mast's description
    layouts: Sequence[LayoutFile] = ()
    types: Sequence[Turbine] = ()  # of a layout, where several turbine files came
    positions: Positions = field(default_factory=Positions)
    of_series: str | None = None  # that the log and the mast's description are for, where the user has chosen
    maps: Maps = field(default_factory=Maps)
    plants: Sequence[PlantFile] = ()
    remarks: Sequence[Notice] = ()  # that the project has no place for, so they are shown once
    cache: ReadCache | None = None  # for the preview of those in doubt

    def added_to(self, project: Project) -> Project:
        project = self._with_series(project)
        if self.speeds:
            project = self.speeds.added_to(project)
        project = with_climates(project, self.climates, as_main=self.role == "site")
        return self.maps.added_to(self.positions.added_to(self._with_turbines(project)))

    def _with_series(self, before: Project) -> Project:
        project = place(before, self.datasets, self.role) if self.datasets else before
        if not (self.mast or self.log or self.sources):
            return project
        series = described_mast(before, project, self.of_series)
        index = project.index_of(series.name)
        series = describe(series, self.mast) if self.mast else series
        series = apply_log(series, self.log) if self.log else series
        return project.with_dataset(with_sources(series, *self.sources) if self.sources else series, index)

    def _with_turbines(self, project: Project) -> Project:
        turbines = [*filter(None, [self.turbine]), *self.types]
        project, of_plants, _ = self.with_plants(project)
        if self.layouts or of_plants or (turbines and project.settings.layout.turbines):
            return added_together([*of_plants, *self.layouts], project, turbines)
        return with_turbine(project, self.turbine) if self.turbine else project

    def with_plants(self, project: Project) -> Taken:
        return dropped_on(project, self.plants, bool(self.climates or self.in_doubt), bool(self.turbine))


def read_arrivals(
    paths: Sequence[Path],
    project: Project,
    monitor: Monitor,
    role: Role | None = None,
    cache: ReadCache | None = None,
) -> Arrivals:
    """Read each file as what it is. Series that continue one another are joined."""
    cache = cache or ReadCache()
    of_kind: dict[Kind, list[Path]] = defaultdict(list)
    paths, left_out = with_folders_opened(paths, monitor, cache)
    for path in paths:
        monitor.check()
        of_kind[kind_of(path)].append(path)
    if of_kind["project"]:
        raise InputError(f"{of_kind['project'][0].name} is a project. Open it on its own.")

    def only(kind: Kind) -> Path | None:
        if len(of_kind[kind]) > 1:
            first, second, *_ = (path.name for path in of_kind[kind])
            raise InputError(f"{first} and {second} are each {KIND_NAMES[kind]}. Give one at a time.")
        return next(iter(of_kind[kind]), None)

    mast_names = [stem(path.name) for path in (*of_kind["series"], *of_kind["climate"])]
    positions = Positions.among(list(dict.fromkeys(map(main_file, of_kind["layout"]))), project, mast_names)
    layouts = [in_any_system(partial(read_places, path), project) for path in positions.layouts]
    plants = read_plants(of_kind["plant"], monitor=monitor)
    has_layout = any([project.settings.layout.turbines, *(each.turbines for each in layouts)])
    has_layout = has_layout or any(each.turbines for each in plants)
    types = of_kind.pop("turbine") if has_layout and len(of_kind["turbine"]) > 1 else []
    mast, turbine = only("mast"), only("turbine")
    files = each_as_series(of_kind["series"], monitor, cache)
    datasets, in_doubt = _joined(files, monitor, cache)
    beside, of_curve = curve_beside(files, bool(turbine or types or plants or project.settings.turbine))
    arrivals = Arrivals(
        datasets,
        role,
        mast=read_mast_description(mast) if mast else None,
        turbine=as_turbine(turbine) if turbine else beside,
        climates=[read_wasp_tab(path) for path in of_kind["climate"]],
        in_doubt=in_doubt,
        speeds=read_speed_lists(of_kind["speeds"]) if of_kind["speeds"] else None,
        layouts=layouts,
        positions=positions,
        plants=plants,
        cache=cache if in_doubt else None,
        types=[as_turbine(path) for path in types],
    )
    if not mast:  # which may yet say what the columns are
        for dataset in datasets:
            require_speed(dataset)
    # Trying them out finds their faults, and hashes their records, on this thread and not the window's.
    trial = arrivals.added_to(project)
    for dataset in trial.datasets:
        _ = dataset.fingerprint
    logs = of_kind["cleaning_log"]
    log = [entry for path in logs for entry in read_cleaning_log(path, within=described_mast(project, trial, None))]
    # Last, since a large raster is cropped to a layout that may have come with it.
    winds = of_kind["resource"] + of_kind["generalised_climate"]
    maps = read_maps(winds, of_kind["contours"] + of_kind["image"], trial, monitor)
    of_curve += import_remarks(arrivals.turbine) if arrivals.turbine else []
    remarks = (*(arrivals.with_plants(project).notices if plants else ()), *of_curve, *left_out)
    return replace(arrivals, remarks=remarks, log=log, sources=sources_of(mast, *logs), maps=maps)


def read_curve(path: Path) -> Arrivals:
    """A file that the user gave as a power curve."""
    turbine = as_turbine(path)
    return Arrivals(turbine=turbine, remarks=import_remarks(turbine))


def _joined(each: Mapping[Path, Dataset], monitor: Monitor, cache: ReadCache) -> tuple[list[Dataset], list[list[Path]]]:
    """The series that these files make plainly, and the files of those that need a choice."""
    files = dict(each)
    datasets, in_doubt = [], []
    for path, alone in each.items():
        if path not in files or not open_choices(path, alone).dates_in_doubt:
            continue
        # A file of one day is settled by the files beside it.
        alike = [other for other in files if files[other].records.columns.keys() == alone.records.columns.keys()]
        together = read_series(alike, monitor=monitor.part(1, 1), earlier=cache) if len(alike) > 1 else alone
        if open_choices(path, together).dates_in_doubt:
            in_doubt.append(alike)
        else:
            datasets.append(together)
        for other in alike:
            del files[other]
    names, rest = list(files), list(files.values())
    for group in group_series(rest):
        if open_choices(names[group[0]], rest[group[0]]).changes_the_numbers:
            in_doubt.append([names[index] for index in group])
        else:
            datasets.append(join([rest[index] for index in group]))
    return datasets, in_doubt
