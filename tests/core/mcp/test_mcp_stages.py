"""The long-term correction, the comparison and the error against length, on synthetic projects."""

from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

from tests.core.mcp.made_up import hill_project, hourly_pairs, hub_and_station, project_of
from tests.support import TURBINE, channel, dataset
from windstudio.core.base.errors import CancelledError, IncompleteError, InputError
from windstudio.core.base.monitor import Monitor
from windstudio.core.data.turbine import PowerCurve
from windstudio.core.models.mcp.comparison import cross_validated
from windstudio.core.models.mcp.fitting import METHODS
from windstudio.core.models.mcp.scores import scored
from windstudio.core.pipeline.stage import Run
from windstudio.core.pipeline.wind.long_term import LONG_TERM
from windstudio.core.pipeline.wind.mcp_comparison import LENGTH_ERROR, MCP_COMPARISON
from windstudio.core.stats.regression import NormalPrior

HILL = hill_project().with_setting("mcp.method", "linear")
RNG = np.random.default_rng(0)
WIND = 2 + 7 * RNG.weibull(2, 6000)
SITE = WIND[:3000] + RNG.uniform(-1, 1, 3000)


def months_of(pairs):
    return set(pairs.starts.astype("datetime64[s]").astype("datetime64[M]"))


@pytest.mark.parametrize(
    ("path", "value"), [*(("method", method) for method in METHODS if "linear" not in method), ("averaging", "monthly")]
)
def test_each_method_gives_its_own_long_term_speeds(path, value):
    """brightwind #494."""
    before = Run(HILL)
    old = before[LONG_TERM].speeds
    assert (
        np.abs(Run(HILL.with_setting(f"mcp.{path}", value), known=before.outcomes)[LONG_TERM].speeds - old).max() > 0.1
    )


def test_hourly_averaging_acts_on_ten_minute_data():
    project = project_of(WIND, SITE, step=600)
    counts = [Run(project.with_setting("mcp.averaging", to))[LONG_TERM].correlation.pairs for to in (None, "hourly")]
    assert counts == [3000, 500]


@pytest.mark.parametrize(
    ("path", "value", "said"),
    [
        ("sectors", 12, "the reference has no direction"),
        ("averaging", "hourly", "the data's step is 1 d"),
        ("prior.slope", NormalPrior(mean=1, deviation=0.1), "prior is not used"),
    ],
)
def test_a_setting_that_cannot_act_says_so(path, value, said):
    project = project_of(WIND, SITE, step=86400).with_setting("mcp.method", "orthogonal")
    assert said in " ".join(Run(project.with_setting(f"mcp.{path}", value))[LONG_TERM].warnings)


def test_an_empty_sector_and_no_overlap_are_named():
    """brightwind #205."""
    project = project_of(WIND, SITE, RNG.uniform(50, 220, 6000)).with_setting("mcp.method", "linear")
    assert "take the overall fit: 0°, 270°." in " ".join(Run(project.with_setting("mcp.sectors", 4))[LONG_TERM].notes)
    earlier = dataset({channel("Spd", height=80): WIND}, "2010-01-01", name="reference", role="reference")
    with pytest.raises(InputError, match=r"overlap|in common"):
        Run(replace(project, datasets=(project.site, earlier)))[LONG_TERM]


def test_gaps_in_a_vane_lose_no_speed():
    """brightwind #269."""
    directions = np.where(WIND > 11, np.nan, RNG.uniform(0, 360, 6000))
    project = project_of(WIND, 1.1 * WIND[:3000], directions).with_setting("mcp.sectors", 12)
    assert Run(project)[LONG_TERM].speeds == pytest.approx(1.1 * WIND, abs=1e-3)


def test_sectors_find_the_hill_and_its_veer():
    fit = Run(HILL.with_setting("mcp.sectors", 4))[LONG_TERM].correlation
    assert [sector.line[0] for sector in fit.sectors] == pytest.approx([0.9, 1.17, 0.9, 0.9], abs=0.02)
    assert fit.veer[[3, 9]] == pytest.approx([20, 0], abs=1.5)


def test_a_line_from_monthly_means_is_only_as_sure_as_they_make_it():
    fit = Run(HILL.with_setting("mcp.averaging", "monthly"))[LONG_TERM].correlation
    assert fit.posterior.slope_scale == pytest.approx(stats.linregress(fit.reference, fit.site).stderr)
    assert fit.posterior.variance > 0.8**2


def test_scores_by_hand():
    pairs = hourly_pairs(WIND[:48], np.full(48, 10), start="2021-05-31")
    curve = PowerCurve(speed=(5, 25), power_kw=(0, 2000))
    scores = scored(pairs.starts, pairs.site, np.repeat([13.0, 9.0], 24), curve)
    assert list(dict(scores).values()) == pytest.approx([0.1, 0.05**0.5, 0.5, 0.2, 0.2**0.5])


def test_every_month_is_held_out_whole_and_once():
    pairs, tested = hourly_pairs(WIND, WIND, start="2021-05-17"), []

    def predict(known, new):
        assert not months_of(known) & months_of(new) and len(known) + len(new) == len(pairs)
        tested.extend(months_of(new))
        return 1.02 * new.reference

    assert cross_validated(pairs, predict, TURBINE.curve).speed_bias == pytest.approx(0.02)
    assert sorted(tested) == sorted(months_of(pairs))


def test_the_table_fills_row_by_row_and_recommends_the_automatic_method():
    partials = []
    comparison = Run(project_of(WIND, 1.1 * WIND[:3000]), Monitor(on_partial=partials.append))[MCP_COMPARISON]
    assert [len(partial.rows) for partial in partials] == list(range(1, len(METHODS) + 1))
    assert comparison.recommended == "blend"
    assert comparison.rows[0].energy_mwh == pytest.approx(8.76 * TURBINE.curve.power(1.1 * WIND).mean(), rel=1e-3)


def test_a_bent_relation_is_fitted_best_by_a_method_that_bends():
    seasons = WIND * np.repeat([0.7, 1.2, 0.9, 1.3, 0.8, 1, 1, 1], 750)
    comparison = Run(project_of(seasons, 14 * np.tanh(seasons[:3700] / 9) ** 3 + 1))[MCP_COMPARISON]
    assert comparison.notices[0].figures["least_error_method"] in ("matrix", "gradient-boosting", "blend")


def test_a_method_that_cannot_be_fitted_leaves_the_others():
    rows = Run(HILL.with_setting("mcp.averaging", "daily"))[MCP_COMPARISON].rows
    assert [row.method for row in rows if row.scores is None] == ["gradient-boosting"]
    assert "at least 200 pairs" in rows[-1].failure


@pytest.mark.parametrize("stage", [MCP_COMPARISON, LENGTH_ERROR])
def test_evidence_needs_months_and_can_be_cancelled(stage):
    with pytest.raises(IncompleteError, match="two months"):
        Run(project_of(WIND, SITE[:700]))[stage]
    seen = []
    run = Run(HILL)
    run[LONG_TERM]
    with pytest.raises(CancelledError):
        Run(HILL, Monitor(lambda *step: seen.append(step), is_cancelled=lambda: len(seen) > 1), run.outcomes)[stage]


def test_independent_errors_fall_with_the_root_of_the_length():
    """Daily noise of 1 m/s on 9 m/s leaves 1/(9 √days) in the mean, even for windows that are half the overlap."""
    squares = []
    for seed in range(12):
        rng = np.random.default_rng(seed)
        wind = rng.uniform(5, 13, 740)
        project = project_of(wind, wind + rng.normal(0, 1, 740), step=86400).with_setting("mcp.method", "bulk-ratio")
        errors = Run(project.with_setting("mcp.balance_seasons", False))[LENGTH_ERROR]  # all days count alike
        squares.append(errors.speed**2)
    assert list(errors.months) == [1, 2, 3, 4, 6, 9, 12]
    assert np.sqrt(np.mean(squares, axis=0)) == pytest.approx(1 / (9 * np.sqrt(30.44 * errors.months)), rel=0.2)
    assert errors.trend(errors.months_now + 3) < errors.trend(errors.months_now)


@pytest.mark.parametrize(("method", "warned"), [("bulk-ratio", True), ("speedsort", True), ("linear", False)])
def test_a_method_that_passes_on_the_references_calms_says_so(method, warned):
    site, station = hub_and_station(3000)
    warnings = Run(project_of(station, site).with_setting("mcp.method", method))[LONG_TERM].warnings
    assert (f"{np.mean(station == 0):.0%} of the concurrent records are calm" in " ".join(warnings)) == warned
