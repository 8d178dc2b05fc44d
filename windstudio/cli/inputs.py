"""From a command's options to a project."""

from argparse import Namespace
from dataclasses import replace
from pathlib import Path

from windstudio.core.base.errors import InputError
from windstudio.core.base.monitor import Monitor
from windstudio.core.data.series.cleaning_log import apply_log
from windstudio.core.data.series.dataset import Dataset
from windstudio.core.data.series.description import Role
from windstudio.core.data.series.mast import describe
from windstudio.core.data.series.selection import with_speed_channel, with_speed_height
from windstudio.core.project.project import Project
from windstudio.io.files.sources import sources_of, with_sources
from windstudio.io.importing.kinds import kind_of
from windstudio.io.projects.example import example_project
from windstudio.io.projects.project_file import Saved, load_project
from windstudio.io.series import ReadOptions, read_series
from windstudio.io.site.cleaning_log import read_cleaning_log
from windstudio.io.site.mast_description import read_mast_description
from windstudio.io.site.wasp_tab import read_wasp_tab
from windstudio.io.turbines.library import find_turbine

_SETTINGS = {
    "fill_gaps": "cleaning.fill_gaps",
    "hub_height": "hub_height_m",
    "method": "simulation.method",
    "draws": "simulation.draws",
    "lifetime": "simulation.lifetime",
    "air_density": "density.value",
    "elevation": "density.elevation_m",
    "seed": "simulation.seed",
    "wind_only": "simulation.wind_only",
    "distribution": "distribution.model",
    "mcp": "mcp.method",
    "mcp_sectors": "mcp.sectors",
    "mcp_averaging": "mcp.averaging",
    "neural_climate": "neural.as_climate",
    "roughness": "shear.roughness_m",
    "displacement": "shear.displacement_m",
    "shear_model": "shear.method",
    "shear_exponent": "shear.exponent",
}
_NEED_A_REFERENCE = ("reference_speed", "reference_sheet", "reference_group", "neural_climate")
_NEED_A_SERIES = ("reference", "shear_mast", "site_speed", "cleaning", "mast", "fill_gaps", *_NEED_A_REFERENCE)


def read_files(paths: list[Path], options: Namespace, monitor: Monitor, role: Role = "site") -> Dataset:
    """A sheet or a group of the site's files would not be found in the others."""
    own = {"site": ("sheet", "group"), "reference": ("reference_sheet", "reference_group")}.get(role)
    sheet, group = (getattr(options, name) for name in own) if own else (None, None)
    choices = ReadOptions.of(date_order=options.date_order, sheet=sheet, group=group, at=options.at)
    return read_series(paths, choices, monitor)


def as_is(project: Project) -> Project:
    for path in ("cleaning.automatic", "cleaning.fill_gaps", "references.find_clock_offset"):
        project = project.with_setting(path, False)
    return project


def with_options(project: Project, options: Namespace, settings: dict[str, str]) -> Project:
    """`settings` has the path of each option's setting. An option that is not given leaves it as it is."""
    for option, path in settings.items():
        if getattr(options, option) is not None:
            project = project.with_setting(path, getattr(options, option))
    return project


def gather(options: Namespace, monitor: Monitor) -> Saved:
    """A saved project, the example or an empty project, with every given option laid over it."""
    project, outcomes, _ = _start(options, monitor)
    project = with_options(project, options, _SETTINGS)
    if options.turbine is not None:
        project = project.with_setting("turbine", find_turbine(options.turbine))
    if options.as_is:
        project = as_is(project)
    if options.site and len(options.site) == 1 and kind_of(options.site[0]) == "climate":
        project = replace(project, datasets=()).with_setting("climate", read_wasp_tab(options.site[0]))
        return Saved(_adjusted_climate(project, options), {})
    if project.climate and not options.site:
        return Saved(_adjusted_climate(project, options), outcomes)
    return Saved(_with_series(project, options, monitor), outcomes)


def _with_series(project: Project, options: Namespace, monitor: Monitor) -> Project:
    """The files of an option replace the project's series in that role."""
    given: dict[Role, list[list[Path]]] = {
        "site": [options.site] if options.site else [],
        "reference": options.reference or [],
        "shear": [options.shear_mast] if options.shear_mast else [],
    }
    for role, series in given.items():
        if series:
            project = replace(project, datasets=tuple(d for d in project.datasets if d.description.role != role))
        for paths in series:
            project = project.with_dataset(read_files(paths, options, monitor, role).described(role=role))
    if not project.used_as("reference") and (idle := _first_given(options, _NEED_A_REFERENCE)):
        raise InputError(f"{idle} needs a --reference.")
    return replace(project, datasets=tuple(_adjusted(d, options) for d in project.datasets))


def _start(options: Namespace, monitor: Monitor) -> Saved:
    if options.project:
        return load_project(options.project, monitor)
    if options.example:
        return Saved(example_project(), {})
    required = {"--site": options.site, "--turbine": options.turbine, "--hub-height": options.hub_height}
    if missing := [name for name, value in required.items() if value is None]:
        raise InputError(f"Give {' and '.join(missing)}, or else a saved project or --example.")
    return Saved(Project(), {})


def _first_given(options: Namespace, names: tuple[str, ...]) -> str | None:
    return next((f"--{name.replace('_', '-')}" for name in names if getattr(options, name)), None)


def _adjusted_climate(project: Project, options: Namespace) -> Project:
    if option := _first_given(options, _NEED_A_SERIES):
        raise InputError(f"A wind climate has no time series, so {option} cannot be used with it.")
    return project if options.site_height is None else project.with_setting("climate.height_m", options.site_height)


def _adjusted(dataset: Dataset, options: Namespace) -> Dataset:
    if dataset.description.role == "site":
        return _adjusted_site(dataset, options)
    if dataset.description.role == "reference" and options.reference_speed:
        return with_speed_channel(dataset, options.reference_speed)
    return dataset


def _adjusted_site(site: Dataset, options: Namespace) -> Dataset:
    if options.mast:
        site = describe(site, read_mast_description(options.mast))
    if options.site_speed:
        site = with_speed_channel(site, options.site_speed)
    if options.cleaning:
        site = apply_log(site, read_cleaning_log(options.cleaning, within=site))
    site = with_sources(site, *sources_of(options.mast, options.cleaning))
    if options.site_height is None:
        return site
    if not options.site_height > 0:
        raise InputError(f"The site height must be greater than 0, not {options.site_height:g}.")
    return with_speed_height(site, options.site_height)
