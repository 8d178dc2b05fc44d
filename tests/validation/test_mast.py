"""brightwind's demonstration mast against MERRA-2. Expected values: brightwind 2.7.0, or plain NumPy."""

import pytest

from tests.support import command_json


@pytest.fixture(scope="module")
def arguments(data):
    return [
        *("assess", "--site", data / "mast/demo_data.csv", "--cleaning", data / "mast/demo_cleaning_file.csv"),
        *("--reference", data / "mast/MERRA-2_NE_2000-01-01_2017-06-30.csv", "--as-is", "--wind-only"),
        *("--turbine", data / "turbines/generic_3mw.csv", "--hub-height", 80, "--method", "deterministic"),
    ]


def test_variance_ratio_and_deterministic_energy(arguments):
    result = command_json(*arguments)
    assert (result["mcp"]["slope"], result["mcp"]["offset"]) == pytest.approx((1.15154, -1.27744), abs=1e-5)
    assert result["hub_mean_speed"] == pytest.approx(7.6006, abs=1e-4)
    assert result["net_mwh"]["1"]["p50"] == pytest.approx(8890, abs=1)
    assert "95,180 valid records, mean 7.52 m/s" in result["notes"][0]


@pytest.mark.parametrize(
    ("method", "slope", "offset"), [("linear", 0.98922, -0.03616), ("orthogonal", 1.17829, -1.4819)]
)
def test_other_lines(arguments, method, slope, offset):
    mcp = command_json(*arguments, "--mcp", method)["mcp"]
    assert (mcp["slope"], mcp["offset"], mcp["r2"]) == pytest.approx((slope, offset, 0.73794), abs=2e-4)
    assert mcp["pairs"] == 12369
