"""Archives of weather stations and buoys."""

from windstudio.io.series.formats.format import Format

FORMATS: list[Format] = []
