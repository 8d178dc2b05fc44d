"""The dimensions of a NetCDF file: time, the grid, and whatever else its variables vary over."""

import re
import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

import numpy as np

from windstudio.core.base.errors import InputError
from windstudio.core.base.model import Floats
from windstudio.core.base.monitor import Monitor
from windstudio.core.base.notices import Notice
from windstudio.io.files.opening import File, TooLargeError
from windstudio.io.series.formats.modelled.grid import LATITUDE, LONGITUDE
from windstudio.io.series.formats.modelled.netcdf_damage import check_structure
from windstudio.io.series.notices import FIRST_LEVEL_READ
from windstudio.io.tables.workbook import MOST_CELLS

SIGNATURES = (b"CDF\x01", b"CDF\x02", b"CDF\x05", b"\x89HDF\r\n\x1a\n")
MOST_POINTS = 2_000_000
MOST_STEPS = 10_000_000
MOST_LEVELS = 200
_HEIGHTS = re.compile(r"height.*|z|alt(itude)?", re.IGNORECASE)
_LIBRARY = threading.Lock()  # The C library is not safe to use from two threads.


class Series(NamedTuple):
    name: str
    unit: str
    long_name: str
    values: Floats


@contextmanager
def open_grid(file: File) -> Iterator["Grid"]:
    with _LIBRARY, warnings.catch_warnings(action="ignore"):
        import netCDF4

        try:
            check_structure(file.content)
            # The library would take some names for addresses, so it is not given the file's own.
            with netCDF4.Dataset("content", memory=file.content) as dataset:
                yield Grid(dataset, file.name)
        except InputError:
            raise
        except (OSError, RuntimeError, ValueError, TypeError, LookupError, AttributeError, OverflowError, MemoryError):
            raise InputError(f"{file.name} is not a readable NetCDF file: it is cut short or damaged.") from None


class Grid:
    def __init__(self, dataset: Any, name: str) -> None:
        self._name = name
        self._variables = dataset.variables
        self.about = " ".join(str(dataset.getncattr(key)) for key in dataset.ncattrs()).casefold()
        """The file's own attributes, as one text."""
        self._place = [
            v for v in (self._axis(LATITUDE, "latitude"), self._axis(LONGITUDE, "longitude")) if v is not None
        ]
        if len(self._place) < 2:
            self._place = []
        self._sizes = {d: size for v in self._place for d, size in zip(v.dimensions, v.shape, strict=True)}
        if np.prod(list(self._sizes.values()), dtype=float) > MOST_POINTS:
            raise TooLargeError(name, f"{MOST_POINTS:,} grid points")
        self.latitudes, self.longitudes = [self._over_grid(v) for v in self._place] or [np.empty(0)] * 2

    def _axis(self, name: re.Pattern[str], standard_name: str) -> Any:
        found = (
            v for v in self._variables.values() if name.fullmatch(v.name) or _text(v, "standard_name") == standard_name
        )
        return next(found, None)

    def _over_grid(self, variable: Any) -> Floats:
        variable.set_auto_mask(False)  # NASA POWER declares zero degrees to be the fill value.
        order = np.argsort([list(self._sizes).index(d) for d in variable.dimensions])
        shape = [size if d in variable.dimensions else 1 for d, size in self._sizes.items()]
        values = np.asarray(variable[...], dtype=float).transpose(order).reshape(shape)
        return np.broadcast_to(values, list(self._sizes.values())).ravel()

    @property
    def _time(self) -> Any:
        """A forecast's "time" is when it was made, so "valid_time" goes first."""
        found = [v for v in self._variables.values() if " since " in _text(v, "units").casefold()]
        if not found:
            raise InputError(f"{self._name} has no time axis: no variable has a unit such as 'hours since 1900-01-01'.")
        time = max(found, key=lambda v: (v.ndim > 0, v.name == "valid_time", v.name.casefold() == "time", -v.ndim))
        if not 0 < time.size <= MOST_STEPS:
            raise InputError(f"{self._name} has {time.size:,} time steps; 1 to {MOST_STEPS:,} are read.")
        return time

    def seconds(self) -> Floats:
        """Since 1970, in UTC."""
        import cftime

        time = self._time
        unit, calendar = _text(time, "units"), _text(time, "calendar").casefold() or "standard"
        if calendar not in ("standard", "gregorian", "proleptic_gregorian"):
            raise InputError(f"{self._name} uses the calendar '{calendar[:30]}', whose days are not real dates.")
        try:
            dates = cftime.num2date([0, 1], unit, calendar)
            zero = float(cftime.date2num(dates[0], "seconds since 1970-01-01", calendar))
        except (ValueError, TypeError):
            raise InputError(f"The unit of time in {self._name}, '{unit[:60]}', cannot be read.") from None
        return zero + (dates[1] - dates[0]).total_seconds() * _floats(time[...]).ravel()

    def series_at(self, point: int, notices: list[Notice], monitor: Monitor) -> list[Series]:
        """Every variable that varies over time, unpacked, with NaN where it is missing."""
        time = self._time
        at = dict(zip(self._sizes, np.unravel_index(point, list(self._sizes.values())), strict=True)) if point else {}
        found: list[Series] = []
        for done, variable in enumerate(self._variables.values()):
            monitor.progress(done / len(self._variables), f"Reading {self._name}")
            is_number = isinstance(variable.dtype, np.dtype) and variable.dtype.kind in "iuf"
            is_axis = variable.name in (*variable.dimensions, "expver") or " since " in _text(variable, "units")
            spans = {*time.dimensions, *self._sizes} <= set(variable.dimensions)
            if not is_number or is_axis or not spans or variable in self._place or variable.name.endswith("_bnds"):
                continue
            kept = [d for d in variable.dimensions if d not in self._sizes or d in time.dimensions]
            sizes = dict(zip(variable.dimensions, variable.shape, strict=True))
            others = [d for d in kept if d not in time.dimensions]
            layers = np.prod([sizes[d] for d in others], dtype=float)
            if layers > MOST_LEVELS or (len(found) + layers) * time.size > MOST_CELLS:
                raise TooLargeError(self._name, f"{MOST_LEVELS} levels and {MOST_CELLS:,} values at one grid point")
            values = _floats(variable[tuple(slice(None) if d in kept else at.get(d, 0) for d in variable.dimensions)])
            values = values.transpose([kept.index(d) for d in (*others, *time.dimensions)])
            values = values.reshape([*(sizes[d] for d in others), time.size])
            long_name = _text(variable, "long_name") or _text(variable, "standard_name")
            found += self._layers(Series(variable.name, _text(variable, "units"), long_name, values), others, notices)
        notices[:] = dict.fromkeys(notices)
        return found

    def _layers(self, series: Series, dimensions: list[str], notices: list[Notice]) -> list[Series]:
        """One series for each height. Of pressure levels or ensemble members, only the first."""
        if not dimensions:
            return [series]
        dimension, *rest = dimensions
        axis = self._variables.get(dimension)
        if dimension == "expver":  # Final and preliminary ERA5 each fill their own period.
            first = np.isfinite(series.values).argmax(axis=0)
            layers = [series._replace(values=np.take_along_axis(series.values, first[None], axis=0)[0])]
        elif axis is not None and _HEIGHTS.fullmatch(dimension) and _text(axis, "units")[:3] in ("m", "met"):
            layers = [
                series._replace(name=f"{series.name} {height:g} m", values=values)
                for height, values in zip(_floats(axis[:]), series.values, strict=True)
            ]
        else:
            layers = [series._replace(values=series.values[0])]
            if len(series.values) > 1:
                value = "" if axis is None else f" ({axis[0]})"
                message = f"of {len(series.values)} values of '{dimension}', the first{value} is read."
                notice = FIRST_LEVEL_READ(message, dimension=dimension, levels=len(series.values))
                notices.append(notice.about(self._name))
        return [found for layer in layers for found in self._layers(layer, rest, notices)]


def _text(variable: Any, attribute: str) -> str:
    return str(variable.getncattr(attribute)).strip() if attribute in variable.ncattrs() else ""


def _floats(values: Any) -> Floats:
    return np.ma.masked_invalid(np.ma.asarray(values, dtype=float)).filled(np.nan)
