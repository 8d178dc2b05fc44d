"""`python -m tests.benchmarks` runs every timing. With names, it runs those modules, the validation tables too."""

import compileall
import importlib
import os
import pkgutil
import subprocess
import sys
import tempfile
from pathlib import Path

from tests.benchmarks.measuring import CannotRunError

TIMINGS = (
    *("start", "command_line", "responsiveness", "edits", "scaling", "simulation"),
    *("reading", "mcp_fit", "distributions", "dragging", "map", "farm", "wakes", "resource", "endurance"),
)


def run_here(name):
    run = getattr(importlib.import_module(f"tests.benchmarks.{name}"), "run", None)
    if run is None:
        sys.exit(f"No benchmark is called {name}.")
    print(name, flush=True)
    with tempfile.TemporaryDirectory() as os.environ["WINDSTUDIO_HOME"]:
        try:
            for figure in run():
                print(f"  {figure}", flush=True)
        except CannotRunError as reason:
            print(f"  Skipped: {reason}", flush=True)


def main(names):
    known = {module.name for module in pkgutil.iter_modules([str(Path(__file__).parent)])} - {"__main__"}
    if unknown := set(names) - known:
        sys.exit(f"No benchmark is called {', '.join(sorted(unknown))}.")
    compileall.compile_dir(Path(__file__).parents[2] / "windstudio", quiet=1)  # as an installation does
    if len(names) == 1:
        return run_here(*names)
    # A process each, so that none gains from what another has imported.
    if failed := [name for name in names if subprocess.call([sys.executable, "-m", "tests.benchmarks", name])]:
        sys.exit(f"Failed: {', '.join(failed)}.")


main(sys.argv[1:] or TIMINGS)
