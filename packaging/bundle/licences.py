"""The licences of what the bundle ships, traced from the files that go into it."""

import os
import platform
import re
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Iterable
from importlib.metadata import Distribution, distribution, distributions
from pathlib import Path

from contents import ROOT

NEEDED_TEXTS = ("LGPL-3", "GPL-3", "Apache-2.0")  # the wheels of Qt and of the icon font lack them
_LICENCE_FILE = re.compile(r"licen[cs]e|copying|notice|authors|sboms/", re.IGNORECASE)
_NOTICE = """\
WindStudio ships the software listed below. Each has a folder here with its licence and notices.
Licences that several of them refer to are in "texts".

Qt and PySide6 {qt} (copyright The Qt Company Ltd. and others) are used under the GNU Lesser General
Public License, version 3: see texts/LGPL-3 and texts/GPL-3. They are unmodified, and are shared
libraries in the folder PySide6, which you may replace with a compatible build of your own. You may
reverse-engineer WindStudio to debug such a change. Their source, with the notices of the code of
others that Qt contains, is published at
  https://download.qt.io/official_releases/qt/
  https://download.qt.io/official_releases/QtForPython/

The system's libraries at the end of the list are unmodified shared libraries too, and may be replaced.
The icon fonts and their licences are listed in QtAwesome/METADATA.
The libraries that a package brings along are named in its licence or in its folder "sboms".
The commercial power curves are windpowerlib's copy of the Open Energy Database.

"""


def gather(sources: Iterable[str], folder: Path, texts: Path) -> list[tuple[str, str, str]]:
    """Fill `folder`, and return its files as entries for PyInstaller. A file of unknown origin stops the build."""
    shutil.rmtree(folder, ignore_errors=True)
    shutil.copytree(texts, folder / "texts")
    packages, others = trace(sources)
    lines = [_python(folder), *(_package(each, folder) for each in packages)]
    lines += sorted({_system_library(path, folder) for path in others})
    notice = _NOTICE.format(qt=distribution("PySide6_Essentials").version)
    (folder / "README.txt").write_text(notice + "\n".join(lines) + "\n", encoding="utf-8")
    files = sorted(path for path in folder.rglob("*") if path.is_file())
    return [(str("licences" / path.relative_to(folder)), str(path), "DATA") for path in files]


def trace(sources: Iterable[str]) -> tuple[list[Distribution], list[Path]]:
    """The packages that these files belong to, and the files that are neither theirs, nor Python's, nor ours."""
    owners = {os.path.normpath(str(file.locate())): each for each in distributions() for file in each.files or ()}
    found, others = {}, []
    for source in map(os.path.normpath, sources):
        path = Path(source)
        if owner := owners.get(source):
            found[owner.name.casefold()] = owner
        elif path.is_file() and not _is_pythons(path) and not _is_ours(path):
            others.append(path)
    return [found[name] for name in sorted(found)], others


def _is_pythons(path: Path) -> bool:
    if path.name == "base_library.zip" or path.name.startswith("libpython"):
        return True
    if "site-packages" in path.parts:
        return False
    # Where Python is the system's own, its prefix holds all other libraries too.
    return path.is_relative_to(sysconfig.get_path("stdlib") if sys.base_prefix == "/usr" else sys.base_prefix)


def _is_ours(path: Path) -> bool:
    return path.is_relative_to(ROOT) and "site-packages" not in path.parts


def _python(folder: Path) -> str:
    places = (Path(place, "LICENSE.txt") for place in (sysconfig.get_path("stdlib"), sys.base_prefix))
    if (text := next(filter(Path.is_file, places), None)) is None:
        raise SystemExit("This Python has no LICENSE.txt. Build with one from python.org.")
    _copy(text, folder / "Python" / text.name)
    _package(distribution("pyinstaller"), folder)
    return f"Python {platform.python_version()}: PSF-2.0, started by PyInstaller's loader (GPL with an exception)"


def _package(package: Distribution, folder: Path) -> str:
    facts = package.metadata
    for file in package.files or ():
        if file.name == "METADATA" or (_LICENCE_FILE.search(file.as_posix()) and file.suffix not in (".py", ".pyc")):
            _copy(Path(str(file.locate())), folder.joinpath(package.name, *file.parts[1:]))
    classes = [line.split(" :: ")[-1] for line in facts.get_all("Classifier", []) if line.startswith("License ::")]
    named = facts.get("License-Expression") or ", ".join(classes) or facts.get("License", "").partition("\n")[0]
    return f"{package.name} {package.version}: {named or 'see its folder'}"


def _system_library(path: Path, folder: Path) -> str:
    """Debian and its kin say which package a file is from, and keep each package's licence."""
    if sys.platform == "win32" and re.match("vcruntime|msvcp|ucrtbase|api-ms-win", path.name, re.IGNORECASE):
        return "Microsoft's C runtime: redistributable"
    for name in (str(path), str(path.resolve()), str(path.resolve()).removeprefix("/usr")) * bool(shutil.which("dpkg")):
        if package := _output("dpkg-query", "--search", name).partition(":")[0]:
            _copy(Path("/usr/share/doc", package, "copyright"), folder / package / "copyright")
            source = _output("dpkg-query", "--show", "--showformat=${source:Package} ${source:Version}\n", package)
            return f"{package}: from the system's source package {source.splitlines()[0]}"
    raise SystemExit(f"The licence of {path} is not known. On Linux, build on Debian or Ubuntu.")


def _output(*command: str) -> str:
    return subprocess.run(command, capture_output=True, text=True).stdout


def _copy(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    shutil.copyfile(source, target)
