"""Whether Qt has the system libraries that it needs. Without them it aborts the process, so this imports no Qt."""

import ctypes
import os
import sys
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple


class Library(NamedTuple):
    file: str
    debian: str
    fedora: str


# The system libraries that Qt's wheels link to and do not bring.
_ALWAYS = (
    Library("libEGL.so.1", "libegl1", "libglvnd-egl"),
    Library("libGL.so.1", "libgl1", "libglvnd-glx"),
    Library("libX11.so.6", "libx11-6", "libX11"),
    Library("libdbus-1.so.3", "libdbus-1-3", "dbus-libs"),
    Library("libfontconfig.so.1", "libfontconfig1", "fontconfig"),
    Library("libglib-2.0.so.0", "libglib2.0-0", "glib2"),
    Library("libxkbcommon.so.0", "libxkbcommon0", "libxkbcommon"),
    Library("libzstd.so.1", "libzstd1", "libzstd"),
)
_BY_PLATFORM = {
    "xcb": (
        Library("libX11-xcb.so.1", "libx11-xcb1", "libX11-xcb"),
        Library("libxcb-cursor.so.0", "libxcb-cursor0", "xcb-util-cursor"),
        Library("libxcb-icccm.so.4", "libxcb-icccm4", "xcb-util-wm"),
        Library("libxcb-image.so.0", "libxcb-image0", "xcb-util-image"),
        Library("libxcb-keysyms.so.1", "libxcb-keysyms1", "xcb-util-keysyms"),
        Library("libxcb-randr.so.0", "libxcb-randr0", "libxcb"),
        Library("libxcb-render.so.0", "libxcb-render0", "libxcb"),
        Library("libxcb-render-util.so.0", "libxcb-render-util0", "xcb-util-renderutil"),
        Library("libxcb-shape.so.0", "libxcb-shape0", "libxcb"),
        Library("libxcb-shm.so.0", "libxcb-shm0", "libxcb"),
        Library("libxcb-sync.so.1", "libxcb-sync1", "libxcb"),
        Library("libxcb-util.so.1", "libxcb-util1", "xcb-util"),
        Library("libxcb-xfixes.so.0", "libxcb-xfixes0", "libxcb"),
        Library("libxcb-xkb.so.1", "libxcb-xkb1", "libxcb"),
        Library("libxkbcommon-x11.so.0", "libxkbcommon-x11-0", "libxkbcommon-x11"),
    ),
    "wayland": (
        Library("libwayland-client.so.0", "libwayland-client0", "libwayland-client"),
        Library("libwayland-cursor.so.0", "libwayland-cursor0", "libwayland-cursor"),
    ),
}


def missing_libraries(platform: str) -> list[Library]:
    """The system libraries that a Qt platform needs and that cannot be loaded."""
    return [library for library in _ALWAYS + _BY_PLATFORM.get(platform, ()) if _load_error(library.file)]


def _load_error(library: str | Path) -> str | None:
    try:
        ctypes.CDLL(str(library))
    except OSError as error:
        return str(error)
    return None


def plugin_problem(platform: str) -> str | None:
    """Why Qt could not load this platform, and what to do. Loading its plugin loads all that it links to."""
    if sys.platform != "linux":
        return None
    package = find_spec("PySide6")
    if package is None or package.origin is None:
        return "PySide6, which draws the window, is not installed. Install WindStudio again with pip."
    folder = Path(package.origin).parent / "Qt" / "plugins" / "platforms"
    plugin = folder / f"libq{platform}.so"
    if not plugin.exists():
        # A distribution's own Qt keeps its plugins elsewhere, and brings their libraries.
        if not folder.is_dir() or {"QT_PLUGIN_PATH", "QT_QPA_PLATFORM_PLUGIN_PATH"} & os.environ.keys():
            return None
        return f"Qt has no platform '{platform}'. Unset QT_QPA_PLATFORM."
    error = _load_error(plugin)
    if error is None:
        return None
    missing = missing_libraries(platform)
    if not missing:
        return f"Qt cannot start: {error}. Install or update the system package that holds this library."
    return (
        f"Qt needs system libraries that are missing: {', '.join(library.file for library in missing)}.\n"
        f"  Debian, Ubuntu:  sudo apt-get install {' '.join(library.debian for library in missing)}\n"
        f"  Fedora:          sudo dnf install {' '.join(sorted({library.fedora for library in missing}))}"
    )
