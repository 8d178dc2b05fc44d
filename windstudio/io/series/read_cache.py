"""The files that one import has read, so that looking them over and importing them reads each once."""

import zlib
from collections.abc import Hashable

from windstudio.core.base.monitor import Monitor
from windstudio.io.files.opening import File
from windstudio.io.series.general import Reading
from windstudio.io.series.one_file import read_file
from windstudio.io.series.options import ReadOptions


class ReadCache:
    def __init__(self) -> None:
        self._kept: dict[Hashable, Reading] = {}

    def of(self, file: File, options: ReadOptions, monitor: Monitor) -> Reading:
        """Known by its content, since a logger's file may grow while the preview is open."""
        key = (*map(_identity, (file, *file.companions)), options.model_dump_json())
        if key not in self._kept:
            self._kept[key] = read_file(file, options, monitor)
        return self._kept[key]


def _identity(file: File) -> Hashable:
    """Not the file's SHA-256, which is several times slower, and is taken once, on another core, while it is read."""
    return file.name, len(file.content), zlib.crc32(file.content)
