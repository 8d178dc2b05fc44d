"""A power curve from a table of speeds and powers."""

import re
from dataclasses import replace

import numpy as np
import pyarrow as pa

from windstudio.core.errors import InputError
from windstudio.core.model import Floats, Mask
from windstudio.core.series.units import UNITS, Quantity
from windstudio.core.turbine.curve import HIGHEST_SPEED, MOST_POINTS, MOST_TABLES, STANDARD_DENSITY, PowerCurve, Turbine
from windstudio.io.files.opening import stem
from windstudio.io.series.headings import read_heading
from windstudio.io.tables.cells import plain
from windstudio.io.tables.numbers import NumberReader
from windstudio.io.tables.table import Column, Table
from windstudio.io.tables.units import split_unit
from windstudio.io.wording import quoted

# With no unit given: no turbine is rated above 30 MW, and a rating below 30 is far likelier MW than kW.
_HIGHEST_MW, _HIGHEST_KW = 30, 30_000
_BETZ_LIMIT = 16 / 27
_POWER = re.compile(r"power|leistung|puissance|potencia|output|vermogen|^p(el|out|wr)?(?![a-z])")
_NOT_POWER = re.compile(r"coef|beiwert|thrust|sound|noise|(?<![a-z])c_?[pte](?![a-z])|std|scatter|uncert|aero|mech")
_RELATIVE = re.compile(r"%|per ?cent|per.unit|fraction|normali[sz]ed|(?<![a-z])p\.?u(?![a-z])")
_HIGHEST_PERCENT = 110  # Above this, "normalised" is said of the air density.
_THRUST = re.compile(r"thrust.?coef|schubbeiwert|(?<![a-z])c_?t(?![a-z])|^thrust(?: ?[\[(]-?[\])])?$")
_HIGHEST_THRUST = 3  # Above this, a column named "thrust" holds a force.
# NREL's archive names its files after the rating and the rotor diameter: "Name_1.65MW_82".
_NAMED_DIAMETER = re.compile(r"\d[km]w_(\d{1,3}(?:\.\d+)?)$", re.IGNORECASE)
_STATED = re.compile(r"(turbine|source|regulation|table in use|mode of table \d+):(.*)", re.IGNORECASE)
_DENSITY = re.compile(r"(?<![\d.,])([01][.,]\d{1,3}) ?kg|^([01][.,]\d{2,3})$")


def looks_like_power_curve(table: Table) -> bool:
    """Also true of a faulty curve, so that its fault is named by this reader."""
    try:
        turbine_from_table(table)
    except InputError:
        return len(table) <= MOST_POINTS and (any(map(_is_named_power, table.columns)) or bool(_speed_headings(table)))
    return True


def turbine_from_table(table: Table) -> Turbine:
    name = stem(table.name)
    if speeds_across := _speed_headings(table):
        name, table = _turned(table, speeds_across)
    is_stacked = any(plain(column.name) == "table" for column in table.columns)
    if len(table) > MOST_POINTS * (MOST_TABLES if is_stacked else 2) or any(
        column.kind == "date" for column in table.columns
    ):
        raise InputError(f"{table.name} is no power curve: it has time stamps or over {MOST_POINTS:,} rows.")
    for warning in table.warnings:
        if re.search(r"\(line \d+: '[\d\s\"]", warning) and "left out" in warning:
            raise InputError(warning.replace("left out", "there is", 1) + " Mend the line or remove it.")
    reader = NumberReader(table)
    numbers = {column: reader(column).values for column in table.columns if column.kind == "number"}
    speed_column = _speed_column(table, numbers)
    power_columns = _power_columns(
        table, {c: v for c, v in numbers.items() if c is not speed_column}, numbers[speed_column]
    )
    stated, preamble = _title(table)
    others = {c: v for c, v in numbers.items() if c is not speed_column and c not in power_columns}
    speed = numbers[speed_column] * UNITS[Quantity.SPEED].get(_unit(speed_column), UNITS[Quantity.SPEED]["m/s"]).scale
    for column in power_columns:
        _refuse_unreadable(table, speed_column, column, speed, numbers[column])
    try:
        curves = []
        for column in power_columns:
            density = _density(column.name) or _density(column.note) or _density(preamble) or STANDARD_DENSITY
            power = _in_kilowatts(column, numbers[column])
            for number, rows in _tables(others, np.isfinite(speed) & np.isfinite(power)).items():
                curve = _curve(speed[rows], power[rows], {c: v[rows] for c, v in others.items()}, density)
                curves.append(curve.changed(mode=stated.get(f"mode of table {number:g}", "")))
        if not curves:
            raise InputError("It is no power curve: it has fewer than two points.")
        nearest = min(range(len(curves)), key=lambda index: abs(curves[index].density - STANDARD_DENSITY))
        in_use = re.fullmatch(r"[1-9]\d{0,2}", stated.get("table in use", ""))
        diameter = re.search(r"(?:diameter|durchmesser)\D{0,12}(\d{1,3}(?:[.,]\d+)?)(?![\d.,]* ?f)", preamble)
        rotor = float(diameter[1].replace(",", ".")) if diameter else _named_diameter(name, curves[0].rated_kw)
        return Turbine.of(
            name=stated.get("turbine") or name,
            tables=curves,
            table=int(in_use[0]) - 1 if in_use else nearest,
            rotor_diameter_m=rotor,
            regulation="stall" if stated.get("regulation", "").casefold() == "stall" else "pitch",
            source=stated.get("source", table.name),
        )
    except InputError as error:
        raise InputError(f"{table.name}: {error}") from None


def _title(table: Table) -> tuple[dict[str, str], str]:
    """What lines such as "Turbine: its name" state above the headings, and the text in which to seek figures."""
    stated, rest = {}, []
    for line in table.preamble:
        cell = line.strip().rstrip(",;\t")  # Spreadsheets pad the line with empty cells.
        if in_quotes := re.match(r'"((?:[^"]|"")*)"[,;\t"]*$', cell):
            cell = in_quotes[1].replace('""', '"')
        if match := _STATED.match(cell):
            stated[match[1].casefold()] = match[2].strip()
        else:
            rest.append(line)
    # Our own files give each figure a place of its own. In others, any line may hold the diameter or density.
    return stated, plain("\n".join(rest if "regulation" in stated else table.preamble))


def _in_kilowatts(column: Column, power: Floats) -> Floats:
    unit, highest = _unit(column), np.nanmax(power, initial=0)
    if unit not in UNITS[Quantity.POWER]:
        if _is_relative(column) and highest <= _HIGHEST_PERCENT:
            raise InputError(f"{column.name} is a share of the rated power. Multiply it by the rating, in kW.")
        unit = "MW" if highest <= _HIGHEST_MW else "kW" if highest <= _HIGHEST_KW else "W"
    power = np.clip(power, -1e12, 1e12)
    return power if unit == "kW" else np.round(power * UNITS[Quantity.POWER][unit].scale, 9)


def _is_relative(column: Column) -> bool:
    return bool(_RELATIVE.search(f"{column.name} {column.note}".casefold()))


def _headed(numbers: dict[Column, Floats], heading: str) -> Floats | None:
    return next((values for column, values in numbers.items() if re.match(heading, plain(column.name))), None)


def _tables(numbers: dict[Column, Floats], known: Mask) -> dict[float, Mask]:
    """The rows of each table, by its number. A column "Table" lets several follow one another."""
    labels = _headed(numbers, "table$")
    labels = np.ones(len(known)) if labels is None else labels
    found = dict.fromkeys(labels[known].tolist())
    if len(found) > MOST_TABLES or np.isnan(labels[known]).any():
        raise InputError(f"Each point needs the number of its table, and there may be {MOST_TABLES} tables at most.")
    return {label: known & (labels == label) for label in found}


def _curve(speed: Floats, power: Floats, others: dict[Column, Floats], density: float) -> PowerCurve:
    if len(speed) < 2:
        raise InputError("It is no power curve: it has fewer than two points.")
    # Measured curves show the idle turbine's own small consumption.
    power = np.where((power <= 0) & (power >= -0.02 * power.max()), 0, power)
    row_of = {point: row for row, point in enumerate(zip(speed.tolist(), power.tolist(), strict=True))}
    rows = sorted(row_of.values(), key=lambda row: speed[row])
    if len(rows) > 2 and speed[rows[-1]] == speed[rows[-2]] and power[rows[-1]] == 0:
        rows.pop()  # The drop at cut-out, drawn as two points at one speed.
    thrust, scatter = _thrust(others, power), _headed(others, r"scatter[\W_]*k ?w\W*$")
    if scatter is not None and 0 < np.isnan(scatter).sum() < len(scatter):
        raise InputError("The scatter is missing at some speeds. Give it at all of them, or at none.")
    densities = _headed(others, r"(air.?)?density")
    if densities is not None and len(given := set(densities[np.isfinite(densities)].tolist())) == 1:
        density = given.pop()
    return PowerCurve.of(
        speed=speed[rows].tolist(),
        power_kw=power[rows].tolist(),
        thrust=None if thrust is None else thrust[rows].tolist(),
        scatter_kw=None if scatter is None or np.isnan(scatter).all() else scatter[rows].tolist(),
        density=density,
    )


def _speed_headings(table: Table) -> dict[Column, float]:
    """The columns of windpowerlib's layout, which has a row for each turbine and a column for each speed."""
    # Headings that are numbers pass for the first row.
    names = {c: c.name if table.has_header else str(c.cells[0].as_py()).strip() for c in table.columns}
    found = {c: float(name.replace(",", ".")) for c, name in names.items() if re.fullmatch(r"\d\d?([.,]\d+)?", name)}
    speeds = list(found.values())
    is_rising = len(speeds) >= max(5, len(table.columns) - 5) and speeds == sorted(speeds)
    return found if is_rising and speeds[0] <= 5 and speeds[-1] >= 10 else {}


def _turned(table: Table, speeds: dict[Column, float]) -> tuple[str, Table]:
    """The turbine's name, and its row as a table of speeds and powers."""
    if (rows := len(table) - (not table.has_header)) != 1:
        raise InputError(f"{table.name} lists {rows:,} turbines, one to a row. Keep the headings and one row.")
    labels = [column.sample[-1] for column in table.columns if column not in speeds and column.kind == "text"]
    names = [label for label in labels if not _POWER.match(plain(label))]
    powers = [column.cells.cast("string")[-1].as_py() for column in speeds]
    columns = [Column("Wind speed", pa.chunked_array([list(speeds.values())]))]
    columns.append(Column("Power", pa.chunked_array([powers], pa.string()), "" if names else " ".join(labels)))
    if np.nanmax(NumberReader(replace(table, columns=columns))(columns[1]).values, initial=0) < _BETZ_LIMIT:
        raise InputError(f"{table.name} holds power coefficients, not powers. Use the turbine's power curve.")
    return names[0] if names else stem(table.name), replace(table, columns=columns)


def _thrust(numbers: dict[Column, Floats], power: Floats) -> Floats | None:
    """Thrust coefficients, where a column has one for every speed that gives power."""
    for column, values in numbers.items():
        values = np.where(np.isnan(values) & (power <= 0), 0, values)
        if _THRUST.search(plain(column.name)) and ((values >= 0) & (values <= _HIGHEST_THRUST)).all():
            return values
    return None


def _named_diameter(name: str, rated_kw: float) -> float | None:
    """Believed only where it gives a usual rating for the swept area, 100 to 1000 W/m²."""
    diameter = float(match[1]) if (match := _NAMED_DIAMETER.search(name)) else 0
    area = np.pi * diameter**2 / 4
    return diameter if 0.1 * area <= rated_kw <= area else None


def _unit(column: Column) -> str:
    return split_unit(_DENSITY.sub("", column.name))[1] or split_unit(column.note)[1]


def _density(text: str) -> float | None:
    match = _DENSITY.search(plain(text))
    return float((match[1] or match[2]).replace(",", ".")) if match else None


def _speed_column(table: Table, numbers: dict[Column, Floats]) -> Column:
    for column in numbers:
        heading = read_heading(column.name, column.note)
        if heading.quantity is Quantity.SPEED or heading.letter in ("u", "v"):
            return column
    rising = []
    for column, values in numbers.items():
        values = values[np.isfinite(values)]
        steps = np.diff(values)
        is_steady = len(steps) and ((steps[:-1] > 0).all() or (steps[1:] < 0).all())
        if is_steady and 8 <= values.max() <= HIGHEST_SPEED and not _is_named_power(column):
            rising.append(column)
    if not rising:
        raise InputError(f"{table.name} is no power curve: no column holds wind speeds that rise row by row.")
    # Of two such columns, the one that counts 1, 2, 3 numbers the rows.
    counts = [c for c in rising if numbers[c][0] in (0, 1) and (np.diff(numbers[c]) == 1).all()]
    return rising[1] if len(rising) > 1 and len(numbers) > 2 and counts == rising[:1] else rising[0]


def _is_named_power(column: Column) -> bool:
    name = plain(column.name)
    return bool(_unit(column) in UNITS[Quantity.POWER] or _POWER.search(name)) and not _NOT_POWER.search(name)


def _power_columns(table: Table, numbers: dict[Column, Floats], speed: Floats) -> list[Column]:
    """One column, or one for each air density."""
    named = [column for column in numbers if _is_named_power(column)]
    by_density = {c: density for c in named or numbers if (density := _density(c.name))}
    if by_density:
        return [next(c for c in by_density if by_density[c] == each) for each in dict.fromkeys(by_density.values())]
    if named:
        return [min(named, key=_is_relative)]
    shaped = [
        c for c, values in numbers.items() if _has_power_shape(speed, values) and not _NOT_POWER.search(plain(c.name))
    ]
    if len(shaped) != 1:
        cause = "several columns could be the power" if shaped else "no column holds the power"
        raise InputError(f"In {table.name}, {cause}. Head the columns 'Wind speed [m/s]' and 'Power [kW]'.")
    return shaped


def _has_power_shape(speed: Floats, values: Floats) -> bool:
    """Power starts near zero and levels out, unlike thrust, its coefficient, the pitch or a row number."""
    known = np.isfinite(speed) & np.isfinite(values)
    values = values[known][np.argsort(speed[known], kind="stable")]
    if len(values) < 2 or values.max() <= 0 or (len(values) > 4 and (np.diff(values) == 1).all()):
        return False
    running = values[values > 0]
    return bool(
        (values[0] < 0.2 * values.max() and running[len(running) * 3 // 4] > 0.8 * values.max()) or len(values) <= 4
    )


def _refuse_unreadable(table: Table, speeds: Column, powers: Column, speed: Floats, power: Floats) -> None:
    """A point that is dropped would change the curve unseen. A blank power and a footer are no points."""
    for row in np.flatnonzero(np.isfinite(speed) != np.isfinite(power)):
        column = powers if np.isfinite(speed[row]) else speeds
        cell = str(column.cells[int(row)].as_py() or "").strip()
        is_footer = column is speeds and not np.isfinite(speed[row:]).any()
        if (cell.strip("-–") or column is speeds) and not is_footer:
            raise InputError(f"In {table.name}, {quoted(cell)} in the column {column.name} is no number.")
