"""The user's own turbines: a JSON file for each, in the user's data folder."""

import re
import secrets
from functools import lru_cache
from pathlib import Path

from windstudio.core.base.errors import InputError
from windstudio.core.data.turbine import Turbine
from windstudio.io.files.atomic import replacing
from windstudio.io.own_folder import own_folder

MOST_BYTES = 10_000_000


def _folder() -> Path:
    return own_folder() / "turbines"


def own_turbines() -> tuple[dict[Path, Turbine], list[str]]:
    """The turbines by their files, and a sentence on each file that holds none. Such a file is left as it is."""
    turbines, faults = {}, []
    for path in sorted(_folder().glob("*.json")):
        try:
            status = path.stat()
            if not path.is_file() or status.st_size > MOST_BYTES:
                raise ValueError(path)
            turbines[path] = _read(path, status.st_mtime_ns, status.st_size)
        except (OSError, ValueError):
            faults.append(f"{path} is left out of the library: it is damaged, unreadable or no turbine.")
    return turbines, faults


@lru_cache(maxsize=1000)
def _read(path: Path, *version: int) -> Turbine:
    return Turbine.model_validate_json(path.read_text("utf-8-sig"))


def store(turbine: Turbine) -> None:
    """Always in a new file, so that two windows never overwrite each other's."""
    folder, content = _folder(), turbine.model_dump_json().encode()
    if len(content) > MOST_BYTES:
        raise InputError(f"The library keeps turbines of up to {MOST_BYTES // 10**6} MB.")
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"The library's folder, {folder}, could not be made: {error.strerror}.") from None
    with replacing(folder / f"{file_stem(turbine.name)}-{secrets.token_hex(4)}.json") as file:
        file.write(content)


def remove(path: Path) -> None:
    try:
        path.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"{path} could not be removed: {error.strerror}.") from None


def file_stem(name: str) -> str:
    """A turbine's name as every file system takes it."""
    return re.sub(r"[^\w.]+", "-", name)[:50].strip("-.") or "turbine"
