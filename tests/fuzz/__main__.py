"""`python -m tests.fuzz [TARGET...]` feeds spoiled files to the readers. Linux only.

A fault is anything but a result or a readable InputError, or a case that is slow or huge. Each kind is printed once,
and its file is kept. A case's number repeats it: `--first NUMBER --minutes 0`.
"""

import argparse
import faulthandler
import itertools
import random
import re
import resource
import signal
import sys
import tempfile
import time
import traceback
import warnings
from collections import Counter
from pathlib import Path

from tests.fuzz.mutations import spoiled
from tests.fuzz.targets import TARGETS, samples
from windstudio.core.base.errors import InputError

MOST_CPU_SECONDS, MOST_BYTES, LONGEST_MESSAGE = 10, 4 * 2**30, 1000
_PROGRAMMERS_WORDS = re.compile(
    r"NoneType|Traceback|pydantic|Errno|\bnp\.|<class|\b(Tuple|List|String) must|instance of"
)


class Fault(BaseException):
    """Not an Exception, so that no reader takes it for damage."""


def _too_slow(*_):
    raise Fault(f"more than {MOST_CPU_SECONDS} s")


def outcome(target, path, rng):
    signal.setitimer(signal.ITIMER_PROF, MOST_CPU_SECONDS)
    faulthandler.dump_traceback_later(12 * MOST_CPU_SECONDS, exit=True)  # a loop in compiled code heeds no signal
    try:
        target.read(path, rng)
    except InputError as error:
        if len(str(error)) > LONGEST_MESSAGE or _PROGRAMMERS_WORDS.search(str(error)):
            raise
        return "refused"
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
    return "read"


def fuzz(name, first, minutes, folder):
    target, counts, seen = TARGETS[name], Counter(), set()
    files = samples(target.kind) or sys.exit("No samples: set WINDSTUDIO_DATA.")
    deadline = time.monotonic() + 60 * minutes
    for case in itertools.count(first):
        rng = random.Random(case)
        file_name, content = rng.choice(files)
        path = folder / f"{name}-{case}-{file_name}"
        path.write_bytes(spoiled(content, rng))
        try:
            counts[outcome(target, path, rng)] += 1
            path.unlink()
        except (Exception, Fault) as fault:
            counts["faults"] += 1
            frames = [frame for frame in traceback.extract_tb(fault.__traceback__) if "windstudio" in frame.filename]
            places = [f"{frame.filename.rpartition('windstudio/')[2]}:{frame.lineno}" for frame in frames[-3:]]
            if (kind := (type(fault), *places[-1:])) in seen:
                path.unlink()
            else:
                print(f"{path}\n  {type(fault).__name__}: {str(fault)[:200]!r}\n  {' > '.join(places)}", flush=True)
            seen.add(kind)
        if time.monotonic() > deadline:
            print(f"{name}, cases {first} to {case}: {dict(counts)}", flush=True)
            return counts["faults"]


def main():
    parser = argparse.ArgumentParser("python -m tests.fuzz", description=__doc__)
    parser.add_argument("targets", nargs="*", help=", ".join(TARGETS))
    parser.add_argument("--minutes", type=float, default=3, help="for each target")
    parser.add_argument("--first", type=int, default=0, help="the number of the first case")
    options = parser.parse_args()
    if unknown := set(options.targets) - set(TARGETS):
        parser.error(f"no target is called {', '.join(sorted(unknown))}")
    faulthandler.enable()
    warnings.simplefilter("error", RuntimeWarning)
    signal.signal(signal.SIGPROF, _too_slow)
    resource.setrlimit(resource.RLIMIT_DATA, (MOST_BYTES, MOST_BYTES))
    folder = Path(tempfile.mkdtemp(prefix="windstudio-fuzz-"))
    print(f"The files of faults, and of a crash, are kept in {folder}", flush=True)
    faults = [fuzz(name, options.first, options.minutes, folder) for name in options.targets or TARGETS]
    sys.exit(any(faults))


main()
