"""Reanalyses and other modelled series."""

from windstudio.io.series.formats.format import Format

FORMATS: list[Format] = []
