"""The project file: one zip of versioned JSON and Parquet tables. Nothing in it is executed."""

import json
import zipfile
import zlib
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq
from pydantic import ValidationError

from windstudio import __version__
from windstudio.core.errors import InputError
from windstudio.core.model import Floats
from windstudio.core.monitor import SILENT, Monitor
from windstudio.core.project import Project
from windstudio.core.series.dataset import Dataset, Records
from windstudio.core.series.description import Description
from windstudio.core.settings import Settings
from windstudio.core.stage import Outcome
from windstudio.core.stages import STAGES
from windstudio.io.atomic import replacing

SUFFIX = ".windstudio"
FORMAT = "windstudio-project"
VERSION = 1
MOST_JSON_BYTES = 200 * 2**20
MOST_TABLE_BYTES = 8 * 2**30  # of one table, in the file and unpacked
_MANIFEST = "project.json"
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


def save_project(path: Path, project: Project, outcomes: Mapping[str, Outcome], monitor: Monitor = SILENT) -> None:
    """Write the data, the settings and the results. A failure leaves any old file as it was."""
    with replacing(path) as file, zipfile.ZipFile(file, "w") as archive:
        for index, dataset in enumerate(project.datasets):
            monitor.progress(index / (len(project.datasets) + 1), f"Saving {dataset.name}")
            columns = [dataset.records.columns[channel.name] for channel in dataset.description.channels]
            table = {"stamp": dataset.records.stamps} | {str(n): column for n, column in enumerate(columns)}
            _write_table(archive, f"data/{index}.parquet", pa.table(table))
        results = {}
        for name, outcome in outcomes.items():
            if STAGES[name].stored:
                arrays: list[Floats] = []
                results[name] = {
                    "current": outcome.fingerprint == STAGES[name].fingerprint(project),
                    "value": json.loads(outcome.value.model_dump_json(context=arrays)),
                }
                table = pa.table({"values": pa.array(arrays, pa.large_list(pa.float64()))})
                _write_table(archive, f"results/{name}.parquet", table)
        manifest = {
            "format": FORMAT,
            "version": VERSION,
            "written_by": __version__,
            "settings": project.settings.model_dump(mode="json"),
            "datasets": [dataset.description.model_dump(mode="json") for dataset in project.datasets],
            "results": results,
        }
        archive.writestr(_MANIFEST, json.dumps(manifest, indent=1), zipfile.ZIP_DEFLATED)


def load_project(path: Path, monitor: Monitor = SILENT) -> Saved:
    """Raises InputError for a file that is missing, damaged, too large or from a newer version."""
    try:
        file = path.open("rb")
    except OSError as error:
        raise InputError(f"{path.name} could not be opened: {error.strerror}.") from error
    try:
        with file, zipfile.ZipFile(file) as archive:
            manifest = json.loads(_member(archive, _MANIFEST, MOST_JSON_BYTES))
            if manifest["format"] != FORMAT or manifest["version"] < 1:
                raise ValueError("another format")
            if manifest["version"] > VERSION:
                raise InputError(
                    f"{path.name} was saved by a newer WindStudio, in format version {manifest['version']}. "
                    f"This one reads up to version {VERSION}: update WindStudio to open it."
                )
            return _read(archive, manifest, monitor)
    except InputError:
        raise
    except ValidationError as error:
        where = ".".join(map(str, error.errors()[0]["loc"]))
        raise InputError(f"{path.name} is damaged: its entry '{where}' is not valid.") from error
    except _DAMAGE as error:
        raise InputError(f"{path.name} is damaged, or is not a WindStudio project.") from error


def _read(archive: zipfile.ZipFile, manifest: dict[str, Any], monitor: Monitor) -> Saved:
    datasets = []
    for index, entry in enumerate(manifest["datasets"]):
        description = Description.model_validate(entry)
        monitor.progress(index / len(manifest["datasets"]), f"Opening {description.name}")
        table = _read_table(archive, f"data/{index}.parquet")
        columns = {c.name: table[str(n)].to_numpy().astype(float) for n, c in enumerate(description.channels)}
        if not table.num_rows:
            raise ValueError("a series without records")
        datasets.append(Dataset(Records(table["stamp"].to_numpy().astype("datetime64[s]"), columns), description))
    project = Project(tuple(datasets), Settings.model_validate(manifest["settings"]))
    outcomes = {}
    for name, entry in manifest["results"].items():
        stage = STAGES[name]
        rows = _read_table(archive, f"results/{name}.parquet")["values"]
        value = stage.result_type.model_validate(entry["value"], context=[np.array(row.values) for row in rows])
        # Fingerprints are not stored, so that a release may change how they are made.
        outcomes[name] = Outcome(stage.fingerprint(project) if entry["current"] else "", value)
    return Saved(project, outcomes)


def _write_table(archive: zipfile.ZipFile, name: str, table: pa.Table) -> None:
    sink = pa.BufferOutputStream()
    pq.write_table(table, sink, compression="zstd")
    archive.writestr(name, memoryview(sink.getvalue()).cast("B"))


def _read_table(archive: zipfile.ZipFile, name: str) -> pa.Table:
    file = pq.ParquetFile(pa.BufferReader(_member(archive, name, MOST_TABLE_BYTES)))
    groups = map(file.metadata.row_group, range(file.num_row_groups))
    values = sum(group.column(n).num_values for group in groups for n in range(group.num_columns))
    _check_size(name, 8 * values, MOST_TABLE_BYTES)
    return file.read()


def _member(archive: zipfile.ZipFile, name: str, most_bytes: int) -> bytes:
    _check_size(name, archive.getinfo(name).file_size, most_bytes)
    return archive.read(name)


def _check_size(name: str, size: int, most_bytes: int) -> None:
    if size > most_bytes:
        raise InputError(
            f"The project is too large: {name} unpacks to {size / 2**20:,.0f} MB, "
            f"and the limit is {most_bytes / 2**20:,.0f} MB."
        )
