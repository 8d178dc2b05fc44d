"""Whether Qt can open a window. Where it cannot, Qt aborts the process, so this is asked first."""

import ctypes
import os
import sys
from pathlib import Path

from windstudio.core.base.errors import InputError
from windstudio.pdf.qt_libraries import missing_libraries, plugin_problem

__all__ = ["check_display", "missing_libraries"]

_WITHOUT_WINDOW = "The commands need no display: try 'windstudio assess --example' or 'windstudio inspect FILE'."


def check_display() -> None:
    """Raise InputError, saying what to do, if none of the platforms that Qt would try can start."""
    if sys.platform != "linux":
        return
    problems = []
    for platform in _platforms():
        problem = plugin_problem(platform) or _server_problem(platform)
        if problem is None:
            return
        problems.append(problem)
    no_display = (
        "There is no display to open the window on: neither DISPLAY nor WAYLAND_DISPLAY is set. "
        "Start WindStudio from a desktop, or connect with 'ssh -X'."
    )
    raise InputError("\n".join([*dict.fromkeys(problems or [no_display]), _WITHOUT_WINDOW]))


def _platforms() -> list[str]:
    """QT_QPA_PLATFORM lists them as name:options;name:options. Without it, Qt goes by the session."""
    entries = os.environ.get("QT_QPA_PLATFORM", "").lower().split(";")
    names = [entry.partition(":")[0] for entry in entries if entry]
    if names:
        return ["wayland" if name.startswith("wayland") else name for name in names]
    wayland = os.environ.get("WAYLAND_DISPLAY") or os.environ.get("XDG_SESSION_TYPE") == "wayland"
    return [name for name, wanted in (("wayland", wayland), ("xcb", os.environ.get("DISPLAY"))) if wanted]


def _server_problem(platform: str) -> str | None:
    if platform == "xcb" and not _x_server_answers():
        return (
            f"The display cannot be opened (DISPLAY is '{os.environ.get('DISPLAY', '')}'). "
            "Start WindStudio from a desktop as the user who is logged in, or connect with 'ssh -X'."
        )
    if platform == "wayland" and "WAYLAND_SOCKET" not in os.environ:
        socket = Path(os.environ.get("XDG_RUNTIME_DIR", ""), os.environ.get("WAYLAND_DISPLAY") or "wayland-0")
        # Unlike Path.exists, this does not raise in another user's folder.
        if not os.access(socket, os.W_OK):
            return f"The Wayland display '{socket}' cannot be opened. Start WindStudio from a desktop."
    return None


def _x_server_answers() -> bool:
    try:
        xcb = ctypes.CDLL("libxcb.so.1")
    except OSError:
        return True  # This Qt has its own copy, so only Qt can tell.
    xcb.xcb_connect.restype = ctypes.c_void_p
    # Left open: a server that loses its only client resets, and may turn Qt away meanwhile.
    connection = ctypes.c_void_p(xcb.xcb_connect(None, None))
    return not xcb.xcb_connection_has_error(connection)
