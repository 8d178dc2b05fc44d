import numpy as np
import pytest

from tests.support import command, command_json, small_project, write_csv


@pytest.fixture
def three(tmp_path):
    """The first sample of Shahirinia et al. (2017) has n = 3 and T = 141.3158."""
    path = tmp_path / "speeds.csv"
    path.write_text(f"5\n7\n{(141.3158 - 74) ** 0.5}\n")
    return path


def test_three_speeds_give_the_paper_s_predictive_and_leave_out_the_large_models(three):
    result = command_json("fit", three, "--prior-gamma", 1, 1, "--between", 4, 17)
    model = result["models"]["bayesian_rayleigh"]
    assert (model["mean"], model["std"], model["probability"]) == pytest.approx((5.8559, 3.6258, 0.6412), abs=1e-4)
    assert result["samples"] == 3 and result["best"] in result["models"]
    for name in ("gaussian_mixture", "weibull_gpd"):
        assert name not in result["models"] and f"{name} is left out" in " ".join(result["warnings"])
    assert "Recommended: bayesian" in command("fit", three)[1]


@pytest.mark.parametrize("text", ["7.5\n", "5\n5\n5\n", "0\n0\n3\n"])
def test_hardly_any_speeds_still_give_finite_json(tmp_path, text):
    (tmp_path / "few.csv").write_text(text)
    values = np.array(text.split(), dtype=float)
    scale = command_json("fit", tmp_path / "few.csv")["models"]["rayleigh"]["parameters"]["scale"]
    assert scale == pytest.approx(np.sqrt(np.mean(values**2)))


def test_a_channel_of_a_series(tmp_path):
    site = small_project().site
    path = write_csv(tmp_path / "site.csv", site)
    result = command_json("fit", path, "--site-speed", "Spd40m", "--as-is", "--models", "rayleigh", "gaussian")
    assert list(result["models"]) == ["rayleigh", "gaussian"] and result["samples"] == 2000
    assert result["models"]["gaussian"]["parameters"]["mu"] == pytest.approx(site.values("Spd40m").mean(), abs=1e-3)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--between", 9, 4], "lower speed"),
        (["--prior-gamma", 0, 1], "Shape"),
        (["--models", "gumbel"], "gumbel"),
        (["--models", "weibull_gpd"], "at least 50"),
    ],
)
def test_bad_options_name_their_cause(three, options, cause):
    status, out, err = command("fit", three, *options)
    assert (status, out) == (2, "") and cause in err


def test_assess_takes_a_distribution(tmp_path):
    path = write_csv(tmp_path / "site.csv", small_project().site)
    options = ["assess", "--site", path, "--turbine", "generic_3mw", "--hub-height", 80, "--method", "deterministic"]
    usual, same, other = (
        command_json(*options, *extra)["gross_mwh"]
        for extra in ([], ["--distribution", "weibull_moments"], ["--distribution", "gaussian"])
    )
    assert usual == same != other
