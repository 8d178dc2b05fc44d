"""What the module of a named format provides.

A format's `read` takes what it can from the file's header, and leaves the rest to the general reader:

    table = read_table(file, None, TableHints(header_line=1), monitor)
    return series_from_table(table, options, SeriesHints(format="...", clock=...), monitor)
"""

from typing import Protocol

from windstudio.core.base.monitor import Monitor
from windstudio.io.files.opening import File
from windstudio.io.series.general import Reading
from windstudio.io.series.options import ReadOptions


class Format(Protocol):
    def recognises(self, file: File) -> bool:
        """Decide from `file.head`, or from the first bytes of `file.content`."""

    def read(self, file: File, options: ReadOptions, monitor: Monitor) -> Reading: ...
