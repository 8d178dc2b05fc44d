"""A program that kills its own children in mid-save. Forking spares each of them the imports.

Arguments: a folder and a count. After kill N, `N.windstudio` is what was left at the project's path, and a line of
output gives the number of the last save that was known to be complete. A save's number is its seed.
"""

import itertools
import os
import random
import shutil
import signal
import sys
import time
from pathlib import Path

from tests.support import small_project
from windstudio.io.projects.project_file import save_project


def save(path, project, number):
    save_project(path, project.with_setting("simulation.seed", number), {})


def main(folder, count):
    path, project, rng = folder / "project.windstudio", small_project(), random.Random(0)
    for kill in range(count):
        reading, writing = os.pipe()
        if not (child := os.fork()):
            try:
                for number in itertools.count(1000 * kill):
                    start = time.monotonic()
                    save(path, project, number)
                    os.write(writing, f"{number} {time.monotonic() - start}\n".encode())
            finally:
                os._exit(1)
        os.close(writing)
        with os.fdopen(reading) as reports:
            first = reports.readline()
            time.sleep(rng.uniform(0, float(first.split()[1])))
            os.kill(child, signal.SIGKILL)
            assert os.waitpid(child, 0)[1] == signal.SIGKILL
            print([first, *reports][-1].split()[0])
        shutil.copy(path, folder / f"{kill}.windstudio")


if __name__ == "__main__":
    main(Path(sys.argv[1]), int(sys.argv[2]))
