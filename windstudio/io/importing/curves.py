"""The power curve that a dropped workbook holds beside its series."""

from collections.abc import Mapping
from pathlib import Path

from windstudio.core.base.errors import InputError
from windstudio.core.base.notices import Notice, NoticeKind
from windstudio.core.data.series.dataset import Dataset
from windstudio.core.data.turbine import Turbine
from windstudio.io.importing.kinds import has_curve_beside
from windstudio.io.tables.notices import SHEET_CHOSEN
from windstudio.io.turbines.formats import read_turbine

CURVE_BESIDE = NoticeKind(
    "curve_beside_series", "info", "gross", "A workbook of a series holds a power curve too.", "turbine"
)


def curve_beside(series: Mapping[Path, Dataset], has_turbine: bool) -> tuple[Turbine | None, list[Notice]]:
    """It never replaces a turbine, and a fault in it never stops the import of the series."""
    path = next((path for path in series if _has_unread_sheets(series[path]) and has_curve_beside(path)), None)
    if path is None:
        return None, []
    said = f"{path.name} holds a power curve too"
    if has_turbine:
        return None, [CURVE_BESIDE(f"{said}, which is left out.", advice="Import it as a power curve to use it.")]
    try:
        return read_turbine(path), [CURVE_BESIDE(f"{said}, which is now the project's.")]
    except InputError as error:
        return None, [CURVE_BESIDE(f"{said}, which cannot be read. {error}")]


def _has_unread_sheets(series: Dataset) -> bool:
    """Only then is a workbook opened again, which takes as long as reading it did."""
    return any(
        each.code == SHEET_CHOSEN.code and each.figures["sheets_left_out"] for each in series.description.notices
    )
