"""The checksums by which a report names its input files."""

import hashlib
from pathlib import Path

from windstudio.core.data.series.dataset import Dataset
from windstudio.core.data.series.description import Source
from windstudio.io.files.opening import File, open_file


def source_of(file: File) -> Source:
    return Source(file_name=file.name, sha256=hashlib.sha256(file.content).hexdigest())


def sources_of(*paths: Path | None) -> list[Source]:
    return [source_of(open_file(path)) for path in paths if path]


def with_sources(dataset: Dataset, *sources: Source) -> Dataset:
    """For the files that describe or clean a series."""
    return dataset.described(sources=tuple(dict.fromkeys([*dataset.description.sources, *sources])))
