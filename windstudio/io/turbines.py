"""The turbines that ship with the program, and finding one by name or by file."""

import difflib
from pathlib import Path

from windstudio.core.errors import InputError
from windstudio.core.turbine.curve import Turbine
from windstudio.io.resources import RESOURCES
from windstudio.io.turbine_files import read_turbine

GENERIC_3MW = "Generic 3 MW"
_LIBRARY = {
    GENERIC_3MW: ("generic_3mw.csv", None, "A generic curve, of no real machine"),
    "Enercon E-33": ("enercon_e33.csv", 33.4, "As tabulated by D'Amico, Petroni and Prattico"),
}
LIBRARY_NAMES = tuple(_LIBRARY)


def library_turbine(name: str) -> Turbine:
    file_name, diameter, source = _LIBRARY[name]
    curve = read_turbine(RESOURCES / "turbines" / file_name).curve
    return Turbine(name=name, tables=(curve,), rotor_diameter_m=diameter, source=source)


def find_turbine(name_or_file: str) -> Turbine:
    """A file where one exists, else a library turbine, whatever the case and punctuation of its name."""
    if Path(name_or_file).is_file():
        return read_turbine(Path(name_or_file))
    names = {_plain(name): name for name in LIBRARY_NAMES}
    if _plain(name_or_file) in names:
        return library_turbine(names[_plain(name_or_file)])
    near = ", ".join(names[key] for key in difflib.get_close_matches(_plain(name_or_file), names, cutoff=0))
    raise InputError(f"The turbine '{name_or_file}' is neither a file nor in the library. The nearest names: {near}.")


def _plain(name: str) -> str:
    return "".join(filter(str.isalnum, name.casefold()))
