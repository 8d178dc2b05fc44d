"""What ties a field to a value of the project."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from windstudio.core.base.model import Model
from windstudio.core.project.project import Project
from windstudio.core.project.settings import Settings


@dataclass(frozen=True)
class Binding:
    """How a field reads its value from a project, and makes the project that holds a new one."""

    title: str
    tip: str
    get: Callable[[Project], Any]
    put: Callable[[Project, Any], Project]


def field_texts(model: type[Model], path: str) -> tuple[str, str]:
    """The title and description of the field at a dotted path."""
    name, _, rest = path.partition(".")
    field = model.model_fields[name]
    return field_texts(field.annotation, rest) if rest else (field.title or name, field.description or "")  # type: ignore[arg-type]


def setting(path: str, title: str = "", tip: str = "") -> Binding:
    own_title, own_tip = field_texts(Settings, path)
    return Binding(
        title or own_title,
        tip or own_tip,
        lambda project: project.settings.value_at(path),
        lambda project, value: project.with_setting(path, value),
    )
