"""Uneven seasons and outlying storms in the MCP, and seasons that were never measured. All series are synthetic."""

from dataclasses import replace

import numpy as np
import pytest

from tests.core.mcp.made_up import hourly_pairs, project_of
from tests.support import TURBINE
from windstudio.core.base.notices import needing_attention
from windstudio.core.data.series.averaging import calendar_months
from windstudio.core.models.mcp import weighted
from windstudio.core.models.mcp.fitting import METHODS, fit
from windstudio.core.models.mcp.preparing import prepared
from windstudio.core.models.mcp.settings import McpSettings
from windstudio.core.pipeline.energy.campaign_error import CAMPAIGN_ERROR
from windstudio.core.pipeline.stage import Run
from windstudio.core.pipeline.wind.campaign import CAMPAIGN
from windstudio.core.pipeline.wind.long_term import LONG_TERM
from windstudio.core.pipeline.wind.mcp_comparison import MCP_COMPARISON

YEAR = 8766
ON = McpSettings()
OFF = McpSettings(balance_seasons=False, resist_storms=False)
RNG = np.random.default_rng(3)
MONTH = np.arange(3 * YEAR) * 12 / YEAR  # since the first January
SUMMER = np.cos(2 * np.pi * (MONTH - 6) / 12)
REFERENCE = 7.5 * RNG.weibull(2.3, 3 * YEAR) * np.repeat(RNG.lognormal(0, 0.1, 3 * YEAR // 24 + 1), 24)[: 3 * YEAR]
STEADY = REFERENCE * RNG.normal(1, 0.08, 3 * YEAR)
SITE = STEADY * (1 + 0.1 * SUMMER)
WHOLE = hourly_pairs(REFERENCE, SITE)
ONE_YEAR = WHOLE.within(MONTH < 12)
WINTER = np.isin(calendar_months(WHOLE.starts), (10, 11, 0, 1, 2))


def months(first, count):
    return (first <= MONTH) & (first + count > MONTH)


def error(method, pairs, settings, sound=WHOLE):
    """Of the energy against that from the sound records, in %."""
    faulty, true = (
        TURBINE.curve.power(fit(method, each, settings).predict(WHOLE.reference_series, WHOLE.reference_directions))
        for each in (prepared(pairs, settings), sound)
    )
    return 100 * (faulty.mean() / true.mean() - 1)


def stormy(pairs, places=("site",), hours=24, firsts=(500,)):
    changed = {place: getattr(pairs, place).copy() for place in places}
    for speeds in changed.values():
        for first in firsts:
            speeds[first : first + hours] = np.linspace(26, 58, hours)
    return replace(pairs, **changed)


def run_of(kept, site=SITE, reference=True):
    project = project_of(REFERENCE, np.where(kept, site, np.nan))
    return Run(project if reference else replace(project, datasets=project.datasets[:1]))


def notices(run):
    return {each.code: each for stage in (CAMPAIGN, LONG_TERM) for each in run[stage].notices}


def attention(run):
    return {each.code for each in needing_attention(notices(run).values())} - {"short_reference"}


@pytest.mark.parametrize("method", METHODS)
def test_two_summers_do_not_flatter_any_method(method):
    two_summers = WHOLE.within(months(3, 18))
    assert error(method, two_summers, OFF) > 2.5 or method in ("gradient-boosting", "blend")  # these learn the seasons
    assert abs(error(method, two_summers, ON)) < 0.7


@pytest.mark.parametrize("method", ["variance-ratio", "linear", "orthogonal", "bulk-ratio"])
def test_a_weight_of_two_is_a_record_taken_twice(method):
    twice = np.where(SUMMER[: len(ONE_YEAR)] > 0, 2, 1)
    repeated = hourly_pairs(np.repeat(ONE_YEAR.reference, twice), np.repeat(ONE_YEAR.site, twice))
    line, expected = (fit(method, each, ON).overall for each in (ONE_YEAR.weighted(twice.astype(float)), repeated))
    assert (line.slope, line.offset) == pytest.approx((expected.slope, expected.offset))


@pytest.mark.parametrize(
    "kept",
    [
        months(6, 13),
        months(4, 15),
        months(3, 30),
        months(1.5, 9),
        months(7.5, 9),
        months(1, 10),
        months(0.5, 11),
        months(0, 24) & (~WINTER | (np.arange(3 * YEAR) // 24 % 6 == 0)),
    ],
)
def test_other_uneven_campaigns_are_balanced(kept):
    assert abs(error("damped-variance-ratio", WHOLE.within(kept), ON)) < 1


@pytest.mark.parametrize("change", [{"averaging": "daily"}, {"averaging": "monthly"}, {"sectors": 4}])
def test_means_and_sectors_are_balanced_too(change):
    whole = replace(WHOLE, reference_directions=np.random.default_rng(0).uniform(0, 360, len(WHOLE)))
    settings = ON.changed(**change)
    predictor = fit("bulk-ratio", prepared(whole.within(months(3, 18)), settings), settings)
    for line in (predictor.overall, *predictor.sectors):
        assert line.slope == pytest.approx(1, abs=0.006)  # unweighted, 1 + 0.1 × 2/(3π) = 1.021


@pytest.mark.parametrize(
    "kept", [months(0, 24), months(5, 12), months(3, 6), months(0, 12) & ~months(4, 0.5), ~WINTER], ids=range(5)
)
def test_whole_years_and_what_cannot_be_balanced_are_left_as_they_are(kept):
    pairs = WHOLE.within(kept)
    assert prepared(pairs, ON) is pairs


def test_a_few_days_do_not_stand_for_a_month():
    pairs = prepared(WHOLE.within(months(0, 12) & ~months(0.1, 1.9)), ON)
    january = calendar_months(pairs.starts) == 0
    assert 365.25 * pairs.weights[january].sum() / pairs.weights.sum() < 3 * 5  # days, for five with records
    assert weighted.effective_share(pairs.weights) > 0.7


def test_the_balance_is_told_can_be_undone_and_narrows_the_seasonal_uncertainty():
    run = Run(run_of(months(3, 18)).project.with_setting("mcp.method", "damped-variance-ratio"))
    notice = notices(run)["seasons_balanced"]
    assert notice.figures["speed_change_percent"] == pytest.approx(-10 * 2 / (3 * np.pi), abs=0.3)
    assert not attention(run)
    (edit,) = notice.remedies[0].edits
    undone = Run(run.project.with_setting(edit.path, edit.value))
    assert "seasons_balanced" not in notices(undone)
    assert undone[CAMPAIGN_ERROR].seasonal == pytest.approx(0.1 * 2 / (3 * np.pi), rel=0.15)
    assert run[CAMPAIGN_ERROR].seasonal < 0.001 < run_of(months(1.5, 9))[CAMPAIGN_ERROR].seasonal


def test_the_simulations_regression_and_the_comparison_are_balanced():
    run = Run(run_of(months(3, 18)).project.with_setting("simulation.method", "bayesian"))
    line = run[LONG_TERM].correlation.posterior
    assert line.intercept + line.slope * REFERENCE.mean() == pytest.approx(SITE.mean(), rel=0.004)
    means = [row.mean_speed for row in run[MCP_COMPARISON].rows]
    assert means == pytest.approx([SITE.mean()] * len(METHODS), rel=0.008)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("places", [("site",), ("site", "reference")])
def test_a_storm_steers_no_method(method, places):
    assert abs(error(method, stormy(ONE_YEAR, places), ON, ONE_YEAR)) < 0.4


@pytest.mark.parametrize(
    ("sound", "storm"),
    [
        (ONE_YEAR, {"places": ("reference",)}),
        (ONE_YEAR, {"hours": 4}),
        (ONE_YEAR, {"firsts": (500, 4000)}),
        (WHOLE.within(months(0, 1)), {}),
    ],
)
def test_just_the_storms_records_are_left_out(sound, storm):
    faulty = stormy(sound, **storm)
    calm = (faulty.site == sound.site) & (faulty.reference == sound.reference)
    assert np.array_equal(prepared(faulty, ON).starts, sound.starts[calm])
    assert prepared(faulty, OFF) is faulty


@pytest.mark.parametrize(("shape", "scale"), [(2, 12), (1.3, 6), (1.6, 9), (7, 9)])
def test_the_gales_of_a_sound_record_stay(shape, scale):
    speeds = scale * np.random.default_rng(0).weibull(shape, YEAR)
    pairs = hourly_pairs(speeds, 1.1 * speeds)
    assert prepared(pairs, ON) is pairs


def test_a_storm_is_told_with_its_date():
    notice = notices(run_of(months(0, 12), stormy(WHOLE, firsts=(24 * 40,)).site))["storm_left_out_of_fit"]
    assert (notice.severity, notice.figures["hours"]) == ("info", 24) and "2021-02-10" in notice.message
    assert notice.remedies[0].edits[0].path == "mcp.resist_storms" and notice.residual_percent > 0


def test_winters_never_measured_are_named_with_their_effect():
    run = run_of(~WINTER & months(0, 24))
    notice = notices(run)["seasons_not_measured"]
    assert attention(run) == {"seasons_not_measured"} and notice.severity == "critical"
    assert notice.figures["missing"] == "November, December, January, February, March"
    true_effect = error("damped-variance-ratio", WHOLE.within(~WINTER), ON)
    assert true_effect < 1.1 * notice.effect_percent < 2 * true_effect
    assert run[CAMPAIGN_ERROR].seasonal == pytest.approx(0.1 * SUMMER[~WINTER].mean(), rel=0.15)


def test_a_monsoon_with_no_reference_is_critical_and_widens_the_budget():
    run = run_of(months(3, 6), STEADY * (1 + 0.4 * SUMMER), reference=False)
    notice = notices(run)["seasons_not_measured"]
    assert attention(run) == {"seasons_not_measured"} and notice.severity == "critical"
    assert notice.effect_percent > 30 and notice.setting == "reference"
    assert run[CAMPAIGN_ERROR].seasonal == pytest.approx(np.log(1 + 0.4 * 2 / np.pi), rel=0.3)


@pytest.mark.parametrize("gaps", [np.arange(3 * YEAR) // 72 % 6 == 0, months(2.9, 1.2)], ids=["scattered", "a month"])
def test_a_year_with_ordinary_gaps_gets_no_warning(gaps):
    assert not attention(run_of(months(0, 12) & ~gaps, STEADY))
