import os
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest

from tests.io.hindrances import open_folder, posix_only, read_only, room_for
from tests.support import small_project
from windstudio.core.base.errors import InputError
from windstudio.core.pipeline.energy.assessment import ENERGY
from windstudio.core.pipeline.stage import Outcome, Run
from windstudio.io.projects import archive as project_archive
from windstudio.io.projects.archive import revision_of
from windstudio.io.projects.project_file import load_project, save_project

PROJECT = small_project(hours=300)
EDITED = PROJECT.with_setting("hub_height_m", 150)


@pytest.fixture
def path():
    with open_folder() as folder:
        save_project(path := folder / "site.windstudio", PROJECT, {})
        path.chmod(0o666)
        yield path


def assert_refused(path, project, cause):
    before = path.read_bytes()
    with pytest.raises(InputError, match=f"site.windstudio could not be saved: .*{cause}"):
        save_project(path, project, {})
    assert path.read_bytes() == before
    assert list(path.parent.iterdir()) == [path]


@posix_only
def test_fifty_kills_in_mid_save_leave_the_old_or_the_new_project(tmp_path):
    command = [sys.executable, "-m", "tests.io.projects.killed_saves", tmp_path, "50"]
    output = subprocess.check_output(command, cwd=Path(__file__).parents[3], timeout=300)
    last_complete, whole = list(map(int, output.split())), small_project()
    assert len(last_complete) == 50
    for kill, old in enumerate(last_complete):
        project = load_project(tmp_path / f"{kill}.windstudio").project
        assert project.settings in [whole.with_setting("simulation.seed", seed).settings for seed in (old, old + 1)]
        assert [d.fingerprint for d in project.datasets] == [d.fingerprint for d in whole.datasets]
    assert len(list(tmp_path.glob(".*.tmp"))) >= 10  # so many kills fell between a file's first byte and its rename


def test_a_save_clears_away_old_leftovers_and_nothing_else(path):
    old, young, other = (path.with_name(f".windstudio-{name}.tmp") for name in ("a" * 12, "b" * 12, "notes"))
    for each in (old, young, other):
        each.touch()
    for each in (old, other):
        os.utime(each, (1e9, 1e9))
    save_project(path, EDITED, {})
    assert set(path.parent.iterdir()) == {path, young, other}


@posix_only
@pytest.mark.parametrize("share", [0.1, 0.7, 0.995])
def test_a_disk_that_fills_in_mid_save(path, share):
    with room_for(int(share * path.stat().st_size)):
        assert_refused(path, EDITED, "too large")


@posix_only
def test_a_read_only_folder_and_a_read_only_file(path):
    with read_only(path.parent):
        assert_refused(path, EDITED, "Permission denied")
    with read_only(path):
        assert_refused(path, EDITED, "read-only")


@posix_only
def test_a_pipe_is_neither_replaced_nor_waited_for(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe.windstudio")
    for attempt in (lambda: save_project(pipe, PROJECT, {}), lambda: load_project(pipe)):
        with pytest.raises(InputError, match="a folder or a device"):
            attempt()
    assert pipe.is_fifo()


def test_a_file_that_would_not_open_never_replaces_one_that_does(path, monkeypatch):
    unchecked = replace(PROJECT, settings=PROJECT.settings.model_copy(update={"hub_height_m": -1.0}))
    assert_refused(path, unchecked, "hub_height_m")
    monkeypatch.setattr(project_archive, "MOST_TABLE_BYTES", 1000)
    assert_refused(path, EDITED, "the limit is")


def test_a_result_that_cannot_be_stored_does_not_stop_the_save(path, home):
    run = Run(EDITED)
    broken = Outcome(ENERGY.fingerprint(EDITED), type(run[ENERGY]).model_construct())
    save_project(path, EDITED, run.outcomes | {"energy": broken})
    project, outcomes, _ = load_project(path)
    assert project.settings == EDITED.settings
    assert "campaign" in outcomes and "energy" not in outcomes
    assert "'energy' was left out" in (home / "windstudio.log").read_text()


def test_the_revision_follows_the_content_and_not_the_time(path):
    first = revision_of(path)
    os.utime(path, (1e9, 1e9))
    assert revision_of(path) == first
    assert save_project(path, EDITED, {}) == revision_of(path) != first
    path.unlink()
    assert revision_of(path) is None
