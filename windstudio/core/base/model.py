"""The base of every settings and result object: immutable, validated and storable."""

from operator import attrgetter
from typing import Annotated, Any, Self

import numpy as np
from numpy.typing import NDArray
from pydantic import (
    BaseModel,
    ConfigDict,
    PlainSerializer,
    PlainValidator,
    SerializationInfo,
    ValidationError,
    ValidationInfo,
)

from windstudio.core.base.errors import InputError

Floats = NDArray[np.floating[Any]]
Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]


def _load_array(value: Any, info: ValidationInfo) -> Floats:
    if isinstance(value, dict):
        try:
            return np.reshape(info.context[value["array"]], value["shape"])  # type: ignore[index]
        except (LookupError, TypeError) as error:
            raise ValueError("a stored array is missing") from error
    return np.asarray(value, dtype=float)


def _dump_array(value: Floats, info: SerializationInfo) -> Any:
    if info.context is None:
        return value.tolist()
    info.context.append(value.ravel())
    return {"array": len(info.context) - 1, "shape": value.shape}


# Dumped with a list as context, arrays move into that list, so that a file can keep them in binary.
Array = Annotated[Floats, PlainValidator(_load_array), PlainSerializer(_dump_array)]


class Model(BaseModel):
    """Something that the user sets. A field's title and description are its label and its tooltip."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, validate_default=True, defer_build=True)

    @classmethod
    def of(cls, **values: Any) -> Self:
        """Build from the user's values. A bad one raises InputError, with the field's title."""
        try:
            return cls(**values)
        except ValidationError as error:
            raise InputError(cls._explain(error)) from None

    def changed(self, **changes: Any) -> Self:
        return self.of(**(dict(self) | changes))

    def value_at(self, path: str) -> Any:
        """The value at a dotted path of field names."""
        return attrgetter(path)(self)

    def changed_at(self, path: str, value: Any) -> Self:
        name, _, rest = path.partition(".")
        return self.changed(**{name: getattr(self, name).changed_at(rest, value) if rest else value})

    @classmethod
    def _explain(cls, error: ValidationError) -> str:
        first = error.errors()[0]
        if first["type"] == "value_error":
            return str(first["ctx"]["error"])
        name = str(first["loc"][0])
        field = cls.model_fields.get(name)
        title = field.title if field and field.title else name.replace("_", " ").capitalize()
        rule = first["msg"].removeprefix("Input ").replace("should", "must")
        given = first["input"]
        return f"{title} {rule}" + (f", not {given:g}." if isinstance(given, int | float) else ".")


class Result(BaseModel):
    """Something computed. It may hold arrays and NaN, and is stored in the project file."""

    model_config = ConfigDict(frozen=True, extra="forbid", ser_json_inf_nan="strings", defer_build=True)
