"""The work of `assess` and `farm`."""

from windstudio.api.conditions import asked_conditions
from windstudio.api.deliverables import with_sections, write_exports, write_reports
from windstudio.api.farm_inputs import with_farm
from windstudio.api.figures import Figures
from windstudio.api.hand_over import with_given_facts
from windstudio.api.idle_options import idle_options
from windstudio.api.inputs import with_inputs
from windstudio.api.layout_inputs import with_layout
from windstudio.api.mast_inputs import with_masts
from windstudio.api.plant_inputs import plant_paths, with_plants
from windstudio.api.request import Request
from windstudio.api.resource_inputs import with_resource_files
from windstudio.api.results.assessment import Assessment
from windstudio.api.results.base import Remarks
from windstudio.api.results.farm_risk import FarmRisk
from windstudio.api.results.project import Project as OpenedProject
from windstudio.api.results.project import saved_in
from windstudio.api.targets import check_targets
from windstudio.core.base.errors import InputError
from windstudio.core.project.project import Project
from windstudio.io.eya_def.facts import require_facts
from windstudio.io.projects.example import example_farm, example_project
from windstudio.io.projects.project_file import Saved, load_project, save_project


def assess(request: Request) -> Assessment:
    start = _start(request)
    project, request, of_plants = with_plants(start.project, request)
    project, notices = with_layout(with_inputs(project, request), request)
    project = with_resource_files(with_masts(project, request), request)
    project = with_sections(with_given_facts(project, request["facts"]), request)
    if request["export_eya_def"]:
        require_facts(project)  # before the work, and before any other file is written
    figures = Figures("assessment", start, project, request)
    figures.notices += [*of_plants, *notices]
    conditions = asked_conditions(figures, request)
    return Assessment(figures.saved, _deliver(figures, request), conditions)


def farm(request: Request) -> FarmRisk:
    request.at_most_one_of("correlation", "matrix", "farm_data")
    start = _start(request)
    project, request, of_plants = with_plants(start.project, request)
    project, of_layout = with_layout(with_inputs(project, request), request)
    project, of_farm = with_farm(with_resource_files(with_masts(project, request), request), request)
    figures = Figures("farm", start, with_sections(project, request), request)
    figures.notices += [*of_plants, *of_layout, *of_farm]
    return FarmRisk(figures.saved, _deliver(figures, request))


def _start(request: Request) -> Saved:
    """A saved project, an example or an empty project."""
    request.at_most_one_of("project", "example", "example_farm")
    check_targets(request)
    if isinstance(request["project"], OpenedProject):
        return saved_in(request["project"])
    if request["project"]:
        return load_project(request["project"], request.monitor)
    if request["example"]:
        return Saved(example_project(), {})
    if request["example_farm"]:
        return Saved(example_farm(), {})
    if plant_paths(request, "site") or plant_paths(request, "layout"):  # which may hold all that is needed
        return Saved(Project(), {})
    needed = ("site",) if request["layout"] else ("site", "turbine", "hub_height")  # a layout may give the others
    given = {*request.given, *(["site"] if request["resource"] else [])}  # a resource alone gives a first look
    if missing := [request.spell(name) for name in needed if name not in given]:
        raise InputError(f"Give {' and '.join(missing)}, or else a saved project or {request.spell('example')}.")
    return Saved(Project(), {})


def _deliver(figures: Figures, request: Request) -> Remarks:
    """Write the files that were asked for."""
    figures.notices += idle_options(request, figures.run.project, figures.current.assessment)
    if request["save"]:
        project, outcomes, record = figures.saved
        save_project(request["save"], project, outcomes, request.monitor, record)
    exported = write_exports(figures, request)
    write_reports(figures, request)
    described = [dataset.description for dataset in figures.run.project.used_as("reference")]
    references = {each.name for each in described} | {file.file_name for each in described for file in each.sources}
    return Remarks(figures.notices, figures.replaced, [*figures.lines, *exported], request.worded(references))
