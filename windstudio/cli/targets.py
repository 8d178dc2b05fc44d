"""The files that a command is to write."""

from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path

from windstudio.core.base.errors import InputError


def check_targets(options: Namespace) -> None:
    """Refuse before the work what would fail after it, or would replace another file of the command."""
    given = vars(options) | {"turbine": options.turbine and Path(options.turbine)}  # a turbine may be a file too
    for name, path in vars(options).items():
        if path is None or not (name in ("save", "report", "workbook") or name.startswith("export_")):
            continue
        option = f"--{name.replace('_', '-')}"
        if path.is_dir() or not path.resolve().parent.is_dir():
            raise InputError(f"{option} needs the name of a file in a folder that exists, not '{path}'.")
        shared = (name, "project") if name == "save" else (name,)  # a project may be saved in its own place
        others = _paths([value for other, value in given.items() if other not in shared])
        if any(_same_file(path, other) for other in others):
            raise InputError(f"{option} would overwrite {path.name}, which another option names too.")


def _same_file(one: Path, other: Path) -> bool:
    """Where a disk ignores letter case, only the files themselves can tell."""
    try:
        return one.samefile(other)
    except OSError:
        return one.resolve() == other.resolve()


def _paths(value: object) -> Iterator[Path]:
    if isinstance(value, Path):
        yield value
    elif isinstance(value, list):
        for each in value:
            yield from _paths(each)
