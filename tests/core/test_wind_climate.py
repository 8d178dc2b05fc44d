import pytest

from tests.support import TURBINE, command_json
from windstudio.io.projects.project_file import load_project

# Half of the time between 8 and 9 m/s, and half between 9 and 10.
TAB = "Synthetic\n55 8 100\n2 1.0 0\n50 50\n8 0 0\n9 1000 0\n10 0 1000\n"


def test_a_wasp_climate_gives_the_energy_of_its_histogram(tmp_path):
    path, saved = tmp_path / "site.tab", tmp_path / "p.windstudio"
    path.write_text(TAB)
    expected = {"kind": "climate", "height_m": 100, "sectors": 2, "bins": 3, "mean_speed": pytest.approx(9)}
    assert command_json("inspect", path) == expected | {"warnings": [], "notices": []}
    result = command_json("assess", "--site", path, "--turbine", TURBINE.name, "--hub-height", 100, "--save", saved)
    assert result["method"] == "deterministic"
    assert result["gross_mwh"] == pytest.approx(8.76 * (886 + 2 * 1273 + 1710) / 4)
    assert load_project(saved).project.climate.mean_speed == pytest.approx(9)
    higher = command_json("assess", saved, "--hub-height", 120, "--shear-exponent", 0.2)
    assert higher["hub_mean_speed"] == pytest.approx(9 * 1.2**0.2)
