"""The work of `read`."""

from pathlib import Path

from windstudio.api.request import Request
from windstudio.api.results.measurements import Measurements
from windstudio.api.series import read_site
from windstudio.core.base.errors import InputError
from windstudio.io.importing.kinds import Kind, kind_of


def read(request: Request) -> Measurements:
    pieces = request["series"]
    if (kind := lone_kind(request)) != "series":
        raise InputError(f"{pieces[0].name} is {_where_it_belongs(kind, request)}.")
    return Measurements(read_site(request, pieces, "frame"), request.worded())


def lone_kind(request: Request) -> Kind:
    """Several files are always one series."""
    first, *others = request["series"]
    return kind_of(first) if isinstance(first, Path) and not others else "series"


def _where_it_belongs(kind: Kind, request: Request) -> str:
    return {
        "project": "a project. Open it in the window, or give it to 'assess'",
        "speeds": "one column with no time stamps. Give it to 'fit' as a list of speeds",
        "cleaning_log": f"a cleaning log. Give it to 'assess' with {request.spell('cleaning')}",
        "turbine": f"a power curve. Give it to 'assess' with {request.spell('turbine')}",
        "mast": f"a mast's description. Give it to 'assess' with {request.spell('mast')}",
        "climate": f"a wind climate. Give it to 'assess' with {request.spell('site')}",
    }.get(kind, "not a series")
