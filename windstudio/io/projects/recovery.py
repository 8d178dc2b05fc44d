"""Copies of unsaved work, from which it is recovered after a crash."""

import secrets
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from json import dumps, loads
from pathlib import Path
from typing import NamedTuple

from windstudio.io.files.atomic import replacing
from windstudio.io.projects.project_file import SUFFIX, Saved, save_project

_LONG_AGO = 86400  # s since 1970; Windows has no local time for 0


class Origin(NamedTuple):
    """The project's own file, if it has one, and the revision of that file on which the work builds."""

    path: Path | None = None
    revision: str | None = None


@dataclass(frozen=True)
class Copy:
    """`path` is an ordinary project file. Its origin lies beside it."""

    path: Path

    @classmethod
    def new(cls, folder: Path) -> "Copy":
        return cls(folder / f"{secrets.token_hex(8)}{SUFFIX}")

    @property
    def time(self) -> datetime:
        try:
            return datetime.fromtimestamp(self.path.stat().st_mtime)
        except OSError:
            return datetime.fromtimestamp(_LONG_AGO)

    @property
    def origin(self) -> Origin:
        try:
            entry = loads(self._note.read_bytes())
            return Origin(Path(entry["path"]), entry["revision"])
        except (OSError, ValueError, LookupError, TypeError):
            return Origin()

    def write(self, saved: Saved, origin: Origin) -> None:
        if origin != self.origin:  # a crash in between must not pair this work with another project's file
            with suppress(OSError):
                self._note.unlink()
        save_project(self.path, saved.project, saved.outcomes, record=saved.record)
        if origin.path:
            with replacing(self._note) as file:
                file.write(dumps({"path": str(origin.path.absolute()), "revision": origin.revision}).encode())

    def remove(self) -> None:
        for path in (self.path, self._note):
            with suppress(OSError):
                path.unlink()

    @property
    def _note(self) -> Path:
        return self.path.with_suffix(".json")


def copies_in(folder: Path) -> list[Copy]:
    """The newest first."""
    return sorted(map(Copy, folder.glob(f"*{SUFFIX}")), key=lambda copy: copy.time, reverse=True)
