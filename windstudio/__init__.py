"""WindStudio: from a wind measurement campaign to an energy estimate."""

__version__ = "0.2.0"
