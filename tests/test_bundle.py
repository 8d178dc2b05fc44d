"""The parts of the bundle's recipe that need no build. packaging/bundle/check.py tries a built one."""

import importlib
import re
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from PySide6.QtGui import QImage

import windstudio

ROOT = Path(__file__).parents[1]
RECIPE = ROOT / "packaging" / "bundle"
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="for the Linux bundle")


@pytest.fixture
def recipe(monkeypatch):
    monkeypatch.syspath_prepend(RECIPE)
    return importlib.import_module


def test_the_bundle_leaves_out_nothing_that_the_program_imports(recipe):
    files = [path for path in (ROOT / "windstudio").rglob("*.py") if path.name != "lazy_pandas.py"]
    source = "\n".join(path.read_text(encoding="utf-8") for path in files)
    imported = set(re.findall(r"^ *(?:from|import) ([\w.]+)", source, re.MULTILINE))
    unused = tuple(f"{name}." for name in recipe("contents").UNUSED_MODULES)
    assert "netCDF4" in imported
    assert [name for name in imported if f"{name}.".startswith(unused)] == []


def test_the_commands_run_without_pandas_as_in_the_bundle(tmp_path):
    script = """import sys
class Absent:
    def find_spec(self, name, *others):
        if name == "pandas":
            raise ModuleNotFoundError(name)
sys.meta_path.insert(0, Absent())
from windstudio.cli import main
assert main("assess --example --draws 40 --export-series hub.csv --save a.windstudio".split()) == 0
assert main("fit hub.csv --models rayleigh --between 3 25".split()) == main(["inspect", "hub.csv"]) == 0"""
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, check=True, stdout=subprocess.DEVNULL)


def test_the_modules_of_the_public_names_are_listed_since_only_their_names_import_them(recipe):
    modules = {getattr(windstudio, name).__module__ for name in windstudio.__all__ if name != "__version__"}
    assert "windstudio.api.functions" in modules and modules <= set(recipe("contents").HIDDEN_MODULES)


def test_files_are_traced_to_their_packages_and_a_stranger_is_noticed(recipe, tmp_path):
    (stranger := tmp_path / "libstranger.so").touch()
    packages, others = recipe("licences").trace([np.__file__, re.__file__, __file__, str(stranger)])
    assert ([package.name for package in packages], others) == (["numpy"], [stranger])


@pytest.mark.parametrize("name", ["icon.ico", "icon.icns"])
def test_the_icons_of_windows_and_macos_are_drawn(recipe, qapp, tmp_path, name):
    image = QImage(str(recipe("icons").write(tmp_path / name)))
    assert image.width() >= 256
    assert image.pixelColor(image.rect().center()).alpha() == 255


@on_linux
def test_installing_twice_and_removing_leaves_the_users_own_files(tmp_path):
    bundle, home = shutil.copytree(RECIPE / "linux", tmp_path / "bundle"), tmp_path / "Zoë's $home"
    shutil.copytree(ROOT / "resources" / "icons", bundle / "_internal" / "windstudio" / "resources" / "icons")
    (bundle / "windstudio").touch(0o755)
    data = home / ".local" / "share"
    (data / "WindStudio").mkdir(parents=True)

    def run(folder, *arguments):
        subprocess.run(
            ["sh", folder / "install.sh", *arguments], env={"HOME": home, "PATH": "/usr/bin:/bin"}, check=True
        )

    run(bundle)
    run(program := data / "windstudio-program")
    assert (home / ".local" / "bin" / "windstudio").samefile(program / "windstudio")
    entry = (data / "applications" / "windstudio.desktop").read_text(encoding="utf-8")
    assert entry.endswith(f'Exec="{program}/windstudio" %f\n'.replace("$", r"\\$"))
    run(program, "--remove")
    assert list(home.rglob("windstudio*")) == []
    assert (data / "WindStudio").is_dir()
