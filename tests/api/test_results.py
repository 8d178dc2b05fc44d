"""The results' figures and tables."""

import json
import pickle

import numpy as np
import pandas as pd
import pytest

import windstudio
from tests.support import command_json, small_project
from windstudio.core.pipeline.farm_risk import power
from windstudio.core.project.study_settings import Scenario
from windstudio.io.projects.project_file import save_project


def test_p_values_are_percentiles_of_the_draws(result):
    for years in (1, 10, 20):
        p90 = np.percentile(result.draws[years], 10)
        shown = [result.p(90, years), result.p_values.loc[years, "p90"], result.exceedance.loc[90, years]]
        assert [*shown, result.to_dict()["net_mwh"][str(years)]["p90"]] == pytest.approx([p90] * 4)
    assert result.p(97.5) == pytest.approx(np.percentile(result.draws[10], 2.5))


def test_the_tables_hold_what_the_json_does(result):
    data = result.to_dict()
    assert json.loads(json.dumps(data, allow_nan=False)) == data
    assert result.budget[10].to_dict() == {line["name"]: line["deviations"]["10"] for line in data["budget"]}
    assert result.losses["percent"].to_dict() == data["losses_percent"]
    assert list(result.notices.query("severity != 'info'")["message"]) == data["warnings"]
    assert result.scenarios.empty and result.changes.empty and result.computed_by == windstudio.__version__
    assert f"P90 {result.p(90):,.0f}" in repr(result) and len(repr(result)) < 100
    assert f"{result.p(90):,.0f}" in str(result)


def test_the_series_are_those_that_are_exported(inputs, tmp_path):
    files = {"export_cleaned": tmp_path / "cleaned.csv", "export_series": tmp_path / "hub.csv"}
    found = windstudio.assess(**inputs, **files)
    for frame, path in zip((found.cleaned, found.hub_series), files.values(), strict=True):
        written = pd.read_csv(path, index_col=0, parse_dates=True)
        np.testing.assert_allclose(frame, written)
        assert list(frame.index) == list(written.index)


def test_changing_a_table_changes_no_result_and_a_result_can_be_pickled(result):
    before = result.p(90.5), result.hub_series.iloc[0, 0]
    for frame in (result.draws, result.hub_series):
        frame.iloc[:] = 0
    result.to_dict().clear()
    again = pickle.loads(pickle.dumps(result))
    assert (again.p(90.5), again.hub_series.iloc[0, 0]) == before and again.to_dict()


def test_scenarios_have_a_row_for_each_horizon(tmp_path):
    scenarios = [Scenario(name="Taller", overrides={"hub_height_m": 120})]
    save_project(path := tmp_path / "a.windstudio", small_project(500).with_setting("studies.scenarios", scenarios), {})
    table = windstudio.assess(path).scenarios.set_index(["name", "years"])
    assert table.loc[("Taller", 10), "p50"] == pytest.approx(windstudio.assess(path, hub_height=120).p(50))


def test_read_and_fit_give_what_their_commands_print(frames, tmp_path):
    frames[0].to_csv(path := tmp_path / "site.csv")
    assert windstudio.read(path).to_dict() == command_json("inspect", path)
    fits = windstudio.fit(path, models=["rayleigh", "weibull"], between=(3, np.inf), as_is=True)
    assert fits.to_dict() == command_json(
        "fit", path, "--models", "rayleigh", "weibull", "--between", 3, "inf", "--as-is"
    )
    scale_squared = (frames[0]["Spd80m"] ** 2).mean()  # Rayleigh's maximum likelihood
    assert fits.models.loc["rayleigh", "probability"] == pytest.approx(np.exp(-9 / scale_squared), rel=1e-3)
    assert fits.best in fits.models.index and "notices" in fits.to_dict()


def test_inspect_lists_every_message_of_the_reader_as_a_warning(frames, inputs):
    data = windstudio.read(frames[0].mask(frames[0] < 1, -9999)).to_dict()
    assert data["warnings"] == [notice["message"] for notice in data["notices"]] != []
    curve = command_json("inspect", inputs["turbine"])
    assert curve["warnings"] == curve["notices"] == []


def test_a_farm_takes_a_table_of_correlations_and_is_saved(inputs, tmp_path, monkeypatch):
    monkeypatch.setattr(power, "STEPS", 20_000)
    matrix = pd.DataFrame([[1, 0.6], [0.6, 1]])
    farm = windstudio.farm(**inputs, matrix=matrix, years=3, repeats=30, price=0.1, debt=1, failure_rate=2)
    data = farm.to_dict()
    assert (data["turbines"], data["correlation"], farm.p(90)) == pytest.approx((2, 0.6, data["energy_mwh"]["p90"]))
    pd.testing.assert_frame_equal(farm.revenue.drop(columns="missed_payment"), farm.energy * 100)
    assert list(farm.energy.index) == [1, 2, 3] and farm.low_power["share"].is_monotonic_increasing
    assert farm.failures["failures"].item() == pytest.approx(2, rel=0.3)
    farm.save(path := tmp_path / "farm.windstudio")
    assert command_json("farm", path) == windstudio.open_project(path).farm.to_dict() == data
