"""The cross-validated blend, on synthetic sites whose truth is known."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.signal import lfilter
from scipy.stats import norm, weibull_min

from tests.core.mcp.made_up import hourly_pairs, project_of
from tests.support import TURBINE, channel, dataset
from windstudio.core.base.constants import DAY
from windstudio.core.models.mcp import fitting
from windstudio.core.models.mcp.blend.ordering import reordered
from windstudio.core.models.mcp.blend.selection import BlockRegression, Shrinkage, support
from windstudio.core.models.mcp.comparison import Row, _recommendation
from windstudio.core.models.mcp.fitting import fit
from windstudio.core.models.mcp.scores import Scores
from windstudio.core.models.mcp.settings import McpSettings
from windstudio.core.pipeline.energy.assessment import ENERGY
from windstudio.core.pipeline.energy.campaign_error import CAMPAIGN_ERROR
from windstudio.core.pipeline.stage import Run
from windstudio.core.pipeline.wind.long_term import LONG_TERM
from windstudio.core.stats.running import running_mean

YEAR = 8766
HOURS = np.arange(4 * YEAR)
RNG = np.random.default_rng(15)
DAMPED = "damped-variance-ratio"


def weather(memory_hours):
    kept = np.exp(-1 / memory_hours)
    return lfilter([np.sqrt(1 - kept**2)], [1, -kept], RNG.normal(size=len(HOURS)))


REFERENCE = weibull_min.ppf(norm.cdf(weather(20)), 2.3, scale=8)
PLAIN = REFERENCE * (1 + 0.1 * weather(3))
# The first year's wind is from the east, and the others' from the south-east.
DIRECTIONS = (np.where(HOURS < YEAR, 90, 150) + 80 * weather(30)) % 360
HILL = PLAIN * (1 + 0.2 * np.sin(np.radians(DIRECTIONS)))
WARMTH, SHEAR = weather(30), weather(10)


def predicted(site, hours=YEAR, method="blend", directions=DIRECTIONS):
    whole = hourly_pairs(REFERENCE, site, DIRECTIONS)
    return fit(method, whole.within(hours > HOURS), McpSettings()).predict(whole.reference_series, directions)


def energy_error(speeds, truth):
    return TURBINE.curve.power(speeds).mean() / TURBINE.curve.power(truth).mean() - 1


def project_with(site, columns=None, others=(), hours=YEAR):
    project = project_of(REFERENCE, site[:hours], DIRECTIONS)
    own = {channel("Spd", height=80): REFERENCE, channel("Dir", "direction", 80): DIRECTIONS} | (columns or {})
    references = [own, *({channel("Spd", height=80): each} for each in others)]
    named = [dataset(each, "2021-01-01", name=f"node {n}", role="reference") for n, each in enumerate(references)]
    return replace(project, datasets=(project.site, *named))


def weights(project):
    return {each.part: each.weight for each in Run(project)[LONG_TERM].correlation.blend.parts}


def test_a_campaign_with_unusual_directions_gives_the_true_energy_and_distribution():
    speeds = predicted(HILL)
    assert energy_error(predicted(HILL, method=DAMPED), HILL) > 0.05
    assert abs(energy_error(speeds, HILL)) < 0.015
    levels = [0.05, 0.25, 0.5, 0.75, 0.95]
    assert np.quantile(speeds, levels) == pytest.approx(np.quantile(HILL, levels), abs=0.15)
    assert speeds.min() >= 0


@pytest.mark.parametrize(
    ("part", "speed_up"),
    [
        ("direction", np.cos(2 * np.radians(DIRECTIONS))),
        ("hour", np.cos(2 * np.pi * HOURS / 24)),
        ("season", np.cos(2 * np.pi * HOURS / YEAR)),
        ("temperature", WARMTH),
        ("heights", SHEAR),
    ],
    ids=range(5),
)
def test_the_part_that_matters_is_used_and_told(part, speed_up):
    columns = {
        channel("T", "temperature", 2): 10 + 4 * WARMTH,
        channel("Low", height=10): REFERENCE * (0.7 + 0.05 * SHEAR),
    }
    long_term = Run(project_with(PLAIN * (1 + 0.1 * speed_up), columns))[LONG_TERM]
    parts = {each.part: each for each in long_term.correlation.blend.parts}
    assert parts.pop(part).weight > 0.7
    assert all(each.record_gain < 0.01 for each in parts.values() if each.weight)
    (notice,) = (each for each in long_term.notices if each.code == "mcp_blend_parts")
    assert notice.figures[f"{part}_gain_percent"] > 10


def test_another_reference_adds_to_the_best_unless_one_is_chosen():
    project = project_with(PLAIN * (1 + 0.1 * SHEAR), others=[REFERENCE * (1 + 0.25 * SHEAR.clip(-3.9))])
    assert weights(project.with_setting("references.use", "node 0"))["references"] == 0
    # Their difference is what this site needs, which no weighted mean of the two can give.
    project = project_with(PLAIN * (1 - 0.1 * SHEAR), others=[REFERENCE * (1 + 0.25 * SHEAR.clip(-3.9))])
    assert weights(project)["references"] > 0.7


def test_no_season_is_drawn_from_part_of_a_year():
    project = project_with(PLAIN * (1 + 0.2 * np.cos(2 * np.pi * HOURS / YEAR)), hours=2 * YEAR // 3)
    verdicts = {each.part: each.verdict for each in Run(project)[LONG_TERM].correlation.blend.parts}
    assert verdicts["season"] == "part_year"


@pytest.mark.parametrize(
    "temperature",
    [4 * WARMTH + 3 * HOURS / YEAR, np.where(HOURS < 3.3 * YEAR, 4 * WARMTH, np.nan)],
    ids=["warming", "missing"],
)
def test_a_temperature_that_drifts_or_ends_does_not_bias_the_long_term(temperature):
    site = PLAIN * (1 + 0.15 * WARMTH)
    sound, faulty = (
        Run(project_with(site, {channel("T", "temperature", 2): each}))[LONG_TERM] for each in (4 * WARMTH, temperature)
    )
    assert "temperature" in [each.part for each in faulty.correlation.blend.used]
    assert faulty.speeds.mean() == pytest.approx(sound.speeds.mean(), rel=0.004)
    assert abs(energy_error(faulty.speeds, sound.speeds)) < 0.01


def test_without_directions_in_the_long_record_it_gives_what_the_speed_alone_would():
    for directions in (None, np.full(len(HOURS), np.nan)):
        assert abs(energy_error(predicted(HILL, directions=directions), predicted(HILL, method=DAMPED))) < 0.015


def test_daily_means_and_a_few_days_get_the_damped_variance_ratio_itself():
    assert np.array_equal(predicted(HILL, 240), predicted(HILL, 240, DAMPED))
    daily = project_of(REFERENCE[:1500], HILL[:400], DIRECTIONS[:1500], step=DAY)
    blend, damped = Run(daily), Run(daily.with_setting("mcp.method", DAMPED))
    assert np.array_equal(blend[LONG_TERM].speeds, damped[LONG_TERM].speeds)
    assert blend[CAMPAIGN_ERROR] == damped[CAMPAIGN_ERROR]


def test_an_exact_relation_stays_exact():
    assert predicted(1.1 * REFERENCE) == pytest.approx(1.1 * REFERENCE)


def test_a_better_fit_earns_a_smaller_error():
    project = project_with(HILL)
    blend, damped = (Run(each)[CAMPAIGN_ERROR] for each in (project, project.with_setting("mcp.method", DAMPED)))
    assert blend.sampling < 0.6 * damped.sampling and blend.shape < 0.6 * damped.shape
    assert blend.methods <= damped.methods and blend.drift == damped.drift


def test_the_balance_of_seasons_is_told_as_undoing_it_would_give():
    project = project_with(HILL * (1 + 0.1 * np.cos(2 * np.pi * HOURS / YEAR)), hours=3 * YEAR // 4)
    on, off = (Run(project.with_setting("mcp.balance_seasons", each))[LONG_TERM] for each in (True, False))
    (notice,) = (each for each in on.notices if each.code == "seasons_balanced")
    assert notice.figures["speed_change_percent"] == pytest.approx(100 * (on.speeds.mean() / off.speeds.mean() - 1))


def test_an_edit_of_the_turbine_or_a_loss_pays_for_no_fit(monkeypatch):
    first = Run(project_with(HILL))
    first[ENERGY]
    monkeypatch.setattr(fitting, "METHODS", {})  # any fit would now fail
    curve = TURBINE.curve.changed(power_kw=tuple(0.9 * each for each in TURBINE.curve.power_kw))
    fewer = first.project.settings.losses.changed(items=first.project.settings.losses.items[1:])
    for path, value in (("turbine", TURBINE.changed(tables=(curve,))), ("losses", fewer)):
        assert Run(first.project.with_setting(path, value), known=first.outcomes)[ENERGY] is not first[ENERGY]


def test_a_held_out_block_is_predicted_as_by_a_ridge_regression_without_it():
    design = np.array([np.ones(800), REFERENCE[:800], WARMTH[:800]])
    errors = BlockRegression(design, ["temperature"], HILL[:800], 1, 1).errors({"temperature": Shrinkage(50)})
    rows, values = np.vstack([design[:, 100:].T, [0, 0, np.sqrt(50)]]), np.append(HILL[100:800], 0)
    residuals = np.linalg.lstsq(rows, values)[0] @ design[:, :100] - HILL[:100]
    assert (errors.records[0], errors.means[0]) == pytest.approx((np.mean(residuals**2), residuals.mean() ** 2))


@pytest.mark.parametrize(("gains", "weight"), [([1, 3], 0.75), ([0, 2], 0), ([-3, -1], 0), ([2, 2], 1)])
def test_a_part_counts_by_the_share_of_its_gain_that_is_not_noise(gains, weight):
    assert support(np.array(gains, float)) == pytest.approx(weight)


def test_reordering_keeps_the_speeds_and_gives_the_months_the_regression_s_swing():
    starts, season = 3600.0 * HOURS, np.cos(2 * np.pi * HOURS / YEAR)
    reference = 10 + season + 2 * weather(3)
    dealt = reordered(reference, reference, None, starts, 0.7)
    assert np.array_equal(np.sort(dealt), np.sort(reference))
    assert np.polyfit(season, dealt, 1)[0] == pytest.approx(0.7 * np.polyfit(season, reference, 1)[0], abs=0.03)


@pytest.mark.parametrize("last", [5, 6])
def test_a_running_mean_holds_a_whole_window_at_the_ends(last):
    means = running_mean(np.array([0.0, 1, 2, 3, 4, last]), np.array([3.0, 6, 9, 0, 3, 9]), 3)
    assert means[:4] == pytest.approx([6, 6, 5, 4])
    assert means[-1] == pytest.approx(4 if last == 5 else 6)


def test_a_direction_that_most_of_the_long_record_lacks_earns_no_narrower_budget():
    def run_with(known):
        return Run(project_with(HILL, {channel("Dir", "direction", 80): np.where(known, DIRECTIONS, np.nan)}))

    gappy, without_calms = run_with(HOURS < YEAR), run_with(np.quantile(REFERENCE, 0.25) < REFERENCE)
    assert [run[LONG_TERM].correlation.blend.parts[0].verdict for run in (gappy, without_calms)] == ["gaps", "used"]
    assert any("direction is left out" in notice.message for notice in gappy[LONG_TERM].notices)
    damped = Run(gappy.project.with_setting("mcp.method", DAMPED))
    assert gappy[CAMPAIGN_ERROR].sampling == pytest.approx(damped[CAMPAIGN_ERROR].sampling, rel=0.1)


def test_the_recommendation_says_what_the_method_of_the_least_error_would_change():
    rows = [
        Row(method=method, scores=Scores.model_construct(energy_error=error), energy_mwh=mwh)
        for method, error, mwh in (("blend", 0.05, 990), ("linear", 0.04, 1010))
    ]
    assert "4.0% (Linear), whose long-term energy differs by 2.0%" in _recommendation(rows, "blend").message
