"""The cache is dropped when in any doubt, and the issued figures do not go with it."""

from contextlib import contextmanager

import pytest

from tests.io.damage import sealed
from tests.io.projects.members import cached, garble, members_of, pack, rewrite
from tests.outcomes import plain
from tests.support import small_project
from windstudio.core.pipeline.energy.assessment import ENERGY
from windstudio.core.pipeline.stage import Run
from windstudio.core.pipeline.wind.campaign import CAMPAIGN
from windstudio.core.pipeline.wind.cleaned import CLEANED
from windstudio.core.pipeline.wind.long_term import LONG_TERM
from windstudio.core.studies.issuing import current_parts, issue
from windstudio.core.studies.sweep import SWEEP
from windstudio.io.projects import archive, cache
from windstudio.io.projects.project_file import load_project, save_project


@pytest.fixture(scope="module")
def run():
    run = Run(small_project(hours=300).with_setting("studies.heights_m", (120,)))
    run[ENERGY], run[SWEEP]
    return run


@pytest.fixture
def path(tmp_path, run):
    save_project(path := tmp_path / "site.windstudio", run.project, run.outcomes)
    return path


@contextmanager
def raised(stage):
    object.__setattr__(stage, "revision", stage.revision + 1)
    try:
        yield
    finally:
        object.__setattr__(stage, "revision", stage.revision - 1)


def served(path, run):
    """The stages that come from the cache. The issued figures must be whole and current, whatever they are."""
    project, outcomes, record = load_project(path)
    assert not record.faults
    assert plain(current_parts(record, project).assessment.net) == plain(issue(run).assessment.net)
    return set(outcomes)


def test_an_untouched_cache_is_served(path):
    project, outcomes, _ = load_project(path)
    assert Run(project, known=outcomes)[ENERGY] is outcomes["energy"].value


@pytest.mark.parametrize(
    ("stage", "dropped", "kept"),
    [
        (ENERGY, {"energy", "sweep"}, {"campaign", "long_term"}),
        (LONG_TERM, {"long_term", "energy", "sweep"}, {"campaign"}),
        (CLEANED, {"campaign", "long_term", "energy", "sweep"}, set()),  # which is not itself stored
    ],
    ids=["own", "upstream", "first"],
)
def test_a_raised_revision_is_never_served(path, run, stage, dropped, kept):
    assert served(path, run) >= dropped | kept
    with raised(stage):
        project, outcomes, record = load_project(path)
        assert not dropped & outcomes.keys() and kept <= outcomes.keys()
        assert list(current_parts(record, project).parts) == ["assessment", "sweep"]


def test_a_raised_revision_is_computed_again_for_a_new_seed(path):
    def reuses_the_correction():
        project, outcomes, _ = load_project(path)
        reseeded = Run(project.with_setting("simulation.seed", 99), known=outcomes)
        reseeded[ENERGY]
        return any(reseeded[LONG_TERM] is outcome.value for outcome in outcomes.values())

    assert reuses_the_correction()
    with raised(LONG_TERM):
        assert not reuses_the_correction()


def test_nothing_of_another_release_is_served(path, run, monkeypatch):
    monkeypatch.setattr(cache, "__version__", "99.0.0")
    assert served(path, run) == set()


def test_a_renamed_class_is_dropped(path, run):
    rewrite(path, lambda entry: entry["made_by"].update({"class": "Former"}), cached(path)["energy"])
    assert served(path, run) == cached(path).keys() - {"energy"}


@pytest.mark.parametrize(
    "change",
    [
        lambda entry: entry.update(stage="retired"),
        lambda entry: entry.update(stage="energy@no such mast"),
        lambda entry: entry["value"].update(former_seed=entry["value"].pop("seed")),
        lambda entry: entry["value"].pop("notices"),  # as if the class had gained a field with a default
        lambda entry: entry["value"]["net"]["1"]["mwh"].update(array=999),
        lambda entry: entry.clear(),
    ],
)
def test_an_entry_that_does_not_fit_is_dropped_alone(path, run, change):
    others = cached(path).keys() - {"energy"}
    rewrite(path, change, cached(path)["energy"])
    assert served(path, run) == others


@pytest.mark.parametrize("suffix", [".json", ".parquet"])
@pytest.mark.parametrize("harm", ["crc", "checksum", "nonsense", "lost"])
def test_an_unreadable_entry_is_dropped_alone(path, run, suffix, harm):
    others, members = cached(path).keys() - {"energy"}, members_of(path)
    member = cached(path)["energy"].removesuffix(".json") + suffix
    if harm == "crc":
        garble(path, lambda name: name == member)
    elif harm == "checksum":
        pack(path, members | {member: members[member] + b" "})
    elif harm == "nonsense":
        pack(path, sealed(members | {member: b"\xff\x00 nonsense"}))
    else:
        pack(path, {name: content for name, content in members.items() if name != member})
    assert served(path, run) == others


def test_a_cache_past_the_limits_stops_neither_opening_nor_saving(path, run, monkeypatch):
    members, member = members_of(path), cached(path)["energy"]
    limit = max(len(content) for name, content in members.items() if name.endswith(".json"))
    pack(path, sealed(members | {member: members[member] + b" " * limit}))
    monkeypatch.setattr(archive, "MOST_JSON_BYTES", limit)
    assert "energy" not in served(path, run)
    long_winded = run.outcomes["campaign"]._replace(fingerprint="0" * limit)
    save_project(path, run.project, run.outcomes | {"campaign": long_winded}, record=issue(run))
    assert "campaign" not in served(path, run)


def test_a_stage_at_another_mast_is_cached_under_a_safe_name(path, run):
    name = "../mât: 2@north"
    project = run.project.with_dataset(run.project.site.described(name=name, role="unused"))
    other = Run(project)
    other[CAMPAIGN.at(name)]
    save_project(path, project, other.outcomes)
    assert not any("north" in member for member in members_of(path))
    opened, outcomes, _ = load_project(path)
    assert Run(opened, known=outcomes)[CAMPAIGN.at(name)] is outcomes[f"campaign@{name}"].value
    save_project(path, run.project, other.outcomes)  # the mast has been removed
    assert f"campaign@{name}" not in load_project(path).outcomes
