"""Real refusals by the system, within the test's own process."""

import os
import tempfile
from contextlib import contextmanager
from pathlib import Path

import pytest

NOBODY = 65534
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs fork, file modes or resource limits")


@contextmanager
def room_for(size):
    """The system fails any write past this size of file, part-way, as it does on a full disk."""
    import resource

    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, before[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)


@contextmanager
def open_folder():
    """One that any user can reach, as pytest's own are not."""
    with tempfile.TemporaryDirectory() as name:
        Path(name).chmod(0o777)
        yield Path(name)


@contextmanager
def read_only(path):
    """Root may write anywhere, so it gives up its rights for the while."""
    mode, is_root = path.stat().st_mode, os.geteuid() == 0
    path.chmod(mode & ~0o222)
    if is_root:
        os.setresuid(NOBODY, NOBODY, 0)
    try:
        yield
    finally:
        if is_root:
            os.setresuid(0, 0, 0)
        path.chmod(mode)
