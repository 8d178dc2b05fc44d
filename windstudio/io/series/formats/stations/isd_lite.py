"""NOAA's ISD-Lite: twelve integers an hour, with no header."""

import re

from windstudio.core.base.monitor import Monitor
from windstudio.io.files.opening import File
from windstudio.io.series.formats.stations import isd
from windstudio.io.series.formats.stations.columns import channels_of, without_calm_directions
from windstudio.io.series.general import Reading, SeriesHints, series_from_table
from windstudio.io.series.options import ReadOptions
from windstudio.io.tables.reading import TableHints, read_table

# The widths tell it from any other table of integers. Once a spreadsheet has dropped them, the pressure does.
_LINE = re.compile(
    r"\s*(19|20)\d\d(( [ \d]\d){3}( [ \d-]{4}\d){8}"
    r"|([ ,;\t]+\d\d?){3}([ ,;\t]+-?\d{1,4}){2}[ ,;\t]+(-9999|(9|10)\d{3})([ ,;\t]+-?\d{1,4}){5}) *$",
    re.M,
)
_NAMES = (
    *("Year", "Month", "Day", "Hour", "Temperature", "Dew point", "Sea-level pressure", "Direction", "Speed"),
    *("Sky cover", "Rain 1 h", "Rain 6 h"),
)


def recognises(file: File) -> bool:
    return bool(_LINE.match(file.head))


def read(file: File, options: ReadOptions, monitor: Monitor) -> Reading:
    table = read_table(file, hints=TableHints(names=_NAMES), monitor=monitor.part(0, 0.5))
    table = without_calm_directions(table, "Direction")
    hints = SeriesHints("NOAA ISD-Lite", channels_of(table, isd.MEANINGS), (-9999,), _NAMES[:4], clock=isd.CLOCK)
    return series_from_table(table, options, hints, monitor.part(0.5, 1))
