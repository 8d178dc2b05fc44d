"""The project file: inputs, issued figures and a cache, in one zip of JSON and Parquet. Nothing in it is executed."""

import json
import zipfile
import zlib
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa
from pydantic import ValidationError

from windstudio import __version__
from windstudio.core.base.errors import InputError
from windstudio.core.base.model import Model
from windstudio.core.base.monitor import SILENT, Monitor
from windstudio.core.data.series.dataset import Dataset, Records
from windstudio.core.data.series.description import Description
from windstudio.core.pipeline.stage import Outcome
from windstudio.core.project.project import Project
from windstudio.core.project.record import Record
from windstudio.core.project.settings import Settings
from windstudio.io.files.atomic import replacing
from windstudio.io.projects.archive import AlteredError, Reader, TooLargeError, Writer
from windstudio.io.projects.cache import read_cache, write_cache
from windstudio.io.projects.migrations import Manifest, migrated, newest_version
from windstudio.io.projects.stored_maps import read_backdrops, read_resources, write_backdrops, write_resources
from windstudio.io.projects.stored_record import record_of, with_values, write_record

SUFFIX = ".windstudio"
FORMAT = "windstudio-project"
MANIFEST = "project.json"
_EARLIEST, _LATEST = np.datetime64("1600"), np.datetime64("2400")  # the work on a series grows with its span
_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    pa.ArrowException,
    EOFError,
    LookupError,
    ValueError,
    TypeError,
    AttributeError,
    OSError,
    RuntimeError,  # an encrypted member, an unknown compression, or JSON nested without end
)
_MOST_KEPT_PACKED = 10_000_000  # values of a series


class Saved(NamedTuple):
    """`outcomes` is what the cache still gives. `record` may hold outdated parts: see `issuing.current_parts`."""

    project: Project
    outcomes: dict[str, Outcome]
    record: Record | None = None


def save_project(
    path: Path,
    project: Project,
    outcomes: Mapping[str, Outcome],
    monitor: Monitor = SILENT,
    record: Record | None = None,
) -> str:
    """Write the inputs, the issued figures and the cache, and return the file's revision.

    The figures are those of the current `outcomes`, and those of the earlier `record` that were not computed again.
    A failure leaves any old file as it was, and no file is written that would not open again.
    """
    try:
        with replacing(path) as file, zipfile.ZipFile(file, "w") as archive:
            return _write(Writer(archive), project, outcomes, record, monitor)
    except TooLargeError as error:
        raise InputError(f"{path.name} could not be saved: {error}. Remove a series, and save again.") from error
    except ValidationError as error:
        raise InputError(f"{path.name} could not be saved: {_invalid_entry(error)}.") from error


def load_project(path: Path, monitor: Monitor = SILENT) -> Saved:
    """Raises InputError for a file that is missing, damaged, altered, too large or from a newer version."""
    try:
        if path.exists() and not path.is_file():  # reading a pipe would wait for ever
            raise OSError("it is a folder or a device")
        file = path.open("rb")
    except OSError as error:
        raise InputError(f"{path.name} could not be opened: {error.strerror or error}.") from error
    try:
        with file:
            reader = Reader(file)
            return _read(reader, _read_manifest(reader, path.name), monitor)
    except InputError:
        raise
    except TooLargeError as error:
        raise InputError(f"{path.name} is too large: {error}.") from error
    except MemoryError as error:
        raise InputError(f"{path.name} is too large for the free memory of this computer.") from error
    except AlteredError as error:
        raise InputError(f"{path.name} is damaged or was altered: {error} is not as it was saved.") from error
    except ValidationError as error:
        raise InputError(f"{path.name} is damaged: {_invalid_entry(error)}.") from error
    except _DAMAGE as error:
        raise InputError(f"{path.name} is damaged, or is not a WindStudio project.") from error


def _worth_keeping_packed(dataset: Dataset) -> Records | None:
    """Its records, where they alone fix its table, and that takes little memory beside them."""
    records, names = dataset.records, [channel.name for channel in dataset.description.channels]
    return records if names == list(records.columns) and len(records) * len(names) <= _MOST_KEPT_PACKED else None


def _write(
    writer: Writer, project: Project, outcomes: Mapping[str, Outcome], record: Record | None, monitor: Monitor
) -> str:
    for index, dataset in enumerate(project.datasets):
        monitor.progress(index / (len(project.datasets) + 1), f"Saving {dataset.name}")
        columns = [dataset.records.columns[channel.name] for channel in dataset.description.channels]
        table = {"stamp": dataset.records.stamps} | {str(n): column for n, column in enumerate(columns)}
        writer.add_table(f"data/{index}.parquet", pa.table(table), made_of=_worth_keeping_packed(dataset))
    rest = monitor.part(len(project.datasets) / (len(project.datasets) + 1), 1)
    manifest = {
        "format": FORMAT,
        "version": newest_version(),
        "written_by": __version__,
        "settings": _checked_dump(project.settings),
        "datasets": [_checked_dump(dataset.description) for dataset in project.datasets],
        "resources": write_resources(writer, project.resources, rest.part(0, 0.8)),
        "backdrops": write_backdrops(writer, project.backdrops, rest.part(0.8, 1)),
        "record": write_record(writer, project, outcomes, record),
    }
    writer.add_json(MANIFEST, manifest)
    write_cache(writer, project, outcomes)  # last, so that it takes only the room that is left
    return writer.seal()


def _checked_dump(model: Model) -> dict[str, Any]:
    """In full, so that a later release's defaults change nothing."""
    entry = model.model_dump(mode="json")
    type(model).model_validate(entry)
    return entry


def _read_manifest(reader: Reader, file_name: str) -> Manifest:
    content = reader.unchecked(MANIFEST)  # a newer format may keep its checksums in another way
    manifest = json.loads(content)
    if manifest["format"] != FORMAT or type(manifest["version"]) is not int or manifest["version"] < 1:
        raise ValueError("another format")
    if manifest["version"] > newest_version():
        raise InputError(
            f"{file_name} was saved by a newer WindStudio, in format version {manifest['version']}. "
            f"This one reads up to version {newest_version()}: update WindStudio to open it."
        )
    reader.check(MANIFEST, content)
    return migrated(manifest | {"record": with_values(reader, manifest.get("record", {}))}, reader)


def _read(reader: Reader, manifest: Manifest, monitor: Monitor) -> Saved:
    datasets = []
    for index, entry in enumerate(manifest["datasets"]):
        description = Description.model_validate(entry)
        monitor.progress(index / (len(manifest["datasets"]) + 1), f"Opening {description.name}")
        table = reader.table(f"data/{index}.parquet")
        columns = {c.name: table[str(n)].to_numpy().astype(float) for n, c in enumerate(description.channels)}
        stamps = table["stamp"].to_numpy().astype("datetime64[s]")
        if not (len(stamps) and stamps[0] >= _EARLIEST and stamps[-1] < _LATEST):
            raise ValueError("a series without records, or with stamps that no reader gives")
        datasets.append(Dataset(Records(stamps, columns), description))
    rest = monitor.part(len(datasets) / (len(datasets) + 1), 1)
    project = Project(
        tuple(datasets),
        Settings.model_validate(manifest["settings"]),
        read_resources(reader, manifest.get("resources", []), rest.part(0, 0.8)),  # format 1 has none
        read_backdrops(reader, manifest.get("backdrops", []), rest.part(0.8, 1)),
    )
    return Saved(project, read_cache(reader, project), record_of(manifest["record"], project))


def _invalid_entry(error: ValidationError) -> str:
    return f"its entry '{'.'.join(map(str, error.errors()[0]['loc'])) or error.title}' is not valid"
