"""Loggers and remote sensing."""

from windstudio.io.series.formats.format import Format

FORMATS: list[Format] = []
