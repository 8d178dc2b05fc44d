"""The unit of speeds whose heading gives none."""

from collections.abc import Mapping
from dataclasses import replace

from windstudio.core.base.notices import Notice
from windstudio.core.data.series.notices import SPEED_UNIT_FROM_ELSEWHERE, SPEED_UNIT_GUESSED
from windstudio.core.data.series.units import UNITS, Quantity
from windstudio.io.series.headings import Heading
from windstudio.io.tables.table import Table
from windstudio.io.tables.units import split_unit


def with_units_from_elsewhere(
    table: Table, headings: Mapping[str, Heading], notices: list[Notice]
) -> dict[str, Heading]:
    """Those of the headings that take a unit from the rest of the file, or from the archive that uses their names."""
    bare = [name for name, heading in headings.items() if not heading.unit and heading.quantity.unit == "m/s"]
    if bare and (unit := speed_unit_elsewhere(table)):
        units = dict.fromkeys(bare, unit)
        message = f"speeds with no unit of their own are read in {unit}, which the file names elsewhere."
        notices.append(SPEED_UNIT_FROM_ELSEWHERE(message, unit=unit))
    elif units := _archive_units(bare):
        for unit in dict.fromkeys(units.values()):
            listed = ", ".join(f"{name} in {unit}" for name in units if units[name] == unit)
            reason = "the file states no unit, so its speeds are read as in the archives that use their names"
            notices.append(SPEED_UNIT_GUESSED(f"{reason} ({listed}).", unit=unit))
    return {name: replace(headings[name], unit=unit, unit_basis="inferred") for name, unit in units.items()}


def speed_unit_elsewhere(table: Table) -> str | None:
    """The one unit of speed that the title lines or a column of units name, unless it is m/s."""
    texts = [cell for column in table.columns if "unit" in column.name.casefold() for cell in column.sample]
    units = {split_unit(text[:300])[1] for text in texts + table.preamble} & set(UNITS[Quantity.SPEED])
    return units.pop() if len(units) == 1 and "m/s" not in units else None


def _archive_units(names: list[str]) -> dict[str, str]:
    """For speeds with no unit. NOAA's GSOD and Met Éireann (wdsp) and Iowa's ASOS archive (sknt) use knots."""
    if not {"wdsp", "sknt"} & {name.casefold() for name in names}:
        return {}
    return {name: "mph" if name.casefold() == "sped" else "knots" for name in names}
