import zipfile

from windstudio.io.importing.kinds import kind_of


def test_projects_and_series_are_not_taken_for_curves(save, tmp_path):
    with zipfile.ZipFile(tmp_path / "renamed.zip", "w") as archive:
        archive.writestr("project.json", "{}")
    assert kind_of(tmp_path / "renamed.zip") == kind_of(save("damaged", "a.WindStudio")) == "project"
    for content in ("time,speed,power\n2020-01-01,3,0\n2020-01-02,12,900\n", ""):
        assert kind_of(save(content)) == "series"
