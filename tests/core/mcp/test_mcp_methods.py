"""Each method against a closed form or a calculation of its own, on synthetic pairs."""

import math

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from tests.core.mcp.made_up import hourly_pairs, hub_and_station
from windstudio.core.base.errors import InputError
from windstudio.core.models.mcp.fitting import METHODS, fit
from windstudio.core.models.mcp.methods.lines import effective_posterior
from windstudio.core.models.mcp.settings import McpSettings
from windstudio.core.models.mcp.veer import mean_veer, turned
from windstudio.core.stats.regression import LinePrior, NormalPrior, fit_line

RNG = np.random.default_rng(0)
X, ANGLES = 8 * RNG.weibull(2.5, 6000), RNG.uniform(0, 360, 6000)
Y = 4 + 0.9 * X + RNG.normal(0, 1.2, len(X))
PAIRS = hourly_pairs(X, Y, ANGLES)


def fitted(method, pairs=PAIRS, **settings):
    return fit(method, pairs, McpSettings(**settings))


def at(predictor, speeds, direction=0.0):
    speeds = np.asarray(speeds, float)
    return predictor.expected(speeds, np.full(len(speeds), direction), np.zeros(len(speeds)))


def principal_slope(x, y):
    axis = np.linalg.svd(np.column_stack([x - x.mean(), y - y.mean()]), full_matrices=False)[2][0]
    return axis[1] / axis[0]


@pytest.mark.parametrize(
    ("method", "slope"),
    [
        ("linear", stats.linregress(X, Y).slope),
        ("bayesian-linear", stats.linregress(X, Y).slope),
        ("orthogonal", principal_slope(X, Y)),
        ("variance-ratio", math.sqrt(np.var(Y) / np.var(X))),
        ("bulk-ratio", Y.sum() / X.sum()),
    ],
)
def test_a_line_has_its_slope_and_passes_through_the_means(method, slope):
    assert at(fitted(method), [X.mean(), X.mean() + 1]) == pytest.approx([Y.mean(), Y.mean() + slope])


def test_weibull_scaling_multiplies_the_long_term_shape_and_scale():
    def quantiles(shape, scale):
        return stats.weibull_min.ppf((np.arange(5000) + 0.5) / 5000, shape, scale=scale)

    pairs = hourly_pairs(quantiles(2, 7), quantiles(2.4, 8.4))
    shape, _, scale = stats.weibull_min.fit(at(fitted("weibull-scaling", pairs), quantiles(2.2, 6)), floc=0)
    assert (shape, scale) == pytest.approx((2.2 * 2.4 / 2, 6 * 8.4 / 7), rel=0.01)


def test_weibull_scaling_gives_a_weibull_and_no_trend_from_a_reference_that_is_none():
    site, station = hub_and_station(20_000)
    predicted = at(fitted("weibull-scaling", hourly_pairs(station, site)), station)
    assert stats.kstest(predicted, stats.weibull_min(2.3, scale=7.5).cdf).statistic < 0.01
    early, late = np.array_split(predicted[station == 0], 2)
    assert early.mean() == pytest.approx(late.mean(), abs=0.1)


def test_the_matrix_keeps_the_sites_wind_while_the_reference_is_calm():
    site, station = hub_and_station(20_000)
    predicted = at(fitted("matrix", hourly_pairs(station, site)), station)
    assert predicted[station == 0].mean() == pytest.approx(site[station == 0].mean(), rel=0.1)
    assert predicted.mean() == pytest.approx(site.mean(), rel=0.005)


def test_speedsort_ignores_the_order_in_time_and_bends_to_the_origin():
    predictor = fitted("speedsort", hourly_pairs(X + 2, np.random.default_rng(1).permutation(1 + 1.2 * (X + 2))))
    assert at(predictor, [0, 2, 4, 10]) == pytest.approx([0, 2.9, 5.8, 13])


def test_the_matrix_gives_each_cells_mean_and_keeps_the_speed_up_beyond_them():
    x = np.random.default_rng(2).uniform(3, 12, len(X))
    y = x**1.5 / 3 + np.cos(np.radians(ANGLES))
    cells = pd.DataFrame({"x": x, "y": y})[(ANGLES >= 135) & (ANGLES < 225)].groupby(lambda i: int(x[i])).mean()
    predictor, ratios = fitted("matrix", hourly_pairs(x, y, ANGLES), sectors=4), (cells.y / cells.x).to_numpy()
    assert at(predictor, cells.x, 180) == pytest.approx(cells.y.to_numpy())
    assert at(predictor, [1, 20], 180) == pytest.approx([ratios[0], 20 * ratios[-1]])


def test_boosting_learns_direction_and_hour_and_follows_the_line_beyond_the_data():
    truth = X + 3 + np.sin(np.radians(ANGLES)) + np.cos(np.arange(len(X)) * np.pi / 12)
    early = np.arange(len(X)) < 4000
    predictor = fitted("gradient-boosting", hourly_pairs(X, truth, ANGLES).within(early))
    missed = predictor.expected(X, ANGLES, PAIRS.starts)[~early] - truth[~early]
    assert missed.std() < 0.1  # a line would miss by 1
    assert at(predictor, [40], 90) == pytest.approx([45], abs=0.4)


def test_a_prior_and_the_data_are_weighted_by_their_precision():
    plain = stats.linregress(X, Y)
    for name, value, error in (
        ("slope", plain.slope, plain.stderr),
        ("level", plain.intercept, plain.intercept_stderr),
    ):
        line = fitted("linear", prior=LinePrior(**{name: NormalPrior(mean=value + 0.02, deviation=error)})).overall
        assert (line.slope if name == "slope" else line.offset) == pytest.approx(value + 0.01)


def test_bayesian_linear_counts_a_repeated_record_about_once():
    repeated = hourly_pairs(np.repeat(X[:1000], 6), np.repeat(Y[:1000], 6))
    once = stats.linregress(X[:1000], Y[:1000]).stderr
    assert effective_posterior(repeated, LinePrior()).slope_scale == pytest.approx(once, rel=0.1)


def test_the_offsets_posterior_is_students_t():
    plain, posterior, grid = stats.linregress(X[:9], Y[:9]), fit_line(X[:9], Y[:9]), np.linspace(0.1, 0.9, 5)
    student = stats.t(7, plain.intercept, plain.intercept_stderr)
    assert posterior.intercept_quantile(grid) == pytest.approx(student.ppf(grid))
    assert posterior.intercept_density(8 * grid) == pytest.approx(student.pdf(8 * grid))


@pytest.mark.parametrize("method", ["linear", "bayesian-linear", "orthogonal", "bulk-ratio", "matrix"])
def test_scatter_restores_the_sites_variance(method):
    site = 0.6 * X + 0.25 * X * np.random.default_rng(3).uniform(-2, 2, len(X))
    pairs = hourly_pairs(X + 9, site + 4)
    bare, whole = (fitted(method, pairs, residual_scatter=on).predict(pairs.reference_series, None) for on in (0, 1))
    assert bare.std() < 0.98 * site.std()
    assert (whole.mean(), whole.std()) == pytest.approx((site.mean() + 4, site.std()), rel=0.015)


@pytest.mark.parametrize("method", ["linear", "variance-ratio"])
def test_a_fit_on_daily_means_gets_just_the_missing_scatter(method):
    days, within = np.repeat(X[:250], 24) + 8, np.random.default_rng(4).normal(0, 1.5, (2, len(X)))
    pairs = hourly_pairs(days + within[0], days + 1.3 * within[1])
    predicted = fitted(method, pairs, averaging="daily").predict(pairs.reference_series, None)
    assert predicted.std() == pytest.approx(pairs.site.std(), rel=0.02)


@pytest.mark.parametrize("sectors", [1, 12])
@pytest.mark.parametrize("method", METHODS)
def test_no_method_predicts_below_zero(method, sectors):
    """Seen in brightwind's orthogonal fit."""
    pairs = hourly_pairs(X[:900], np.maximum(1.3 * Y[:900] - 10, 0), ANGLES[:900])
    calm = hourly_pairs(np.linspace(0, 30, 500), np.zeros(500)).reference_series
    speeds = fitted(method, pairs, sectors=sectors).predict(calm, ANGLES[:500])
    assert speeds.min() >= 0 and np.isfinite(speeds).all() and speeds.max() > 15


def test_a_thin_sector_and_an_unknown_direction_take_the_overall_fit():
    directions = np.where(np.arange(len(X)) < 10, 180.0, np.where(ANGLES < 180, 350.0, 90))
    site = np.where(directions == 90, 1.5, 1) * X
    predictor = fitted("linear", hourly_pairs(X, site, directions), sectors=4)
    overall = np.polyval(np.polyfit(X, site, 1), 10)
    assert [at(predictor, [10], to)[0] for to in (10, 100, 180, 270, np.nan)] == pytest.approx([10, 15, *[overall] * 3])


@pytest.mark.parametrize(("averaging", "rule"), [("daily", "D"), ("monthly", "MS")])
def test_means_share_calendar_edges_and_need_coverage(averaging, rule):
    """brightwind #246: whatever hour and day the campaign starts on."""
    pairs = hourly_pairs(X, Y, start="2021-05-17T13")
    pairs = pairs.within((np.arange(len(X)) < 2000) | (np.arange(len(X)) > 2100))
    groups = pd.DataFrame({"x": pairs.reference, "y": pairs.site}, pd.to_datetime(pairs.starts, unit="s")).resample(
        rule
    )
    hours = 24 * (groups.size().index.days_in_month if rule == "MS" else 1)
    expected, means = groups.mean()[groups.size() >= 0.9 * hours], pairs.averaged(averaging)
    assert list(pd.to_datetime(means.starts, unit="s")) == list(expected.index)
    assert np.column_stack([means.reference, means.site]) == pytest.approx(expected.to_numpy())


def test_a_days_direction_is_a_vector_mean_that_survives_a_short_gap():
    directions = np.tile([340.0, 40.0], 24)
    directions[[0, 1]] = directions[26:] = np.nan
    daily = hourly_pairs(X[:48], Y[:48], directions).averaged("daily").reference_directions
    assert daily == pytest.approx([10, np.nan], nan_ok=True)


@pytest.mark.parametrize("veer", [-25, 179])
def test_directions_turn_by_the_veer_across_north(veer):
    scatter = np.random.default_rng(5).normal(0, 10, len(X))
    found = mean_veer(hourly_pairs(X, Y, ANGLES, (ANGLES + veer + scatter) % 360))
    new = np.array([10.0, 200, 350, np.nan])
    assert turned(new, found) == pytest.approx((new + veer) % 360, abs=1.5, nan_ok=True)


def test_too_few_means_are_named():
    with pytest.raises(InputError, match="only 2 monthly means"):
        fitted("linear", hourly_pairs(X[:1500], Y[:1500]), averaging="monthly")
    with pytest.raises(InputError, match="at least 200 pairs, and there are 50"):
        fitted("gradient-boosting", hourly_pairs(X[:50], Y[:50]))
