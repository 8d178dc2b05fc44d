"""Archives of weather stations and buoys."""

from windstudio.io.series.formats.format import Format
from windstudio.io.series.formats.stations import dwd, isd, isd_lite, knmi, lcd, met_eireann, ndbc

FORMATS: list[Format] = [ndbc, isd, isd_lite, lcd, dwd, knmi, met_eireann]
