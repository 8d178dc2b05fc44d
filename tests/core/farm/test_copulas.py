"""The copulas against theory, and their estimation from synthetic speeds."""

import math

import numpy as np
import pytest
from scipy import stats

from windstudio.core.base.errors import InputError
from windstudio.core.models.farm_risk.estimation import estimate
from windstudio.core.models.farm_risk.matrices import nearest_correlation
from windstudio.core.models.farm_risk.power import simulate_power
from windstudio.core.models.farm_risk.settings import DependenceSettings
from windstudio.core.models.farm_risk.steps import Copula, Steps
from windstudio.core.models.farm_risk.typed import matrix_text, parse_list, parse_matrix

MATRIX = np.array([[1, 0.8, -0.2], [0.8, 1, 0.1], [-0.2, 0.1, 1]])


def drawn(copula, count=100_000, turbines=3, quantile=lambda chances: chances):
    steps = Steps(copula, lambda chances: np.tile(quantile(chances), (turbines, 1)))
    return np.hstack(list(steps.blocks(count, np.random.default_rng(3))))


@pytest.mark.parametrize("copula", [Copula(0.7), Copula(1.0), Copula(-0.5), Copula(0.7, 1), Copula(MATRIX, 4)])
def test_the_marginals_are_kept(copula):
    wind = stats.weibull_min(1.8, scale=8)
    for speeds in drawn(copula, quantile=wind.ppf):
        assert stats.kstest(speeds, wind.cdf).statistic < 1.95 / math.sqrt(len(speeds))  # the 0.1% level


@pytest.mark.parametrize("dof", [None, 3])
@pytest.mark.parametrize("correlation", [0.0, 0.5, 0.95, -0.4, MATRIX])
def test_kendalls_tau_is_two_over_pi_times_arcsin_rho(correlation, dof):
    values, matrix = drawn(Copula(correlation, dof), 30_000), np.broadcast_to(correlation, (3, 3))
    for i, j in ((0, 1), (0, 2), (1, 2)):
        tau = stats.kendalltau(values[i], values[j]).statistic
        assert tau == pytest.approx(2 / math.pi * math.asin(matrix[i, j]), abs=0.012)


def test_the_t_copula_has_tail_dependence_and_nears_the_gaussian():
    rho, rare = 0.5, 0.002

    def together(dof):
        first, second = drawn(Copula(rho, dof), 1_000_000, 2)
        return (
            (np.mean((first < rare) & (second < rare)) + np.mean((first > 1 - rare) & (second > 1 - rare))) / 2 / rare
        )

    limit = 2 * stats.t.cdf(-math.sqrt(4 * (1 - rho) / (1 + rho)), 4)  # of three degrees of freedom
    gaussian = stats.multivariate_normal(cov=[[1, rho], [rho, 1]]).cdf([stats.norm.ppf(rare)] * 2) / rare
    assert together(3) == pytest.approx(limit, abs=0.035)
    assert together(3) > together(15) > together(1000) == pytest.approx(gaussian, abs=0.02)
    assert together(None) == pytest.approx(gaussian, abs=0.02)


def test_low_power_of_turbines_that_are_on_or_off_is_binomial():
    steps = Steps(Copula(0.0), lambda chances: np.tile(chances > 0.4, (4, 1)))
    power = simulate_power(steps, 200_000, 1 / 4, down=0.25, seed=1)
    giving = stats.binom(4, 0.6 * 0.75)
    assert [power.below(level) for level in (25, 50, 75)] == pytest.approx(giving.cdf([0, 1, 2]), abs=0.004)
    assert power.variance == pytest.approx(4 * 0.6 * 0.4, rel=0.015)


def test_the_estimate_finds_the_matrix_and_degrees_of_scipys_t():
    scores = stats.multivariate_t(shape=MATRIX, df=4).rvs(8000, random_state=1).T
    found = estimate(stats.t.cdf(scores, 4) * [[10], [9], [11]], ("a", "b", "c"), base=0)
    assert found.matrix == pytest.approx(MATRIX, abs=0.03)
    assert found.dof == pytest.approx(4, abs=0.5)
    assert found.factors == pytest.approx([1, 0.9, 1.1], abs=0.02)
    assert estimate(stats.multivariate_normal(cov=MATRIX).rvs(4000, 1).T + 9, ("a", "b", "c")).dof > 25


def test_too_few_or_constant_speeds_are_refused():
    speeds = np.random.default_rng(1).random((2, 200))
    with pytest.raises(InputError, match="50 valid records"):
        estimate(speeds[:, :50], ("a", "b"))
    with pytest.raises(InputError, match="b never changes"):
        estimate(speeds * [[1], [0]], ("a", "b"))


def test_the_nearest_matrix_agrees_with_a_direct_search():
    from scipy.optimize import minimize

    def of(upper):
        return np.array([[1, upper[0], upper[1]], [upper[0], 1, upper[2]], [upper[1], upper[2], 1]])

    faulty = np.array([1.0, 0, 0.9])
    possible = {"type": "ineq", "fun": lambda upper: np.linalg.eigvalsh(of(upper))[0]}
    best = minimize(lambda upper: np.square(upper - faulty).sum(), [0.1, 0.2, 0.3], constraints=possible, tol=1e-12)
    nearest = nearest_correlation(of(faulty))
    assert nearest == pytest.approx(of(best.x), abs=5e-4)
    assert np.linalg.eigvalsh(nearest)[0] > 0
    assert nearest_correlation(MATRIX) is MATRIX


@pytest.mark.parametrize(
    "text",
    ["1 0.5\n0.5 1", "1,0.5\r\n0.5,1\r\n\r\n", "1;0,5\n0,5;1", "1\t\n0,5\t1", "[[1, 0.5],\n [.5, 1]]", "1\n5e-1 1"],
)
def test_a_matrix_is_read_as_people_paste_it(text):
    assert parse_matrix(text) == ((1, 0.5), (0.5, 1)) == parse_matrix(matrix_text(parse_matrix(text)))


def test_lists_take_either_decimal_mark():
    assert parse_list("1, 0,95, 1,02") == parse_list("1,0.95,1.02") == parse_list("1\n0.95\n1.02") == (1, 0.95, 1.02)
    assert parse_list("0,95") == (0.95,)
    assert parse_list(" ") == ()


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("T1 T2\n1 0.5\n0.5 1", "'T1' is not a number"),
        ("1 nan\nnan 1", "'nan' is not a number"),
        ("1;;0.5\n0.5;1", "empty cell"),
        ("1 0.5\n0.5", "row 2 needs 2 values"),
        ("1 0.5\n0.4 1", "symmetric"),
        ("1 50\n50 1", "between -1 and 1"),
        ("0.9 0.5\n0.5 1", "diagonal"),
        ("1\n" * 201, "limit is 200"),
    ],
)
def test_a_faulty_matrix_is_refused_by_its_cause(text, message):
    with pytest.raises(InputError, match=message):
        DependenceSettings.of(matrix=parse_matrix(text))
