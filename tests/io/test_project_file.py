import errno
import json
import os
import zipfile
from contextlib import suppress

import numpy as np
import pytest

from tests.support import small_project
from windstudio.core.assessment import ENERGY
from windstudio.core.errors import IncompleteError, InputError
from windstudio.core.stage import Run
from windstudio.core.stages import STAGES
from windstudio.io import project_file
from windstudio.io.project_file import load_project, save_project


@pytest.fixture(scope="module")
def run():
    run = Run(small_project(hours=300))
    for stage in STAGES.values():
        with suppress(IncompleteError):  # a stage that waits for a choice of the user's
            run[stage]
    return run


@pytest.fixture
def path(tmp_path, run):
    path = tmp_path / "Ветер ø 1.windstudio"
    save_project(path, run.project, run.outcomes)
    return path


def rewrite(path, change):
    with zipfile.ZipFile(path) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    manifest = json.loads(members["project.json"])
    change(manifest)
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in (members | {"project.json": json.dumps(manifest)}).items():
            archive.writestr(name, content)


def test_data_settings_and_results_come_back(path, run):
    project, outcomes = load_project(path)
    assert project.settings == run.project.settings
    assert [d.fingerprint for d in project.datasets] == [d.fingerprint for d in run.project.datasets]
    assert (
        set(outcomes) == {name for name in run.outcomes if STAGES[name].stored} > {"campaign", "energy", "comparison"}
    )
    for name, outcome in outcomes.items():
        assert outcome.fingerprint == run.outcomes[name].fingerprint
        assert outcome.value.model_dump_json() == run.outcomes[name].value.model_dump_json()


def test_a_result_saved_out_of_date_comes_back_out_of_date(path, run):
    save_project(path, run.project.with_setting("hub_height_m", 150), run.outcomes)
    project, outcomes = load_project(path)
    assert Run(project, known=outcomes)[ENERGY].hub_mean_speed > outcomes["energy"].value.hub_mean_speed


def test_a_failed_save_leaves_the_old_file_whole(path, run, monkeypatch):
    def full(descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    before = path.read_bytes()
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match="No space left"):
        save_project(path, run.project.with_setting("hub_height_m", 150), {})
    assert path.read_bytes() == before
    assert list(path.parent.iterdir()) == [path]


def test_a_newer_file_is_refused_by_its_version(path):
    rewrite(path, lambda manifest: manifest.update(version=99))
    with pytest.raises(InputError, match="newer WindStudio, in format version 99"):
        load_project(path)


@pytest.mark.parametrize(
    "change",
    [
        lambda manifest: manifest.pop("datasets"),
        lambda manifest: manifest.update(version="one"),
        lambda manifest: manifest["settings"].update(hub_height_m=-1),
        lambda manifest: manifest["datasets"].append(manifest["datasets"][0]),
        lambda manifest: manifest["results"]["energy"]["value"]["net"]["1"]["mwh"].update(array=999),
    ],
)
def test_an_altered_file_is_refused(path, change):
    rewrite(path, change)
    with pytest.raises(InputError, match="is damaged"):
        load_project(path)


def test_a_cut_or_garbled_file_is_refused_or_reads_the_same(path, run):
    whole, rng = path.read_bytes(), np.random.default_rng(0)
    for cut in (0, 10, len(whole) // 2, len(whole) - 1):
        path.write_bytes(whole[:cut])
        with pytest.raises(InputError, match="is damaged"):
            load_project(path)
    for position in rng.integers(0, len(whole), 40):
        path.write_bytes(whole[:position] + bytes([whole[position] ^ 0xFF]) + whole[position + 1 :])
        try:
            project, _ = load_project(path)
        except InputError:
            continue
        assert ENERGY.fingerprint(project) == ENERGY.fingerprint(run.project)


def test_an_oversized_file_is_refused(path, monkeypatch):
    monkeypatch.setattr(project_file, "MOST_TABLE_BYTES", 1000)
    with pytest.raises(InputError, match="too large"):
        load_project(path)
