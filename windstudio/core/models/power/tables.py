"""A turbine's tables for several densities and modes, under editing."""

import re
from collections.abc import Callable

import numpy as np

from windstudio.core.base.constants import STANDARD_DENSITY
from windstudio.core.base.errors import InputError
from windstudio.core.data.turbine import PowerCurve, Turbine
from windstudio.core.models.power.density import power_at_density
from windstudio.core.models.power.editing import columns_at, columns_of, with_columns, with_moved_bends
from windstudio.core.models.power.thrust import tables_with_thrust, written_thrust
from windstudio.core.models.power.thrust_estimate import with_current_estimates

_MOST_LISTED = 30  # modes in a message


def table_title(curve: PowerCurve) -> str:
    return ", ".join(filter(None, (curve.mode, f"{curve.density:g} kg/m³")))


def tables_of_mode(turbine: Turbine) -> list[PowerCurve]:
    return [table for table in turbine.tables if table.mode == turbine.curve.mode]


def in_mode(turbine: Turbine, name: str) -> Turbine:
    """With that mode's table nearest to standard air in use. The name's first words do, if they fit just one."""

    def words(text: str) -> list[str]:
        return re.findall(r"[^\W_]+", text.casefold())

    modes, wanted = list(dict.fromkeys(table.mode for table in turbine.tables)), words(name)
    found = [mode for mode in modes if mode == name] or [mode for mode in modes if words(mode) == wanted]
    found = found or [mode for mode in modes if wanted and words(mode)[: len(wanted)] == wanted]
    if len(found) != 1:
        listed = "; ".join((found or modes)[:_MOST_LISTED])
        offer = f"Choose among: {listed}." if listed else "Its file names none."
        raise InputError(f"'{name}' names no single mode of {turbine.name}. {offer}")
    of_mode = [index for index, table in enumerate(turbine.tables) if table.mode == found[0]]
    return turbine.changed(table=min(of_mode, key=lambda index: abs(turbine.tables[index].density - STANDARD_DENSITY)))


def with_each_table(turbine: Turbine, change: Callable[[PowerCurve], PowerCurve], together: bool = True) -> Turbine:
    """Change the table in use and, if `together`, those of its mode at other densities."""
    own = turbine.curve
    tables = tuple(
        change(table) if index == turbine.table or (together and table.mode == own.mode) else table
        for index, table in enumerate(turbine.tables)
    )
    return turbine if tables == turbine.tables else with_current_estimates(turbine.edited(tables=tables))


def with_edit(turbine: Turbine, curve: PowerCurve, together: bool = True) -> Turbine:
    """`curve` replaces the table in use. The mode's other tables follow, for the site's air may lie between them."""
    old = turbine.curve
    if curve == old:
        return turbine
    return with_each_table(turbine, lambda table: curve if table is old else _following(table, old, curve), together)


def _following(table: PowerCurve, old: PowerCurve, new: PowerCurve) -> PowerCurve:
    """The table keeps its ratio to the edited one, at each speed."""
    is_newly_given = new.has_thrust and new.thrust_origin == "given" and old.thrust_origin != "given"
    if is_newly_given and table.thrust_origin != "given":
        table = table.changed(thrust=None, thrust_origin="given")  # The wakes move the given one to this air.
    if table.has_thrust and old.has_thrust and table.thrust_origin == old.thrust_origin:
        if table.thrust_origin != new.thrust_origin:
            table = table.changed(thrust_origin=new.thrust_origin)
    elif old.thrust or new.thrust:
        old, new = old.changed(thrust=None), new.changed(thrust=None)
    lowest = table.speed[0] if new.speed[0] == old.speed[0] else new.speed[0]
    highest = table.speed[-1] if new.speed[-1] == old.speed[-1] else new.speed[-1]
    inner = {speed for speed in {*table.speed} - {*old.speed} | {*new.speed} if lowest < speed < highest}
    speeds = np.array([lowest, *sorted(inner), highest])
    columns, before, after = (columns_at(curve, speeds) for curve in (table, old, new))
    for name in after.keys() - {"speed"}:
        if name in columns and name in before:
            if (old.speed, getattr(old, name)) == (new.speed, getattr(new, name)):
                continue
            ratio = np.divide(columns[name], before[name], out=np.ones(len(speeds)), where=before[name] > 0)
            changed = columns[name] + np.minimum(ratio, 2) * (after[name] - before[name])
            columns[name] = np.where((after[name] == 0) & (before[name] > 0), 0, np.maximum(changed, 0))
        elif name not in before:
            columns[name] = after[name]
    highest_kw = max(new.rated_kw, table.rated_kw * new.rated_kw / old.rated_kw)
    return with_columns(table, columns | {"power_kw": np.minimum(columns["power_kw"], highest_kw)})


def with_new_table(turbine: Turbine, mode: str, density: float) -> Turbine:
    """A table to go on from: the present mode's curve at this density. It becomes the one in use."""
    _refuse_twin(turbine, turbine.curve.changed(mode=mode, density=density))  # which refuses an impossible density too
    own = with_moved_bends(turbine.curve, density / turbine.curve.density if turbine.regulation == "pitch" else 1)
    blank = own.changed(mode=mode, density=density)
    power = power_at_density(turbine, np.array(own.speed), density).round(3)
    columns = columns_of(own)
    columns["power_kw"] = power
    if own.has_thrust and tables_with_thrust(turbine):
        columns["thrust"] = written_thrust(turbine, columns["speed"], density).round(4)
    tables = (*turbine.tables, with_columns(blank, columns))
    return with_current_estimates(turbine.edited(tables=tables, table=len(turbine.tables)))


def with_density(turbine: Turbine, density: float | None) -> Turbine:
    """Say for which air the table in use holds."""
    if density == turbine.curve.density:
        return turbine
    table = turbine.curve.changed(density=density)
    _refuse_twin(turbine, table)
    return with_current_estimates(turbine.edited().with_curve(table))


def _refuse_twin(turbine: Turbine, table: PowerCurve) -> None:
    if any((each.mode, each.density) == (table.mode, table.density) for each in turbine.tables):
        raise InputError(f"There is a table for {table_title(table)} already. Give another density or mode.")


def without_table(turbine: Turbine) -> Turbine:
    if len(turbine.tables) == 1:
        raise InputError("This is the turbine's only table.")
    tables = turbine.tables[: turbine.table] + turbine.tables[turbine.table + 1 :]
    return turbine.edited(tables=tables, table=max(turbine.table - 1, 0))


def restored(turbine: Turbine) -> Turbine:
    """The original, with the same table in use where it has one."""
    original, own = turbine.original, turbine.curve
    if original is None:
        return turbine
    same = (i for i, table in enumerate(original.tables) if (table.mode, table.density) == (own.mode, own.density))
    diameter = original.rotor_diameter_m or turbine.rotor_diameter_m
    return with_current_estimates(original.changed(table=next(same, original.table), rotor_diameter_m=diameter))
