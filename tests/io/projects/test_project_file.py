import errno
import os
import zipfile
from contextlib import suppress

import numpy as np
import pytest

from tests.io.projects.members import members_of, pack, rewrite
from tests.support import channel, dataset, small_project
from windstudio.core.base.errors import IncompleteError, InputError
from windstudio.core.pipeline.energy.assessment import ENERGY
from windstudio.core.pipeline.stage import Run
from windstudio.core.project.project import Project
from windstudio.core.studies.stages import STAGES
from windstudio.io.projects import archive as project_archive
from windstudio.io.projects.project_file import load_project, save_project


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


def test_data_settings_and_results_come_back(path, run):
    project, outcomes, _ = load_project(path)
    assert project.settings == run.project.settings
    assert [d.fingerprint for d in project.datasets] == [d.fingerprint for d in run.project.datasets]
    assert (
        set(outcomes) == {name for name in run.outcomes if STAGES[name].stored} > {"campaign", "energy", "comparison"}
    )
    for name, outcome in outcomes.items():
        assert outcome.fingerprint == STAGES[name].fingerprint(project)
        assert outcome.value.model_dump_json() == run.outcomes[name].value.model_dump_json()


def test_a_result_saved_out_of_date_comes_back_out_of_date(path, run):
    save_project(path, run.project.with_setting("hub_height_m", 150), run.outcomes)
    project, outcomes, _ = load_project(path)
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
    rewrite(path, lambda manifest: manifest.update(version=99), seal=dict)
    with pytest.raises(InputError, match="newer WindStudio, in format version 99"):
        load_project(path)


@pytest.mark.parametrize(
    "change",
    [
        lambda manifest: manifest.pop("datasets"),
        lambda manifest: manifest.update(version="one"),
        lambda manifest: manifest["settings"].update(hub_height_m=-1),
        lambda manifest: manifest["datasets"].append(manifest["datasets"][0]),
    ],
)
def test_a_wrong_entry_is_refused_even_under_matching_checksums(path, change):
    rewrite(path, change)
    with pytest.raises(InputError, match="is damaged"):
        load_project(path)


@pytest.mark.parametrize(
    "change",
    [
        lambda manifest: manifest["settings"].update(hub_height_m=101),
        lambda manifest: manifest["settings"].pop("simulation"),
        lambda manifest: manifest["datasets"].pop(),
        lambda manifest: manifest["record"]["assessment"].update(current=False),
    ],
)
def test_a_plausible_edit_is_refused(path, change):
    rewrite(path, change, seal=dict)
    with pytest.raises(InputError, match=r"was altered: project\.json"):
        load_project(path)


def test_tables_of_another_project_and_lost_members_are_refused(path, tmp_path):
    members = members_of(path)
    save_project(tmp_path / "other", small_project(hours=300, seed=1), {})
    pack(path, members | {"data/0.parquet": members_of(tmp_path / "other")["data/0.parquet"]})
    with pytest.raises(InputError, match=r"was altered: data/0\.parquet"):
        load_project(path)
    for lost in ("checksums.json", "data/1.parquet"):
        pack(path, {name: content for name, content in members.items() if name != lost})
        with pytest.raises(InputError, match="is damaged"):
            load_project(path)


def test_a_series_beyond_any_calendar_is_refused(path):
    endless = dataset({channel("v"): [1, 2]}, step=10**15)
    save_project(path, Project((endless,)), {})
    with pytest.raises(InputError, match="is damaged"):
        load_project(path)


def test_a_file_that_was_only_packed_anew_opens(path, run):
    pack(path, dict(reversed(members_of(path).items())), zipfile.ZIP_DEFLATED)
    assert load_project(path).project.settings == run.project.settings


def test_a_cut_or_garbled_file_is_refused_or_reads_the_same(path, run):
    whole, rng = path.read_bytes(), np.random.default_rng(0)
    for cut in (0, 10, len(whole) // 2, len(whole) - 1):
        path.write_bytes(whole[:cut])
        with pytest.raises(InputError, match="is damaged"):
            load_project(path)
    for position in rng.integers(0, len(whole), 40):
        path.write_bytes(whole[:position] + bytes([whole[position] ^ 0xFF]) + whole[position + 1 :])
        try:
            project, _, _ = load_project(path)
        except InputError:
            continue
        assert ENERGY.fingerprint(project) == ENERGY.fingerprint(run.project)


@pytest.mark.parametrize(("name", "count"), [("project.json", 1), ("data/0.parquet", 3)])
def test_an_oversized_file_is_refused_before_anything_is_unpacked(path, monkeypatch, name, count):
    with zipfile.ZipFile(path, "w") as archive:
        for number in range(count):
            archive.writestr(f"{number}{name}", b"")
            archive.filelist[-1].file_size = 3 * 2**30
    monkeypatch.setattr(zipfile.ZipFile, "open", lambda *_: pytest.fail("unpacked"))
    with pytest.raises(InputError, match=r"too large: .* the limit is"):
        load_project(path)


def test_an_endless_list_of_members_is_refused_unread(path, monkeypatch):
    pack(path, {f"{number:01000}": b"" for number in range(1100)})
    monkeypatch.setattr(zipfile, "ZipFile", lambda *_: pytest.fail("read"))
    with pytest.raises(InputError, match="too large: its list of members"):
        load_project(path)


def test_a_small_table_that_unpacks_past_the_limit_is_refused(path, monkeypatch):
    save_project(path, Project((dataset({channel("calm"): np.zeros(20_000)}, step=0),)), {})
    assert path.stat().st_size < 100_000
    monkeypatch.setattr(project_archive, "MOST_TABLE_BYTES", 100_000)
    with pytest.raises(InputError, match="too large: its data"):
        load_project(path)


def test_a_series_is_packed_once_and_saved_right_in_any_place_and_order_of_columns(tmp_path, monkeypatch):
    first, second = channel("ws80", height=80), channel("ws40", height=40)
    site = dataset({first: np.arange(50.0), second: np.ones(50)})
    other = dataset({first: np.full(50, 3.0)}, name="Other", role="reference")
    turned = site.described(channels=(second, first))
    packed, as_parquet = [], project_archive._as_parquet
    monkeypatch.setattr(project_archive, "_as_parquet", lambda table: packed.append(1) or as_parquet(table))
    for datasets, packings in (((site,), 1), ((site,), 1), ((other, site), 3), ((turned,), 4)):
        save_project(path := tmp_path / "site.windstudio", Project(datasets), {})
        columns = load_project(path).project.datasets[-1].records.columns
        assert (columns["ws80"][7], columns["ws40"][7], len(packed)) == (7, 1, packings)
