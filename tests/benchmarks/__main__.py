"""`python -m tests.benchmarks [NAME...]` runs the modules of this package that have a `run()`."""

import importlib
import pkgutil
import sys
from pathlib import Path

names = [module.name for module in pkgutil.iter_modules([str(Path(__file__).parent)]) if module.name != "__main__"]
if unknown := set(sys.argv[1:]) - set(names):
    sys.exit(f"No benchmark is called {', '.join(sorted(unknown))}.")
for name in sys.argv[1:] or names:
    if run := getattr(importlib.import_module(f"tests.benchmarks.{name}"), "run", None):
        print(name)
        for figure in run():
            print(f"  {figure}", flush=True)
