"""The `--export-…` options of `assess`."""

from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path

from windstudio.cli.output import Output
from windstudio.core.errors import InputError
from windstudio.core.stage import Run
from windstudio.io.exports.kinds import EXPORTS, Export


def wanted_exports(options: Namespace) -> dict[Export, Path]:
    """Ask before the work starts: it refuses a file that another option reads or writes too."""
    wanted = {each: path for each in EXPORTS if (path := getattr(options, f"export_{each.name.replace('-', '_')}"))}
    for export, path in wanted.items():
        refuse_overwriting(options, f"--export-{export.name}", path)
    return wanted


def refuse_overwriting(options: Namespace, option: str, path: Path) -> None:
    """`path` is the value of `option`. A turbine may be a file too."""
    named = [each.resolve() for each in _paths([*vars(options).values(), options.turbine and Path(options.turbine)])]
    if named.count(path.resolve()) > 1:
        raise InputError(f"{option} would overwrite {path.name}, which another option names too.")


def with_exports(output: Output, wanted: dict[Export, Path], run: Run) -> Output:
    lines = [f"Exported {path.name}: {export.write(path, run)}." for export, path in wanted.items()]
    return output._replace(text="\n".join([output.text, "", *lines])) if lines else output


def _paths(value: object) -> Iterator[Path]:
    if isinstance(value, Path):
        yield value
    elif isinstance(value, list):
        for each in value:
            yield from _paths(each)
