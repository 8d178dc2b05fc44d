"""Comparing what two runs give."""

from collections.abc import Mapping
from dataclasses import fields, is_dataclass

import numpy as np
from pydantic import BaseModel

from windstudio.core.base.errors import InputError


def plain(value):
    """A result as nested tuples, which are equal where every bit of it is."""
    if isinstance(value, np.ndarray):
        return value.shape, (value.astype(float) + 0.0).tobytes()
    if isinstance(value, BaseModel):
        value = {name: getattr(value, name) for name in type(value).model_fields}
    elif is_dataclass(value):
        value = {field.name: getattr(value, field.name) for field in fields(value)}
    if isinstance(value, Mapping):
        return tuple((key, plain(part)) for key, part in value.items())
    if isinstance(value, list | tuple):
        return tuple(map(plain, value))
    return "NaN" if value != value else value


def answer(run, stage):
    """The stage's result, or the words in which it refuses."""
    try:
        return plain(run[stage])
    except InputError as refusal:
        return str(refusal)
