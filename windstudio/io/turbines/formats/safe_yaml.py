"""YAML as plain data, within limits that are checked before anything is built."""

import yaml

from windstudio.core.base.errors import InputError
from windstudio.io.turbines.formats.curves import MOST_NESTING
from windstudio.io.wording import quoted

MOST_VALUES = 200_000
_PLAIN_TAGS = {None, "!", *(f"tag:yaml.org,2002:{kind}" for kind in ("map", "seq", "str", "int", "float", "null"))}


def load(text: str) -> object:
    try:
        _check(text)
        return yaml.safe_load(text)
    except InputError:
        raise
    except (yaml.YAMLError, ValueError, LookupError, OverflowError) as error:
        mark = getattr(error, "problem_mark", None)
        raise InputError(f"It is not well-formed YAML{f', at line {mark.line + 1}' if mark else ''}.") from None


def _check(text: str) -> None:
    """Counts the values as if every alias were written out, which is what makes a small file explode."""
    count = 0
    sizes: dict[str | None, int] = {}
    opened: list[tuple[str | None, int]] = []
    for event in yaml.parse(text, yaml.SafeLoader):
        tag = getattr(event, "tag", None)
        if tag == "!include":
            raise InputError("It includes another file. Open the file that holds the turbine, or paste that in.")
        if tag not in _PLAIN_TAGS:
            shown = quoted(str(tag).replace("tag:yaml.org,2002:", "!!"))
            raise InputError(f"It holds the YAML tag {shown}. Only plain numbers, text and lists are read.")
        if isinstance(event, yaml.CollectionStartEvent):
            opened.append((event.anchor, count))
        elif isinstance(event, yaml.CollectionEndEvent):
            anchor, before = opened.pop()
            sizes[anchor] = count - before
        count += sizes.get(event.anchor, 1) if isinstance(event, yaml.AliasEvent) else 1
        if len(opened) > MOST_NESTING:
            raise InputError(f"Its YAML is nested more than {MOST_NESTING} deep.")
        if count > MOST_VALUES:
            raise InputError(f"It holds more than {MOST_VALUES:,} values, counting what its aliases repeat.")
