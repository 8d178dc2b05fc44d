"""A column's heading, held against its values, gives its channel."""

import re
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from windstudio.core.model import Floats
from windstudio.core.series.description import Channel
from windstudio.core.series.units import UNITS, Quantity
from windstudio.io.series.headings import STATISTICS, Heading
from windstudio.io.series.missing import CODES, FILL, POSSIBLE
from windstudio.io.tables.table import Table
from windstudio.io.tables.units import split_unit
from windstudio.io.wording import first_names

# Units that the size of the values tells apart, the likeliest first.
_TOLD_BY_SIZE = {
    Quantity.TEMPERATURE: ("°C", "K", "°F", "0.1 °C"),
    Quantity.PRESSURE: ("hPa", "Pa", "kPa", "0.1 hPa", "inHg", "atm"),
    Quantity.SEA_LEVEL_PRESSURE: ("hPa", "Pa", "kPa", "0.1 hPa", "inHg", "atm"),
}
_HIGHEST_MEAN_SPEED = 20.0  # m/s
_HIGHEST_POWER = 100_000.0  # kW


def channel_of(name: str, heading: Heading, values: Floats, paired: bool, warnings: list[str]) -> Channel:
    """`paired` says whether the table has both "u" and "v"; alone, either letter names a speed."""
    usual = _usual(values)
    if heading.letter:
        heading = _confirm_letter(heading, usual, paired)
        if heading.letter == "f" and heading.quantity is Quantity.SPEED and not heading.unit:
            warnings.append(f"the column '{name}' is taken for a wind speed")
    quantity, unit = heading.quantity, heading.unit or heading.quantity.unit
    if quantity is Quantity.OTHER:
        return Channel(name=name)
    if usual is not None:
        low, median, high = usual
        if quantity in _TOLD_BY_SIZE and not _fits(quantity, unit, usual):
            fitting = next((u for u in _TOLD_BY_SIZE[quantity] if _fits(quantity, u, usual)), None)
            if fitting is None:
                warnings.append(f"{name} is about {median:g}, which is no {quantity.label.lower()} of the air")
                return Channel(name=name)
            if heading.unit or fitting in ("°F", "0.1 °C"):
                warnings.append(f"{name} is about {median:g}, so it is read in {fitting}, not {unit}")
            unit = fitting
        elif quantity is Quantity.SPEED and median * UNITS[quantity][unit].scale > _HIGHEST_MEAN_SPEED:
            warnings.append(f"{name} is about {median:g}, which is very high for {unit}; check its unit")
        elif quantity is Quantity.DENSITY and not _fits(quantity, unit, usual):
            return Channel(name=name)
        elif not heading.unit:
            unit = _unit_by_size(quantity, median, high) or unit
        if quantity is Quantity.SPEED and low < -1 and median < -low:
            warnings.append(f"{name} is often negative, so it is read as a component, not as a speed")
            quantity = Quantity.SPEED_COMPONENT
    return Channel(name=name, quantity=quantity, unit=unit, height_m=heading.height_m, boom_deg=heading.boom_deg)


def _usual(values: Floats) -> tuple[float, float, float] | None:
    """The 5%, 50% and 95% points of a sample, without anything that may be a code."""
    sample = values[:: len(values) // 500 + 1]
    sample = np.sort(sample[(np.abs(sample) < FILL) & (sample[:, None] != CODES).all(axis=1)])
    if not len(sample):
        return None
    low, median, high = sample[[len(sample) // 20, len(sample) // 2, -1 - len(sample) // 20]]
    return float(low), float(median), float(high)


def _fits(quantity: Quantity, unit: str, usual: tuple[float, float, float]) -> bool:
    scale, offset = UNITS[quantity][unit]
    least, most = POSSIBLE[quantity]
    # A barometer that fails reads zero for weeks, so the median alone decides; °F shows only in the range.
    checked = usual[1:] if quantity is Quantity.TEMPERATURE else usual[1:2]
    return all(least <= value * scale + offset <= most for value in checked)


def _unit_by_size(quantity: Quantity, median: float, high: float) -> str | None:
    if quantity is Quantity.TURBULENCE and median > 1.5:
        return "%"
    if quantity is Quantity.HUMIDITY and 0 < high <= 1.1:
        return "fraction"
    return "W" if quantity is Quantity.POWER and high > _HIGHEST_POWER else None


def _confirm_letter(heading: Heading, usual: tuple[float, float, float] | None, paired: bool) -> Heading:
    if usual is None:
        return heading if heading.unit in UNITS[heading.quantity] else replace(heading, unit="")
    low, median, high = usual
    quantity = heading.quantity
    if heading.letter == "p":
        is_steady = low > 0.85 * high and any(_fits(quantity, unit, usual) for unit in _TOLD_BY_SIZE[quantity][:4])
        if not (is_steady or heading.unit or heading.height_m is not None):
            quantity = Quantity.POWER if high > 20 else Quantity.OTHER
    elif heading.letter == "t":
        quantity = quantity if any(_fits(quantity, unit, usual) for unit in ("°C", "K")) else Quantity.OTHER
    elif heading.letter == "d":
        quantity = quantity if low >= 0 and 36 < high <= 360 else Quantity.OTHER
    elif median > _HIGHEST_MEAN_SPEED and not heading.unit:
        quantity = Quantity.OTHER
    elif low >= 0 and not paired:
        quantity = Quantity.SPEED
    return replace(heading, quantity=quantity, unit=heading.unit if heading.unit in UNITS[quantity] else "")


def speed_unit_elsewhere(table: Table) -> str | None:
    """The one unit of speed that the title lines or a column of units name, unless it is m/s."""
    texts = [cell for column in table.columns if "unit" in column.name.casefold() for cell in column.sample]
    units = {split_unit(text[:300])[1] for text in texts + table.preamble} & set(UNITS[Quantity.SPEED])
    return units.pop() if len(units) == 1 and "m/s" not in units else None


def archive_units(names: list[str]) -> dict[str, str]:
    """For speeds with no unit. NOAA's GSOD and Met Éireann (wdsp) and Iowa's ASOS archive (sknt) use knots."""
    if not {"wdsp", "sknt"} & {name.casefold() for name in names}:
        return {}
    return {name: "mph" if name.casefold() == "sped" else "knots" for name in names}


def with_lone_statistics(
    channels: list[Channel], headings: Mapping[str, Heading], columns: Mapping[str, Floats]
) -> list[Channel]:
    """Columns headed only "SD", "Max" or "Min" belong to the speed before them, if their values bear that out."""
    found, speed = [], None
    for channel in channels:
        heading = headings.get(channel.name)
        if not heading or not heading.statistic:
            speed = channel if channel.quantity is Quantity.SPEED else None
        elif speed and _is_statistic(heading.statistic, columns[channel.name], columns[speed.name]):
            quantity = STATISTICS[Quantity.SPEED, heading.statistic]
            channel = speed.changed(name=channel.name, quantity=quantity, unit=heading.unit or speed.unit)
        found.append(channel)
    return found


def _is_statistic(statistic: str, values: Floats, means: Floats) -> bool:
    both = np.isfinite(values + means)
    fits = values >= means if statistic == "max" else (values >= 0) & (values <= means)
    return bool(fits.sum() > 0.95 * both.sum())


def derive_from_components(
    channels: list[Channel], headings: Mapping[str, Heading], columns: dict[str, Floats]
) -> list[Channel]:
    """Speed and direction from u and v of one height, added to `columns` unless the file has them."""
    components = {
        (headings[c.name].axis, headings[c.name].pairing, c.height_m): c
        for c in channels
        if c.quantity is Quantity.SPEED_COMPONENT and c.name in headings
    }
    derived = []
    for (axis, pairing, height), east in components.items():
        north = components.get(("v", pairing, height))
        if axis != "u" or north is None or (height is None and re.search(r"\d{3}", pairing)):
            continue  # Three digits that are no height are a pressure level.
        u, v = (columns[c.name] * UNITS[c.quantity][c.unit].scale for c in (east, north))
        # The direction is where the wind comes from, and a calm has none.
        bearing = np.where((u == 0) & (v == 0), np.nan, np.degrees(np.arctan2(-u, -v)) % 360)
        for quantity, values in ((Quantity.SPEED, np.hypot(u, v)), (Quantity.DIRECTION, bearing)):
            if not any(c.quantity is quantity and c.height_m == height for c in channels):
                name = f"{quantity.value.capitalize()} from {east.name} and {north.name}"
                derived.append(Channel(name=name, quantity=quantity, unit=quantity.unit, height_m=height))
                columns[name] = values
    return derived


def why_no_speed(channels: list[Channel], headings: Mapping[str, Heading]) -> str:
    components = [name for name, heading in headings.items() if heading.axis]
    if components:
        return f"a speed needs u and v of the same height, but its components are {', '.join(components[:6])}"
    names = first_names([channel.name for channel in channels])
    return f"no column is named as a mean wind speed ({names}). If one is, set its quantity"
