"""Files that hold no series, but describe the one beside them. The DWD's archives come with such files."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from windstudio.core.base.errors import InputError
from windstudio.io.files.opening import File, Unpacker

_DESCRIBED, _COMPANION = "produkt_", "Metadaten_"


def with_companions(files: list[File], paths: Sequence[Path], unpacker: Unpacker) -> list[File]:
    """The files with a series, each holding the companions of the import and of its own folder."""
    companions = [file for file in files if file.name.startswith(_COMPANION)]
    series = [file for file in files if not file.name.startswith(_COMPANION)]
    if companions and not series:
        raise InputError(f"{companions[0].name} describes a station. Open the file of measurements beside it.")
    for folder in dict.fromkeys(path.parent for path in paths if path.name.startswith(_DESCRIBED)):
        for path in sorted(folder.glob(f"{_COMPANION}Ge*.txt")):
            companions += unpacker.files(path)
    shared = tuple(companions)
    return [replace(file, companions=shared) for file in series] if shared else series
