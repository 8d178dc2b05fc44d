"""Where Qt would abort, the user is told what to do."""

import os
import shutil
import socket
import subprocess
import sys

import pytest

from windstudio.cli.display import check_display, missing_libraries
from windstudio.core.base.errors import InputError

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="Other systems always have a display.")
CHECK_AND_START = """
from windstudio.cli.display import check_display
try:
    check_display()
except ValueError as error:
    raise SystemExit(str(error))
from PySide6.QtWidgets import QApplication
print(QApplication().platformName())
"""


def needs(platform):
    return pytest.mark.skipif(bool(missing_libraries(platform)), reason=f"No {platform} libraries.")


def start_qt(**variables):
    """In a process of its own, as this one has loaded the libraries already."""
    command = [sys.executable, "-c", CHECK_AND_START]
    return subprocess.run(command, env=os.environ | variables, capture_output=True, text=True, timeout=60)


@pytest.fixture(autouse=True)
def no_desktop(monkeypatch):
    for name in list(os.environ):
        if name.startswith(("QT_", "WAYLAND_", "XDG_SESSION", "DISPLAY")):
            monkeypatch.delenv(name)


@pytest.fixture
def x_server():
    if not shutil.which("Xvfb"):
        pytest.skip("No Xvfb.")
    command = ["Xvfb", "-displayfd", "1", "-nolisten", "tcp"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        server.display = f"unix/:{int(server.stdout.readline())}"
        yield server
        server.terminate()


def test_without_a_display_the_commands_are_offered():
    with pytest.raises(InputError, match=r"(?s)no display to open.*windstudio assess --example"):
        check_display()


def test_a_misspelt_platform_is_named(monkeypatch):
    monkeypatch.setenv("QT_QPA_PLATFORM", "ofscreen")
    with pytest.raises(InputError, match="no platform 'ofscreen'"):
        check_display()


@pytest.mark.parametrize("platform", ["offscreen", "xcb;offscreen:option"])
def test_offscreen_needs_no_display(platform):
    assert start_qt(QT_QPA_PLATFORM=platform).stdout == "offscreen\n"


@needs("xcb")
def test_an_x_display_passes_until_its_server_stops(x_server, tmp_path):
    stale_wayland = str(tmp_path / "gone")
    assert start_qt(DISPLAY=x_server.display, WAYLAND_DISPLAY=stale_wayland).stdout == "xcb\n"
    x_server.terminate()
    x_server.wait()
    assert f"cannot be opened (DISPLAY is '{x_server.display}')" in start_qt(DISPLAY=x_server.display).stderr


@needs("wayland")
def test_wayland_needs_its_socket(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)  # A socket's path must be short.
    monkeypatch.setenv("XDG_RUNTIME_DIR", str(tmp_path))
    monkeypatch.setenv("WAYLAND_DISPLAY", "wayland-1")
    with pytest.raises(InputError, match="wayland-1' cannot be opened"):
        check_display()
    with socket.socket(socket.AF_UNIX) as server:
        server.bind("wayland-1")
        check_display()


@pytest.mark.parametrize(
    ("platform", "library", "debian", "fedora"),
    [
        ("offscreen", "libEGL.so.1", "libegl1", "libglvnd-egl"),
        ("xcb", "libxcb-cursor.so.0", "libxcb-cursor0", "xcb-util-cursor"),
    ],
)
def test_a_missing_library_names_its_packages(tmp_path, platform, library, debian, fedora):
    (tmp_path / library).touch()  # The loader finds this first, and fails on it.
    result = start_qt(QT_QPA_PLATFORM=platform, LD_LIBRARY_PATH=str(tmp_path))
    commands = {line.split("sudo ")[1].split()[0]: line for line in result.stderr.split("\n") if "sudo " in line}
    assert result.returncode == 1
    assert debian in commands["apt-get"] and fedora in commands["dnf"]
