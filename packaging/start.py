"""Install WindStudio into .venv where that is needed, then run it.

    start.py [ARGUMENTS]        run windstudio, as in: --example, or: assess --example
    start.py test [ARGUMENTS]   run pytest
    start.py develop            only install, with the linters and the build tools

This uses the standard library alone, and syntax that an old Python can read far enough to be refused.
"""

import hashlib
import os
import platform
import subprocess
import sys
import sysconfig
from pathlib import Path

OLDEST_PYTHON = (3, 11)
# The oldest systems for which all the libraries have wheels
OLDEST_MACOS = (14,)
OLDEST_GLIBC = {"x86_64": ((2, 34), "Ubuntu 22.04"), "aarch64": ((2, 39), "Ubuntu 24.04")}
ROOT = Path(__file__).resolve().parents[1]
VENV = ROOT / ".venv"
PYTHON = str(VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python"))
EXTRAS = ["", "[test]", "[dev]"]  # Each includes those before it.
CHECK_QT = """
from windstudio.cli.display import InputError, check_display
try:
    check_display()
except InputError as error:
    raise SystemExit(f"The tests of the window cannot run. {error}")
"""


def succeeds(*command: str) -> bool:
    try:
        return subprocess.run(command, capture_output=True).returncode == 0
    except OSError:
        return False


def create_venv() -> None:
    if not succeeds(sys.executable, "-c", "import ensurepip, venv"):
        sys.exit(
            "This Python cannot make a virtual environment. On Debian or Ubuntu, run\n"
            f"  sudo apt-get install python3.{sys.version_info[1]}-venv\nand start again."
        )
    if subprocess.call([sys.executable, "-m", "venv", str(VENV)], stdout=sys.stderr):
        sys.exit(f"{VENV} could not be made. Delete it if it exists, and check that {ROOT} is writable.")


def unsupported_system() -> str:
    """Why the libraries have no wheels for this computer, or nothing. pip only says that it finds no version."""

    def is_older(version: str, oldest: "tuple[int, ...]") -> bool:
        return tuple(int(part) for part in version.split(".") if part.isdigit()) < oldest

    build = sysconfig.get_platform()
    if build.startswith("win") and build != "win-amd64":
        return f"on Windows, WindStudio needs a Python for 64-bit x86 (AMD64), and this one is for {build}."
    if build.startswith("macosx") and is_older(macos := platform.mac_ver()[0], OLDEST_MACOS):
        return f"WindStudio needs macOS {OLDEST_MACOS[0]} or newer, and this Python reports {macos}."
    if build.startswith("linux"):
        processor = build.partition("-")[2]
        if processor not in OLDEST_GLIBC:
            return f"on Linux, WindStudio needs a Python for 64-bit x86 or ARM, and this one is for {build}."
        library, version = platform.libc_ver()
        oldest, example = OLDEST_GLIBC[processor]
        if library != "glibc" or is_older(version, oldest):
            found = f"glibc {version}" if library == "glibc" else "another C library"
            needed = ".".join(map(str, oldest))
            return f"WindStudio needs glibc {needed} or newer, as in {example}, and this system has {found}."
    return ""


def install(extra: str) -> None:
    """Install once, and again when pyproject.toml changes, the folder moves or more is asked for."""
    digest = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()
    stamp = VENV / "windstudio-installed"
    enough = [digest + wider for wider in EXTRAS[EXTRAS.index(extra) :]]
    if Path(PYTHON).exists() and stamp.exists() and stamp.read_text() in enough:
        return
    # Standard output is the command's own, and may be JSON.
    print(f"Installing WindStudio into {VENV}. This needs the network, once.", file=sys.stderr, flush=True)
    if not succeeds(PYTHON, "-m", "pip", "--version"):
        create_venv()
    pip = [PYTHON, "-m", "pip", "install", "--disable-pip-version-check", "--editable", f".{extra}"]
    if subprocess.call(pip, cwd=ROOT, stdout=sys.stderr):
        cause = unsupported_system() or "pip gives the cause above. Check the network and start again."
        sys.exit(f"The installation failed: {cause}")
    # pip compiles no editable package, and the window would stall at each panel's first use.
    succeeds(PYTHON, "-m", "compileall", "-q", str(ROOT / "windstudio"))
    stamp.write_text(digest + extra)


def run(*arguments: str) -> int:
    """-P keeps files in the user's folder from being imported in place of a library."""
    command = [PYTHON, "-P", "-m", *arguments]
    if os.name == "posix":
        os.execv(PYTHON, command)  # So that Ctrl+C and other signals reach the program itself.
    return subprocess.call(command)


def main(*arguments: str) -> int:
    if sys.version_info < OLDEST_PYTHON:
        sys.exit(
            f"WindStudio needs Python 3.{OLDEST_PYTHON[1]} or newer, and this is {sys.version.split()[0]}. "
            "Install one from python.org or your system's packages, and start again with it."
        )
    if arguments == ("develop",):
        install("[dev]")
        return 0
    if arguments[:1] == ("test",):
        install("[test]")
        os.chdir(ROOT)
        offscreen = {"QT_QPA_PLATFORM": "offscreen", **os.environ}
        qt_failed = subprocess.call([PYTHON, "-c", CHECK_QT], env=offscreen)
        return qt_failed or run("pytest", "-n", "2", "--dist", "worksteal", *arguments[1:])
    install("")
    return run("windstudio", *arguments)


if __name__ == "__main__":
    try:
        sys.exit(main(*sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
