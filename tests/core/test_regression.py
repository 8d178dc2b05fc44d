import numpy as np
import pytest
from scipy import integrate, stats

from windstudio.core.base.errors import InputError
from windstudio.core.models.shear.exponent import ExponentModel
from windstudio.core.stats.regression import LinePrior, NormalPrior, fit_line

WEEK, MONTH, YEAR = 168, 730, 8760
CENTRAL = np.array([0.025, 0.975])


def mcp_posterior(rng, hours):
    reference = 4.5 * rng.weibull(1.54, hours)
    return fit_line(reference, 1.3 + 0.776 * reference + rng.normal(0, 3.887**0.5, hours)), (1.3, 0.776, 3.887)


def shear_posterior(rng, hours):
    speed = 1 + 5 * rng.weibull(1.6, hours)
    form = 2.5 * np.exp(-0.1 * speed) * (0.37 - 0.0881 * np.log(speed))
    model = ExponentModel.fit(speed, 0.2062 - 0.0237 * np.log(speed) + rng.normal(0, 0.182 * form))
    # σ_ξ multiplies the fitted ᾱ, so only their product has a true value.
    return model.posterior, (0.2062, -0.0237, (0.182 / model.mean) ** 2)


@pytest.mark.parametrize("simulate", [mcp_posterior, shear_posterior])
def test_intervals_cover_the_truth_and_narrow_with_more_data(simulate):
    rng, widths = np.random.default_rng(1), []
    for hours in (WEEK, MONTH, YEAR):
        covered, spans = [], []
        for _ in range(400):
            posterior, truth = simulate(rng, hours)
            intercepts = np.quantile(posterior.draw(1000, rng).intercept, CENTRAL)
            intervals = [intercepts, posterior.slope_quantile(CENTRAL), posterior.variance_quantile(CENTRAL)]
            covered.append([low < value < high for (low, high), value in zip(intervals, truth, strict=True)])
            spans.append(np.ptp(intervals, axis=1))
        assert np.mean(covered, axis=0) == pytest.approx(0.95, abs=0.033)  # three standard errors
        widths.append(np.mean(spans, axis=0))
    assert widths[0] / widths[1] == pytest.approx((MONTH / WEEK) ** 0.5, rel=0.15)
    assert widths[1] / widths[2] == pytest.approx((YEAR / MONTH) ** 0.5, rel=0.15)


def test_flat_posterior_is_least_squares_with_t_and_inverse_gamma_marginals():
    rng = np.random.default_rng(2)
    x = rng.uniform(0, 10, 12)
    y = 1 + 2 * x + rng.normal(size=12)
    posterior, plain = fit_line(x, y), stats.linregress(x, y)
    squares = np.sum((y - plain.intercept - plain.slope * x) ** 2)
    grid = np.linspace(0.5, 3, 9)
    assert posterior.slope_density(grid) == pytest.approx(stats.t.pdf(grid, 10, plain.slope, plain.stderr))
    assert posterior.variance_density(grid) == pytest.approx(stats.invgamma.pdf(grid, 5, scale=squares / 2))
    draws = posterior.draw(20_000, rng)
    assert stats.kstest(draws.slope, stats.t(10, plain.slope, plain.stderr).cdf).pvalue > 0.01
    assert stats.kstest(draws.scatter**2, stats.invgamma(5, scale=squares / 2).cdf).pvalue > 0.01


def test_predictive_band_holds_95_percent_of_new_records():
    rng = np.random.default_rng(3)
    x = rng.uniform(1, 10, 40_000)
    y = 1 + 2 * x + rng.normal(0, 3 / x)
    low, high = fit_line(x[::2], y[::2], 1 / x[::2]).predictive_band(x[1::2], 1 / x[1::2])
    assert np.mean((low < y[1::2]) & (y[1::2] < high)) == pytest.approx(0.95, abs=0.006)


def test_a_belief_is_weighed_against_the_data_by_precision():
    rng = np.random.default_rng(4)
    x = rng.uniform(0, 10, 50)
    y = x + rng.normal(size=50)
    plain = stats.linregress(x, y)
    prior = LinePrior(slope=NormalPrior(mean=1.2, deviation=plain.stderr))
    assert fit_line(x, y, prior=prior).slope == pytest.approx((1.2 + plain.slope) / 2)
    firm = fit_line(x, y, prior=LinePrior(level=NormalPrior(mean=4, deviation=1e-6)), anchor=3)
    assert firm.intercept + 3 * firm.slope == pytest.approx(4)
    scattered = fit_line(x, y, prior=LinePrior(scatter=NormalPrior(mean=3, deviation=0.01)))
    assert integrate.trapezoid(scattered.variance_density(grid := np.linspace(8, 10, 999)) * grid**0.5, grid) == (
        pytest.approx(3, abs=0.01)
    )


def test_fitted_deviation_recovers_its_power_of_speed():
    rng = np.random.default_rng(5)
    speed = 2 + 6 * rng.weibull(2, 20_000)
    model = ExponentModel.fit(speed, 0.2 + rng.normal(0, 0.3 * speed**-0.8), fit_deviation=True)
    assert model.deviation_power == pytest.approx(-0.8, abs=0.06)


def test_too_few_records_are_refused():
    with pytest.raises(InputError, match="at least 5"):
        fit_line(np.arange(3.0), np.arange(3.0))
