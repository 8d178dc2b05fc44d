"""The windIO plants among the files of one import."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from windstudio.core.base.errors import InputError
from windstudio.core.project.project import Project
from windstudio.io.importing.kinds import kind_of
from windstudio.io.importing.misfits import expecting, refuse_what_passes_for_a_layout
from windstudio.io.layouts import LayoutFile, read_layout
from windstudio.io.windio.plant_file import PlantFile, Taken, take_plants
from windstudio.io.windio.reading import read_plant


def read_places(path: Path, crs: str | None = None) -> LayoutFile:
    """The turbines and areas of any file that has them. Of a windIO plant, they come with their types and no more."""
    refuse_what_passes_for_a_layout(path)
    with expecting(path, "layout", "plant"):
        return read_plant(path, crs).layout_file() if kind_of(path) == "plant" else read_layout(path, crs)


def dropped_on(project: Project, plants: Sequence[PlantFile], has_wind: bool, has_turbine: bool) -> Taken:
    """A measured wind outranks a plant's. So does a wind climate or a turbine that came with it: it `has` those."""
    with_wind = not (has_wind or project.used_as("site"))
    if plants and not with_wind and not any(plant.part for plant in plants):
        raise InputError(f"{plants[0].name} is a wind resource, and the site has a wind already. Remove that first.")
    taken = take_plants(plants, project, with_wind)
    return taken._replace(layouts=list(map(without_its_turbine, taken.layouts))) if has_turbine else taken


def without_its_turbine(file: LayoutFile) -> LayoutFile:
    """A farm of one type then follows the project's turbine. Its neighbours keep theirs."""
    own = {each.type for each in file.layout.counted}
    if len(own) != 1:
        return file
    needed = {each.type for each in file.turbines if each.neighbour}
    [part], types = file.parts, tuple(each for each in file.types if each.name not in own - needed)
    if own <= needed:
        turbines = [each if each.neighbour else each.changed(type=None) for each in file.turbines]
        part = part._replace(layout=part.layout.changed(turbines=turbines))
    return replace(file, parts=(part,), types=types)
