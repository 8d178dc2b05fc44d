"""The project file: one zip of versioned JSON and Parquet tables. Nothing in it is executed."""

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
from windstudio.core.base.model import Floats, Model, Result
from windstudio.core.base.monitor import SILENT, Monitor
from windstudio.core.data.series.dataset import Dataset, Records
from windstudio.core.data.series.description import Description
from windstudio.core.pipeline.stage import Outcome, Run
from windstudio.core.project.project import Project
from windstudio.core.project.record import Record
from windstudio.core.project.settings import Settings
from windstudio.core.studies.issuing import issue
from windstudio.core.studies.stages import STAGES
from windstudio.io.error_log import log_fault
from windstudio.io.files.atomic import replacing
from windstudio.io.projects.archive import AlteredError, Reader, TooLargeError, Writer
from windstudio.io.projects.migrations import Manifest, migrated, newest_version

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


class Saved(NamedTuple):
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
    """Write the data, the settings and the results, and return the file's revision.

    A failure leaves any old file as it was, and no file is written that would not open again.
    """
    try:
        with replacing(path) as file, zipfile.ZipFile(file, "w") as archive:
            return _write(Writer(archive), project, outcomes, monitor)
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


def _write(writer: Writer, project: Project, outcomes: Mapping[str, Outcome], monitor: Monitor) -> str:
    for index, dataset in enumerate(project.datasets):
        monitor.progress(index / (len(project.datasets) + 1), f"Saving {dataset.name}")
        columns = [dataset.records.columns[channel.name] for channel in dataset.description.channels]
        table = {"stamp": dataset.records.stamps} | {str(n): column for n, column in enumerate(columns)}
        writer.add_table(f"data/{index}.parquet", pa.table(table))
    results = {}
    for name, outcome in outcomes.items():
        try:
            if not STAGES[name].stored:
                continue
            value, table = _storable(outcome.value)
            results[name] = {"current": outcome.fingerprint == STAGES[name].fingerprint(project), "value": value}
        except Exception as error:  # a result can be computed again; the user's work must not go down with it
            error.add_note(f"The result '{name}' was left out of the project file.")
            log_fault(error)
        else:
            writer.add_table(f"results/{name}.parquet", table)
    manifest = {
        "format": FORMAT,
        "version": newest_version(),
        "written_by": __version__,
        "settings": _checked_dump(project.settings),
        "datasets": [_checked_dump(dataset.description) for dataset in project.datasets],
        "results": results,
    }
    writer.add_json(MANIFEST, manifest)
    return writer.seal()


def _checked_dump(model: Model) -> dict[str, Any]:
    entry = model.model_dump(mode="json")
    type(model).model_validate(entry)
    return entry


def _storable(result: Result) -> tuple[Any, pa.Table]:
    arrays: list[Floats] = []
    value = json.loads(result.model_dump_json(context=arrays))
    type(result).model_validate(value, context=arrays)
    return value, pa.table({"values": pa.array(arrays, pa.large_list(pa.float64()))})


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
    return migrated(manifest)


def _read(reader: Reader, manifest: Manifest, monitor: Monitor) -> Saved:
    datasets = []
    for index, entry in enumerate(manifest["datasets"]):
        description = Description.model_validate(entry)
        monitor.progress(index / len(manifest["datasets"]), f"Opening {description.name}")
        table = reader.table(f"data/{index}.parquet")
        columns = {c.name: table[str(n)].to_numpy().astype(float) for n, c in enumerate(description.channels)}
        stamps = table["stamp"].to_numpy().astype("datetime64[s]")
        if not (len(stamps) and stamps[0] >= _EARLIEST and stamps[-1] < _LATEST):
            raise ValueError("a series without records, or with stamps that no reader gives")
        datasets.append(Dataset(Records(stamps, columns), description))
    project = Project(tuple(datasets), Settings.model_validate(manifest["settings"]))
    outcomes = {}
    for name, entry in manifest["results"].items():
        stage = STAGES[name]
        rows = reader.table(f"results/{name}.parquet")["values"]
        value = stage.result_type.model_validate(entry["value"], context=[np.array(row.values) for row in rows])
        # Fingerprints are not stored, so that a release may change how they are made.
        outcomes[name] = Outcome(stage.fingerprint(project) if entry["current"] else "", value)
    return Saved(project, outcomes, issue(Run(project, known=outcomes)))  # TRANSITION


def _invalid_entry(error: ValidationError) -> str:
    return f"its entry '{'.'.join(map(str, error.errors()[0]['loc'])) or error.title}' is not valid"
