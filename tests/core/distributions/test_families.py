import numpy as np
import pytest
from pydantic import TypeAdapter
from scipy import integrate, special, stats

from windstudio.core.base.errors import InputError
from windstudio.core.models.fitting.families import MODELS, AnyDistribution, FitSettings, fit_model
from windstudio.core.stats.distributions import scores
from windstudio.core.stats.distributions.mixture import GaussianMixture
from windstudio.core.stats.distributions.speeds import Speeds
from windstudio.core.stats.distributions.tally import Tally
from windstudio.core.stats.distributions.weibull import Weibull

KNOT = 1852 / 3600


def weibull(shape=1.7, scale=8.0, count=20_000, seed=0):
    return scale * np.random.default_rng(seed).weibull(shape, count)


def with_calms(speeds):
    return np.where(speeds < 0.5, 0, np.round(speeds / KNOT) * KNOT)


def fitted(name, values, **choices):
    return fit_model(name, Speeds(values=values), FitSettings(distribution=choices))


@pytest.mark.parametrize("name", MODELS)
@pytest.mark.parametrize("values", [weibull(2.4, count=80), with_calms(weibull(1.4, 4, 1500))], ids=["few", "knots"])
def test_every_model_is_a_distribution_over_speeds_from_zero(name, values):
    model = fitted(name, values)
    grid = np.linspace(0, 80**0.5, 40_001) ** 2
    density = model.density(grid)
    assert model.cdf(np.zeros(1)) == pytest.approx(0, abs=1e-12)
    assert integrate.trapezoid(density, grid) == pytest.approx(1, abs=3e-4)
    assert integrate.cumulative_trapezoid(density, grid) == pytest.approx(model.cdf(grid[1:]), abs=3e-4)
    for order in (1, 2, 3):
        assert model.moment(order) == pytest.approx(integrate.trapezoid(density * grid**order, grid), rel=1e-3)
    levels = np.array([0, 0.001, 0.1, 0.5, 0.9, 0.99, 0.9999])
    assert model.cdf(model.quantile(levels)) == pytest.approx(levels, abs=1e-5)
    assert stats.kstest(model.sample(2000, np.random.default_rng(1)), model.cdf).pvalue > 0.01
    adapter = TypeAdapter(AnyDistribution)
    stored = adapter.validate_json(adapter.dump_json(model))
    assert type(stored) is type(model) and stored.parameters == model.parameters


@pytest.mark.parametrize("name", ["weibull", "weibull_moments", "weibull_atlas", "weibull_gpd", "bayesian_weibull"])
@pytest.mark.parametrize("record", [np.asarray, with_calms])
def test_weibull_fits_recover_their_parameters(name, record):
    found = fitted(name, record(weibull(1.7, 5))).parameters
    assert (found["shape"], found["scale"]) == pytest.approx((1.7, 5), rel=0.02)


def test_rayleigh_and_gaussian_recover_their_parameters():
    assert fitted("rayleigh", weibull(2, 9)).parameters == pytest.approx({"scale": 9, "b": 9 / 2**0.5}, rel=0.01)
    normal = np.random.default_rng(0).normal(10, 2, 20_000)
    assert fitted("gaussian", normal).parameters == pytest.approx({"mu": 10, "sigma": 2}, rel=0.01)


@pytest.mark.parametrize("values", [weibull(count=3), weibull(0.9, 3, 200), weibull(12, 20, 200)])
def test_the_weibull_likelihood_agrees_with_scipy(values):
    shape, _, scale = stats.weibull_min.fit(values, floc=0)
    assert fitted("weibull", values).parameters == pytest.approx({"shape": shape, "scale": scale}, rel=1e-3)


def test_the_atlas_fit_keeps_the_energy_and_the_share_above_the_mean():
    values = np.append(weibull(3, 4, 5000), weibull(3, 11, 5000))
    model = fitted("weibull_atlas", values)
    assert model.scale**3 * special.gamma(1 + 3 / model.shape) == pytest.approx(np.mean(values**3))
    assert 1 - model.cdf(values.mean()) == pytest.approx(np.mean(values > values.mean()))


def test_the_mixture_recovers_its_order_and_components():
    rng = np.random.default_rng(0)
    values = np.append(rng.normal(5, 1, 3000), rng.normal(12, 2.5, 7000))
    model = fitted("gaussian_mixture", values)
    assert [*model.weights, *model.means, *model.deviations] == pytest.approx([0.3, 0.7, 5, 12, 1, 2.5], rel=0.03)
    assert model.search.bics[1] == pytest.approx(5 * np.log(10_000) - 2 * np.log(model.density(values)).sum(), abs=10)
    assert len(fitted("gaussian_mixture", values, components=4).weights) == 4


def test_rounding_and_repeated_records_add_no_components():
    values = np.random.default_rng(0).normal(12, 2.5, 1500)
    assert len(fitted("gaussian_mixture", np.round(values)).weights) == 1
    for repeats, rule in ((20, "held-out months"), (5, "BIC at the effective size")):
        slow = np.repeat(values, repeats)
        model = GaussianMixture.best_order(Speeds(values=slow, starts=600.0 * np.arange(len(slow)), step_seconds=600))
        assert (len(model.weights), model.search.rule) == (1, rule)


def test_the_spliced_model_recovers_its_tail():
    body = weibull(2, 7, 60_000)
    tail = 12 + stats.genpareto(-0.15, scale=3).rvs(5000, random_state=1)
    values = np.append(body[body < 12][:45_000], tail)
    found = fitted("weibull_gpd", values, tail_percent=10).parameters
    assert found.pop("tail_shape") == pytest.approx(-0.15, abs=0.03)
    assert found == pytest.approx(
        {"shape": 2, "scale": 7, "threshold": 12, "tail_share": 0.1, "tail_scale": 3}, rel=0.03
    )


@pytest.mark.parametrize("name", MODELS)
@pytest.mark.parametrize("values", [[0] * 60, [5] * 60, [0] * 59 + [4], [0] * 58 + [4, 5], [7], [0.1, 0.2, 90]])
def test_degenerate_speeds_are_fitted_or_refused_with_a_reason(name, values):
    try:
        model = fitted(name, np.array(values, dtype=float))
    except InputError as error:
        assert "speeds" in str(error)
    else:
        assert np.isfinite([*model.parameters.values(), *model.quantile(np.array([0.1, 0.9]))]).all()


def test_kolmogorov_smirnov_agrees_with_scipy_on_tied_speeds():
    values, model = weibull(count=300).round(1), Weibull(shape=1.8, scale=8)
    expected, distance = stats.kstest(values, model.cdf), scores.ks_statistic(model, Tally(values))
    assert (distance, scores.ks_p(distance, 300)) == pytest.approx((expected.statistic, expected.pvalue))


@pytest.mark.parametrize("name", ["weibull", "weibull_gpd", "bayesian_weibull"])
@pytest.mark.parametrize(("scale", "to_hub"), [(4, 1), (4, 1.4), (1.5, 1)])
def test_a_station_that_reports_under_three_knots_as_calm_keeps_its_weibull(name, scale, to_hub):
    knots = np.round(weibull(1.8, scale) / KNOT)
    model = fitted(name, np.where(knots < 3, 0, knots) * KNOT * to_hub)
    levels = np.array([0.7, 0.9, 0.99])
    assert model.quantile(levels) == pytest.approx(stats.weibull_min.ppf(levels, 1.8, scale=scale * to_hub), rel=0.03)


def test_the_mixture_does_not_hand_its_calms_to_the_wind():
    values = np.append(np.zeros(3000), weibull(2, 7, 7000))
    model = fitted("gaussian_mixture", values, components=4)
    assert model.cdf(np.array(2.0)) == pytest.approx(np.mean(values <= 2), abs=0.01)
    assert model.moment(3) == pytest.approx(np.mean(values**3), rel=0.02)
