"""Keeping the latest results of a pure function, for the parts of a stage that most edits leave as they were."""

import threading
import weakref
from collections import OrderedDict
from collections.abc import Callable, Hashable
from dataclasses import fields, is_dataclass
from functools import cache, partial, wraps
from numbers import Number
from typing import Any, TypeVar, TypeVarTuple

from windstudio.core.base.model import Floats, Model, Result

T = TypeVar("T")
Arguments = TypeVarTuple("Arguments")

_MEMORIES: list[OrderedDict[Hashable, Any]] = []
_LOCK = threading.Lock()


def remembered(latest: int) -> Callable[[Callable[[*Arguments], T]], Callable[[*Arguments], T]]:
    """Like `lru_cache`, for arguments that hold arrays. Any thread may call the function, with positional arguments.

    Settings, results, dataclasses and containers match by their contents. Arrays and all other objects match only
    themselves, and are not kept alive. So nobody may alter an argument or a result.
    """

    def decorate(function: Callable[[*Arguments], T]) -> Callable[[*Arguments], T]:
        memory: OrderedDict[Hashable, T] = OrderedDict()
        _MEMORIES.append(memory)

        @wraps(function)
        def recall(*arguments: *Arguments) -> T:
            key = _key(arguments)
            with _LOCK:
                if key in memory:
                    memory.move_to_end(key)
                    return memory[key]
            result = function(*arguments)
            with _LOCK:
                result = memory.setdefault(key, result)  # another thread may have been quicker
                if len(memory) > latest:
                    memory.popitem(last=False)
            return result

        return recall

    return decorate


def read_only(values: Floats) -> Floats:
    """For what is remembered, and so shared between runs."""
    values.flags.writeable = False
    return values


def forget_all() -> None:
    """Free what every remembered function holds."""
    with _LOCK:
        for memory in _MEMORIES:
            memory.clear()


class _Itself:
    """Matches one object while that lives, and so never a later one at the same address."""

    def __init__(self, value: object) -> None:
        self._address, self._value = id(value), weakref.ref(value)

    def __hash__(self) -> int:
        return self._address

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Itself) and (value := self._value()) is not None and value is other._value()


class _Hashed:
    """Settings with their hash, which takes a walk through all their fields and is asked for at each look-up."""

    def __init__(self, value: Model) -> None:
        self._hash, self._value = hash(value), value

    def __hash__(self) -> int:
        return self._hash

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Hashed) and (self._value is other._value or self._value == other._value)


def _key(value: Any) -> Any:
    kind: Any = type(value)
    return _way_to_key(kind)(value)


@cache
def _way_to_key(kind: type[Any]) -> Callable[[Any], Hashable]:
    """Found once for each class, since a simulation makes thousands of keys."""
    if issubclass(kind, str | Number):
        return _as_it_is
    if issubclass(kind, tuple | list):
        return lambda value: tuple(map(_key, value))
    if issubclass(kind, dict):
        return lambda value: _key(tuple(value.items()))
    if issubclass(kind, Model):
        return _key_of_settings
    if issubclass(kind, Result):
        return partial(_key_of_fields, tuple(kind.model_fields))
    if kind.__eq__ is not object.__eq__ and is_dataclass(kind):
        return partial(_key_of_fields, tuple(field.name for field in fields(kind)))
    return _Itself if kind.__weakrefoffset__ else _as_it_is  # the rest are plain values, such as None and dates


def _as_it_is(value: Hashable) -> Hashable:
    return value


def _key_of_fields(names: tuple[str, ...], value: object) -> tuple[Any, ...]:
    return type(value), *[_key(getattr(value, name)) for name in names]


def _key_of_settings(value: Model) -> Hashable:
    try:
        return _Hashed(value)
    except TypeError:  # it holds a dictionary
        return _Itself(value)
