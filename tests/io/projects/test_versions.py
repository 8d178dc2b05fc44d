import json

import pytest

from tests.io.projects.make import FOLDER, contents
from tests.support import small_project
from windstudio.core.pipeline.stage import Run
from windstudio.core.studies.stages import STAGES
from windstudio.io.projects import migrations
from windstudio.io.projects.project_file import load_project, save_project


@pytest.mark.parametrize("version", range(1, migrations.newest_version() + 1))
def test_the_project_of_each_version_opens_whole_with_no_rerun(version):
    expected = json.loads((FOLDER / f"version-{version}.json").read_text())
    project, outcomes, _ = load_project(FOLDER / f"version-{version}.windstudio")
    assert list(outcomes) == expected["results"]
    found = contents(project, outcomes)
    for part, values in expected["parts"].items():
        values = {path: value for path, value in values.items() if "/notes" not in path and "warnings" not in path}
        assert {path: found[part].get(path) for path in values} == values, part
    run = Run(project, known=outcomes)
    assert all(run[STAGES[name]] is outcome.value for name, outcome in outcomes.items())


def test_a_file_goes_through_the_steps_after_its_version_in_order(tmp_path, monkeypatch):
    def height(change):
        def step(manifest):
            settings = manifest["settings"]
            return manifest | {"settings": settings | {"hub_height_m": change(settings["hub_height_m"])}}

        return step

    steps, project = migrations.STEPS, small_project(hours=10)
    for name, step in (("old", height(lambda m: m + 10)), ("middle", height(lambda m: m * 2)), ("new", None)):
        monkeypatch.setattr(migrations, "STEPS", steps)
        save_project(tmp_path / name, project, {})
        steps += (step,)
    heights = [load_project(tmp_path / name).project.settings.hub_height_m for name in ("old", "middle", "new")]
    assert heights == [220, 200, 100]
