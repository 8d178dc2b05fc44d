"""The fields that describe a series, in the Data panel and in the import dialog."""

from collections.abc import Callable
from typing import Any

from windstudio.core.data.series.dataset import Dataset
from windstudio.core.data.series.description import Description
from windstudio.core.project.project import Project
from windstudio.gui.widgets.binding import Binding, field_texts
from windstudio.gui.widgets.form import Form

_STAMPS = {"start": "Start of the interval", "middle": "Middle of the interval", "end": "End of the interval"}


def description_binding(
    path: str, dataset: Callable[[], Dataset | None], described: Callable[[Description], Project]
) -> Binding:
    """A field of the description of `dataset`. `described` gives the project in which it has a new one."""

    def get(project: Project) -> Any:
        shown = dataset()
        return shown.description.value_at(path) if shown else None

    def put(project: Project, value: Any) -> Project:
        shown = dataset()
        return described(shown.description.changed_at(path, value)) if shown else project

    return Binding(*field_texts(Description, path), get, put)


def clock_and_position(form: Form, binding: Callable[[str], Binding]) -> None:
    """`binding` gives the field at a path of the series' description."""
    form.number(binding("clock.utc_offset_hours"), "h", "unknown")
    form.choice(binding("clock.stamps"), _STAMPS)
    for name, unit in (("latitude", "°"), ("longitude", "°"), ("elevation_m", "m")):
        form.number(binding(f"position.{name}"), unit, "unknown")
