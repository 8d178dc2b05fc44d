"""Named formats: one module each, listed by its family. A file that none recognises is read as a plain table."""

from windstudio.io.series.formats import loggers, modelled, stations

FORMATS = [*loggers.FORMATS, *stations.FORMATS, *modelled.FORMATS]
