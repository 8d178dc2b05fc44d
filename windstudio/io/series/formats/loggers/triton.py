"""The Triton sodar's export: names, units, and a quality for each height."""

from windstudio.core.base.monitor import Monitor
from windstudio.io.files.opening import File
from windstudio.io.series.formats.loggers.export import Export, opens_with
from windstudio.io.series.formats.loggers.profiler import note_poor_quality, profile_channels
from windstudio.io.series.general import Reading, SeriesHints
from windstudio.io.series.options import ReadOptions

_LEAST_QUALITY = 90  # %


def recognises(file: File) -> bool:
    return opens_with(file, r"Triton \w+ .{0,20}Data|Date and Time\W.*\dm Wind Vert\b")


def read(file: File, options: ReadOptions, monitor: Monitor) -> Reading:
    export = Export(file, "Triton sodar", r"date and time(?: ?\([^)\n]{0,30}\))?", options, monitor)
    table = export.table()
    channels = profile_channels(table)
    note_poor_quality(export, table, channels, "^quality", _LEAST_QUALITY)
    return export.series(table, SeriesHints(channels=channels))
