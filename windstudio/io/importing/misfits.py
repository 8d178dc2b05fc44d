"""Saying what a file is, where it was given as something else."""

import zipfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

from windstudio.core.base.errors import InputError
from windstudio.io.files.foreign import Foreign, foreign_archive, foreign_kind
from windstudio.io.files.opening import DAMAGED, TooLargeError, head_of
from windstudio.io.importing.kinds import KIND_NAMES, Kind, kind_of, recognise
from windstudio.io.importing.summaries import summary_kind
from windstudio.io.tables.reading import read_table

_TABLES = "text tables such as CSV, Excel and OpenDocument workbooks"
_READ_FROM: dict[Kind, str] = {
    "series": f"{_TABLES}, Parquet, NetCDF, and the text exports of loggers and weather archives",
    "speeds": _TABLES,
    "turbine": f"WAsP .wtg, WindFarmer .trbx, .pow, IEC 61400-16 JSON, FLORIS, windIO and atlite YAML, "
    f"WRF .tbl, {_TABLES}",
    "cleaning_log": _TABLES,
    "mast": "IEA Task 43 JSON",
    "climate": "WAsP .tab",
    "layout": f"shapefiles, KML, KMZ, GeoJSON, windIO YAML, {_TABLES}",
    "resource": "WAsP .wrg and .rsf, and GeoTIFF",
    "contours": "WAsP .map, and as an image GeoTIFF, PNG and JPEG",
}
# The setting for which a file of that kind is given, so that the window and the commands can say where.
_GIVEN_FOR: dict[Kind, str] = {
    "series": "site",
    "climate": "site",
    "generalised_climate": "site",
    "turbine": "turbine",
    "cleaning_log": "series.flags",
    "mast": "series.description",
    "layout": "layout.turbines",
    "plant": "layout.turbines",
    "resource": "resources",
}
_PLAIN_TABLES = ("series", "speeds", "turbine", "cleaning_log", "layout")  # kinds that only their columns tell apart
_MOST_LOOKED_AT = 20  # files of one import


class MisfitError(InputError):
    """A file is of another kind than was asked for. Its `setting`, or that it has none, is about that kind."""


@contextmanager
def expecting(given: Path | Sequence[Path], *wanted: Kind) -> Iterator[None]:
    """Around the reader of a path, or of the paths in a list.

    Where that fails on a file of another kind, the error names the kind and not the content.
    """
    paths = [given] if isinstance(given, Path) else given
    try:
        yield
    except InputError as error:
        if error.setting is None and not isinstance(error, TooLargeError | MisfitError):
            for path in paths[:_MOST_LOOKED_AT]:
                if misfit := _misfit(path, wanted, error):
                    raise misfit from None
        raise


def _misfit(path: Path, wanted: Sequence[Kind], error: InputError) -> MisfitError | None:
    found, foreign, asked = recognise(path), _foreign(path), KIND_NAMES[wanted[0]]
    foreign = foreign or (None if found else _summary(path))
    if foreign and foreign.explains(bool(found and found.is_sure)):
        return _refusal(path, foreign, wanted[0])
    if not found or found.kind in wanted:
        return None
    if found.is_sure or found.kind == "cleaning_log" or wanted[0] not in _PLAIN_TABLES:
        return _of_other_kind(path, found.kind, wanted[0])
    said = f"{path.name} looks like {KIND_NAMES[found.kind]}, not {asked}. {error}"  # in case the guess is wrong
    return MisfitError(said, _GIVEN_FOR.get(found.kind))


def refuse_what_passes_for_a_layout(path: Path) -> None:
    """The reader of layouts would take a grid's points, or the N and E of a frequency table, for positions.

    The points of an .rsf are rightly taken for turbines.
    """
    if kind_of(path) == "resource" and ".rsf" not in path.name.casefold():
        raise _of_other_kind(path, "resource", "layout")
    if (summary := _summary(path)) and summary.holds:
        raise _refusal(path, summary, "layout")


def _of_other_kind(path: Path, found: Kind, wanted: Kind) -> MisfitError:
    return MisfitError(f"{path.name} is {KIND_NAMES[found]}, not {KIND_NAMES[wanted]}.", _GIVEN_FOR.get(found))


def _refusal(path: Path, foreign: Foreign, wanted: Kind) -> MisfitError:
    kind = foreign.holds or wanted
    return MisfitError(f"{foreign.refusal(path.name)} As {KIND_NAMES[kind]}, WindStudio reads {_READ_FROM[kind]}.")


def _summary(path: Path) -> Foreign | None:
    with suppress(InputError, *DAMAGED):
        return summary_kind(read_table(head_of(path))) if path.is_file() else None
    return None


def _foreign(path: Path) -> Foreign | None:
    with suppress(*DAMAGED):
        if not path.is_file():
            return None
        if zipfile.is_zipfile(path):
            with zipfile.ZipFile(path) as archive:
                if document := foreign_archive(path.name, archive.namelist()):
                    return document
        return foreign_kind(head_of(path))
    return None
